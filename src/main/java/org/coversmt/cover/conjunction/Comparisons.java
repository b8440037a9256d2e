package org.coversmt.cover.conjunction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.euf.CongruenceClosure;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.collect.UnionFind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;

/**
 * Reads the equality nodes of a closed graph. Those in the class of false are disequations. Those in one class that
 * is neither true nor false are all equivalent by the undef axioms: a row is undefined exactly when its attributes
 * are. Comparing each with one of them, and not with every other, keeps the cover linear.
 */
final class Comparisons {
    private final TermFactory terms;

    private final ClassNames names;

    /** Kept comparisons, and which of them are equivalent by axioms on kept terms, which goes without saying. */
    private final TermIntMap keptEquations = new TermIntMap();

    private final UnionFind equivalentAnyway = new UnionFind();
    private final BitSet stated = new BitSet();

    private Comparisons(Job job, ClassNames names) {
        this.terms = job.terms();
        this.names = names;
    }

    /** Returns what the comparisons say of kept terms, and adds the rest to the residue. */
    static List<Term> read(Job job, TermGraph graph, ClassNames names, Residue residue) {
        if (graph.comparisons.isEmpty()) {
            return List.of();
        }
        Comparisons reader = new Comparisons(job, names);
        for (TermGraph.UndefInstance instance : graph.undefInstances) {
            residue.addUndefinedPoint(
                    instance.application().symbol(),
                    names.of(instance.ofArgument().right()));
            if (names.isExpressibleAt(graph.nodes.indexOf(instance.application()))) {
                reader.equivalentAnyway.union(reader.number(instance.ofArgument()), reader.number(instance.ofResult()));
            }
        }
        ListMap<Integer, TermGraph.Comparison> byClass = new ListMap<>();
        for (TermGraph.Comparison comparison : graph.comparisons) {
            byClass.add(graph.classOf(comparison), comparison);
        }
        List<Term> consequences = new ArrayList<>();
        for (int root : byClass.keys()) {
            if (root != CongruenceClosure.TRUE) {
                reader.readClass(byClass.get(root), root == CongruenceClosure.FALSE, residue, consequences);
            }
        }
        return consequences;
    }

    private void readClass(
            List<TermGraph.Comparison> members, boolean isFalse, Residue residue, List<Term> consequences) {
        Term guard = isFalse ? terms.bool(false) : null;
        Set<Term> open = new LinkedHashSet<>();
        List<Residue.Undefined> undefined = new ArrayList<>();
        for (TermGraph.Comparison member : members) {
            if (!names.isNamed(member.left()) || !names.isNamed(member.right())) {
                if (isFalse) {
                    residue.add(names.of(member.left()), names.of(member.right()), false, Constraint.NONE);
                } else if (open.add(equation(member))) {
                    undefined.add(new Residue.Undefined(names.of(member.left()), names.of(member.right())));
                }
            } else if (!stated.get(equivalentAnyway.find(number(member)))) {
                stated.set(equivalentAnyway.find(number(member)));
                guard = guard == null ? equation(member) : guard;
                consequences.add(terms.equal(guard, equation(member)));
            }
        }
        if (!undefined.isEmpty()) {
            residue.addUndefClass(new Residue.UndefClass(undefined, guard));
        }
    }

    private int number(TermGraph.Comparison comparison) {
        return keptEquations.number(equation(comparison));
    }

    private Term equation(TermGraph.Comparison comparison) {
        return terms.equal(names.of(comparison.left()), names.of(comparison.right()));
    }
}
