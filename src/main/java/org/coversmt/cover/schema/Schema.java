package org.coversmt.cover.schema;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.ElementAxiom;
import org.coversmt.axiom.OneVariableAxiom;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.cover.job.Elimination;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The axioms, sorted by what a cover must do with them. A <em>check</em> has one variable, and with the other checks has
 * finitely many instances on a term. A <em>reference</em> is an undef axiom that leads, perhaps through others, to a sort
 * with checks. References may form cycles.
 */
final class Schema {
    private final Workspace whole;
    private final Elimination elimination;

    /** The enumerations and the checks, and as its general ones the axioms that are neither these nor undef's. */
    private final Axioms checks = new Axioms();

    private final List<UndefAxiom> undefs = new ArrayList<>();

    /** The checks that mention an eliminated column. */
    private final Set<ElementAxiom> hidden = new LinkedHashSet<>();

    Schema(Workspace whole, Elimination elimination) {
        this.whole = whole;
        this.elimination = elimination;
        for (Axiom axiom : whole.axioms().all()) {
            if (axiom instanceof UndefAxiom undef) {
                undefs.add(undef);
            } else {
                checks.add(axiom);
                noteHidden(axiom);
            }
        }
    }

    private void noteHidden(Axiom axiom) {
        for (Symbol symbol : axiom.fixedSymbols()) {
            if (symbol.role() == Symbol.Role.DECLARED && elimination.eliminates(symbol)) {
                if (!(axiom instanceof OneVariableAxiom check)
                        || !check.appliesOnlyToVariable(symbol)
                        || general().contains(axiom)) {
                    throw refusal(whole, axiom, "it mentions " + symbol + ", which would have to be eliminated");
                }
                hidden.add(check);
            }
        }
    }

    static Rejection refusal(Workspace workspace, Axiom axiom, String cause) {
        return Rejection.unsupported("there may be no cover under the axiom "
                + axiom.universal(workspace.terms()).excerpt() + ": " + cause);
    }

    /** Whether no column with a check is eliminated, and no reference closes a cycle. */
    boolean isPlain() {
        return hidden.isEmpty() && general().equals(whole.axioms().general());
    }

    Axioms checks() {
        return checks;
    }

    List<Axiom> general() {
        return checks.general();
    }

    Set<ElementAxiom> hidden() {
        return hidden;
    }

    /**
     * The references that stay within one table, if the pipeline can follow all other axioms to any row once those are gone;
     * otherwise null. A row on which the formula is silent can refer to itself, so such references ask nothing of it.
     */
    @Nullable
    Set<UndefAxiom> loopsAlone() {
        Set<UndefAxiom> loops = references();
        loops.removeIf(reference -> reference.source() != reference.target() || checks.fixes(reference.function()));
        return hidden.isEmpty() && without(loops).general().isEmpty() ? loops : null;
    }

    Set<UndefAxiom> references() {
        Set<UndefAxiom> references = new LinkedHashSet<>();
        Set<Sort> reaching = new HashSet<>(checks.constrainedSorts());
        int known;
        do {
            known = references.size();
            whole.budget().spend(undefs.size());
            for (UndefAxiom undef : undefs) {
                if (reaching.contains(undef.function().range())) {
                    references.add(undef);
                    reaching.add(undef.sort());
                }
            }
        } while (references.size() > known);
        return references;
    }

    /** The axioms that are neither general, nor hidden, nor among some references. */
    Axioms without(Set<UndefAxiom> references) {
        Axioms left = new Axioms();
        for (Axiom axiom : whole.axioms().all()) {
            if (!references.contains(axiom)
                    && !hidden.contains(axiom)
                    && !general().contains(axiom)) {
                left.add(axiom);
            }
        }
        return left;
    }
}
