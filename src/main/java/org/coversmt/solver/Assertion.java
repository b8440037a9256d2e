package org.coversmt.solver;

import java.util.List;
import org.coversmt.term.Term;
import org.coversmt.theory.Axiom;
import org.jspecify.annotations.Nullable;

/** An asserted formula, taken apart, and the name by which cores and interpolants know it, if it has one. */
public record Assertion(
        Term ground, List<Axiom> axioms, @Nullable String name) {}
