package org.coversmt.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.coversmt.term.Term;
import org.coversmt.theory.Axiom;
import org.coversmt.theory.Axioms;

/** Named assertions and assumptions that, with the unnamed assertions, have no model. */
public record UnsatCore(List<Assertion> named, List<Term> assumptions) {
    /** A small core for the last check of a stack, given the assumptions that failed in it. */
    public static UnsatCore find(AssertionStack stack, List<Term> failed, List<Term> assumptions) {
        Set<Term> needed = new HashSet<>(stack.minimize(failed));
        List<Term> neededAssumptions = new ArrayList<>();
        for (Term assumption : assumptions) {
            if (needed.remove(assumption)) {
                neededAssumptions.add(assumption);
            }
        }
        List<Assertion> named = new ArrayList<>();
        for (Assertion assertion : stack.assertions()) {
            if (stack.isTracked(assertion)
                    && (needed.remove(assertion.ground()) || !assertion.axioms().isEmpty())) {
                named.add(assertion);
            }
        }
        return new UnsatCore(named, neededAssumptions);
    }

    /** This core without the named axioms that it does not need. Axioms are not assumptions, so each takes a new solver. */
    public UnsatCore withoutIdleAxioms(Workspace workspace, AssertionStack stack) {
        UnsatCore core = this;
        for (int i = named.size() - 1; i >= 0; i--) {
            if (!named.get(i).axioms().isEmpty()) {
                List<Assertion> others = new ArrayList<>(core.named);
                others.remove(i);
                UnsatCore smaller = new UnsatCore(others, assumptions);
                core = smaller.isUnsatisfiable(workspace, stack) ? smaller : core;
            }
        }
        return core;
    }

    /** Solves the core and the unnamed assertions from the start. */
    public boolean isUnsatisfiable(Workspace workspace, AssertionStack stack) {
        Set<String> names = new HashSet<>();
        for (Assertion assertion : named) {
            names.add(assertion.name());
        }
        List<Term> formulas = new ArrayList<>(assumptions);
        Set<Axiom> leftOut = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Assertion assertion : stack.assertions()) {
            if (!stack.isTracked(assertion) || names.contains(assertion.name())) {
                formulas.add(assertion.ground());
            } else {
                leftOut.addAll(assertion.axioms());
            }
        }
        Axioms remaining = new Axioms();
        for (Axiom axiom : workspace.axioms().all()) {
            if (!leftOut.contains(axiom)) {
                remaining.add(axiom);
            }
        }
        return !workspace.withAxioms(remaining).isSatisfiable(formulas);
    }
}
