package org.coversmt.solver.preprocess;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.support.collect.UnionFind;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;

/**
 * Finds the equations that hold in every branch of a disjunction. They need not be atoms of the input, and a search
 * that cannot name them takes exponential time on a chain of such disjunctions.
 */
public final class CommonEqualities {
    /** Beyond this many conjuncts, a branch is not read further; that keeps the work linear on a dag. */
    private static final int MOST_CONJUNCTS_READ = 400;

    private final TermFactory terms;

    /** Disjunctions that were found to imply equations, each with the conjunction of those. */
    private final TermIntMap disjunctions = new TermIntMap();

    private final List<Term> conclusions = new ArrayList<>();
    private final TermIntMap sides = new TermIntMap();
    private final UnionFind classes = new UnionFind();
    private final List<Term> pending = new ArrayList<>();

    public CommonEqualities(TermFactory terms) {
        this.terms = terms;
    }

    public int mark() {
        return conclusions.size();
    }

    public void forget(int mark) {
        disjunctions.truncate(mark);
        conclusions.subList(mark, conclusions.size()).clear();
    }

    /** Equations that follow from each of the branches of a disjunction. Nested disjunctions must come first. */
    public List<Term> of(Term disjunction, List<Term> branches) {
        if (!mayShareEquations(branches)) {
            return List.of();
        }
        readBranch(branches.get(0));
        List<List<Term>> groups = split(List.of(sides.keys()));
        for (int i = 1; i < branches.size() && !groups.isEmpty(); i++) {
            readBranch(branches.get(i));
            groups = split(groups);
        }
        List<Term> equations = new ArrayList<>();
        for (List<Term> group : groups) {
            for (int i = 1; i < group.size(); i++) {
                equations.add(terms.equal(group.get(0), group.get(i)));
            }
        }
        if (!equations.isEmpty() && disjunctions.add(disjunction)) {
            conclusions.add(terms.and(equations));
        }
        return equations;
    }

    private static boolean mayShareEquations(List<Term> branches) {
        boolean anyCompound = false;
        for (int i = 0; i < branches.size(); i++) {
            Term branch = branches.get(i);
            if (branch.kind() == Kind.AND || branch.kind() == Kind.OR) {
                anyCompound = true;
            } else if (!branch.isEquation()) {
                return false;
            }
        }
        return anyCompound;
    }

    private void readBranch(Term branch) {
        sides.truncate(0);
        classes.clear();
        pending.clear();
        pending.add(branch);
        for (int i = 0; i < pending.size(); i++) {
            Term formula = pending.get(i);
            if (formula.isEquation()) {
                classes.union(sides.number(formula.arg(0)), sides.number(formula.arg(1)));
            } else if (formula.kind() == Kind.AND) {
                for (int k = 0; k < formula.arity() && pending.size() < MOST_CONJUNCTS_READ; k++) {
                    pending.add(formula.arg(k));
                }
            } else if (disjunctions.contains(formula)) {
                pending.add(conclusions.get(disjunctions.indexOf(formula)));
            }
        }
    }

    /** Splits groups of terms by their classes in the branch read last, and keeps the parts of two or more. */
    private List<List<Term>> split(List<List<Term>> groups) {
        List<List<Term>> parts = new ArrayList<>();
        for (List<Term> group : groups) {
            TermIntMap partOfRoot = new TermIntMap();
            List<List<Term>> candidates = new ArrayList<>();
            for (Term member : group) {
                if (sides.contains(member)) {
                    int part = partOfRoot.number(sides.key(classes.find(sides.indexOf(member))));
                    if (part == candidates.size()) {
                        candidates.add(new ArrayList<>());
                    }
                    candidates.get(part).add(member);
                }
            }
            for (List<Term> candidate : candidates) {
                if (candidate.size() > 1) {
                    parts.add(candidate);
                }
            }
        }
        return parts;
    }
}
