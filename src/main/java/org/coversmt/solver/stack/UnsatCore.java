package org.coversmt.solver.stack;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Axioms;
import org.coversmt.solver.CoreMinimizer;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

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

    /**
     * This core made minimal where axioms are in it. Axioms are not assumptions, so each attempt takes a new solver,
     * and leaves out many assertions at once: half, then a quarter, and so on. A limit only ends the attempts.
     */
    public UnsatCore withoutIdleAxioms(Workspace workspace, AssertionStack stack) {
        UnsatCore core = this;
        if (named.stream().allMatch(assertion -> assertion.axioms().isEmpty())) {
            return core;
        }
        long lastTick = workspace.budget().ticks() + CoreMinimizer.MOST_TICKS;
        try {
            for (int chunk = Integer.highestOneBit(named.size()); chunk > 0; chunk /= 2) {
                for (int end = core.named.size(); end > 0 && workspace.budget().ticks() < lastTick; end -= chunk) {
                    List<Assertion> others = new ArrayList<>(core.named);
                    others.subList(Math.max(0, end - chunk), end).clear();
                    UnsatCore smaller = new UnsatCore(others, assumptions);
                    core = Boolean.FALSE.equals(smaller.isSatisfiable(workspace, stack)) ? smaller : core;
                }
            }
        } catch (LimitReached stopped) {
            return core;
        }
        return core;
    }

    /** Solves the core and the unnamed assertions from the start. The result is null if that is not decided. */
    @Nullable
    Boolean isSatisfiable(Workspace workspace, AssertionStack stack) {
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
        workspace.budget().spend(stack.assertions().size());
        Axioms remaining = new Axioms();
        for (Axiom axiom : workspace.axioms().all()) {
            if (!leftOut.contains(axiom)) {
                remaining.add(axiom);
            }
        }
        try {
            return workspace.withAxioms(remaining).isSatisfiable(formulas);
        } catch (LimitReached stopped) {
            if (stopped.limit() != LimitReached.Limit.INCOMPLETE) {
                throw stopped;
            }
            return null;
        }
    }
}
