package org.coversmt.engine.instance;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.coversmt.solver.LiteralSolver;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/** A solver for one instance, which hears what must hold of the cells as formulas come to use them. */
final class InstanceSolver {
    final LiteralSolver sat;
    private final Instance instance;
    private final Map<Sort, int[]> taken = new HashMap<>();
    private int constraintsAdded;

    InstanceSolver(Instance instance) {
        this.instance = instance;
        sat = new LiteralSolver(instance.workspace);
        instance.rows
                .sorts()
                .forEach(sort -> taken.put(
                        sort,
                        instance.rows.flags(sort).stream()
                                .mapToInt(this::literalOf)
                                .toArray()));
    }

    void add(Term formula) {
        catchUp();
        sat.add(formula);
    }

    int literalOf(Term formula) {
        catchUp();
        return sat.literalOf(formula);
    }

    private void catchUp() {
        for (; constraintsAdded < instance.cells.constraints.size(); constraintsAdded++) {
            sat.add(instance.cells.constraints.get(constraintsAdded));
        }
    }

    /** Adds a step, and returns a literal under which it is taken. */
    int add(Instance.Step step) {
        TermFactory terms = instance.terms;
        for (int i = 0; i < step.flags().size(); i++) {
            for (Term conjunct : Junctions.conjuncts(terms, step.formulas().get(i))) {
                add(terms.implies(step.flags().get(i), conjunct));
            }
        }
        return literalOf(terms.or(step.flags()));
    }

    /** The number of an action by which the last model takes a step. */
    int actionTaken(Instance.Step step) {
        return IntStream.range(0, step.flags().size())
                .filter(i -> sat.isSet(sat.literalOf(step.flags().get(i))))
                .findFirst()
                .orElseThrow();
    }

    /** For each place of a sort, the literal that says that it is taken. */
    int[] taken(Sort sort) {
        return Objects.requireNonNull(taken.get(sort));
    }

    /** Adds to a set the positions, counted from {@code first}, of those assumptions in a range that the last refutation needed. */
    void markNeeded(IntVector assumptions, int first, int end, BitSet needed) {
        BitSet failed = new BitSet();
        sat.markFailed(failed);
        for (int i = first; i < end; i++) {
            if (failed.get(assumptions.get(i))) {
                failed.clear(assumptions.get(i));
                needed.set(i - first);
            }
        }
    }

    boolean check(int... assumptions) {
        IntVector lits = new IntVector();
        IntStream.of(assumptions).forEach(lits::add);
        return sat.check(lits);
    }
}
