package org.coversmt.solver.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * Pushes comparisons into trees of {@code ite} whose leaves are all numerals, as program counters and case statements
 * give them. The comparison becomes Boolean structure, and subtrees that cannot matter drop out.
 */
final class ConstantTrees extends TermWalker {
    /** A tree with more values stays a number, since each comparison with it could copy all of it. */
    private static final int MOST_VALUES = 400;

    private static final Rational[] NO_TREE = {};

    private final TermFactory terms;
    private final LinearTerms linear;
    private final TermIntMap trees = new TermIntMap();

    /** For each term of {@link #trees}, its leaves in ascending order. */
    private final List<Rational[]> values = new ArrayList<>();

    private final TermIntMap opened = new TermIntMap();
    private final List<Map<Term, Term>> exits = new ArrayList<>();

    ConstantTrees(TermFactory terms, LinearTerms linear) {
        this.terms = terms;
        this.linear = linear;
    }

    /** The values that an {@code ite} can take in ascending order, or none if it is no such tree. */
    Rational[] valuesOf(Term term) {
        if (term.kind() != Kind.ITE) {
            return term.isNumeral() ? new Rational[] {term.number()} : NO_TREE;
        }
        if (!trees.contains(term)) {
            walk(term);
        }
        return values.get(trees.indexOf(term));
    }

    /**
     * A formula that is equivalent to a comparison and one step nearer to the leaves, or null if it compares no trees.
     */
    @Nullable
    Term lift(Term comparison, LinearForm difference) {
        if (difference.size() == 2 && comparison.isEquation()) {
            return equateTrees(comparison.arg(0), comparison.arg(1));
        }
        Rational[] leaves = difference.size() == 1 ? valuesOf(linear.leaf(difference, 0)) : NO_TREE;
        if (leaves.length == 0) {
            boolean isChoice = difference.size() == 1 && comparison.isEquation() && isMixed(linear.leaf(difference, 0));
            Rational value =
                    isChoice ? difference.solvedFor(difference.variable(0)).constantPart() : null;
            return value == null || !value.isInteger() ? null : anyExit(linear.leaf(difference, 0), value, true);
        }
        Term tree = linear.leaf(difference, 0);
        Rational limit = difference.solvedFor(tree.id()).constantPart();
        int found = Arrays.binarySearch(leaves, limit);
        if (comparison.isEquation()) {
            return found < 0 || leaves.length == 1 ? terms.bool(found >= 0) : anyExit(tree, limit, true);
        }
        boolean rising = difference.coefficient(0).signum() > 0;
        int below = found < 0 ? -found - 1 : rising == (comparison.kind() == Kind.LESS) ? found : found + 1;
        if (below == 0 || below == leaves.length) {
            return terms.bool((below > 0) == rising);
        }
        return terms.withSign(anyExit(tree, leaves[below - 1], false), rising);
    }

    /** That a tree equals a value, or is at most that: the way taken ends at an exit that does. */
    private Term anyExit(Term tree, Rational limit, boolean equals) {
        Term numeral = terms.arithmetic().numeral(limit, tree.sort());
        if (isPlain(tree.arg(1)) && isPlain(tree.arg(2))) {
            return terms.ite(
                    tree.arg(0), compared(tree.arg(1), numeral, equals), compared(tree.arg(2), numeral, equals));
        }
        List<Term> cases = new ArrayList<>();
        for (Map.Entry<Term, Term> exit : exitsOf(tree).entrySet()) {
            Term fits = compared(exit.getKey(), numeral, equals);
            if (!fits.isFalse()) {
                cases.add(terms.and(exit.getValue(), fits));
            }
        }
        return terms.or(cases);
    }

    private Term compared(Term tree, Term numeral, boolean equals) {
        return equals ? equal(tree, numeral.number()) : terms.arithmetic().lessEqual(tree, numeral);
    }

    private static boolean isPlain(Term branch) {
        return branch.kind() != Kind.ITE || branch.isShared();
    }

    /**
     * The numerals and the shared subtrees at which the ways through a tree end, each with the condition for ending there. All comparisons
     * with the tree share those conditions, where pushing each through it would take the product of its size and its values.
     */
    private Map<Term, Term> exitsOf(Term tree) {
        if (opened.contains(tree)) {
            return exits.get(opened.indexOf(tree));
        }
        ListMap<Term, Term> ways = new ListMap<>();
        List<Term> pending = new ArrayList<>(List.of(tree, terms.bool(true)));
        while (!pending.isEmpty()) {
            Term way = pending.remove(pending.size() - 1);
            Term node = pending.remove(pending.size() - 1);
            if (node != tree && isPlain(node)) {
                ways.add(node, way);
            } else {
                pending.addAll(List.of(
                        node.arg(2), terms.and(way, terms.not(node.arg(0))), node.arg(1), terms.and(way, node.arg(0))));
            }
        }
        Map<Term, Term> conditions = new LinkedHashMap<>();
        for (Term exit : ways.keys()) {
            conditions.put(exit, terms.or(ways.get(exit)));
        }
        opened.add(tree);
        exits.add(conditions);
        return conditions;
    }

    private @Nullable Term equateTrees(Term left, Term right) {
        if (valuesOf(left).length == 0 || valuesOf(right).length == 0) {
            return null;
        }
        List<Term> cases = new ArrayList<>();
        for (Rational value : valuesOf(left)) {
            cases.add(terms.and(equal(left, value), equal(right, value)));
        }
        return terms.or(cases);
    }

    private Term equal(Term tree, Rational value) {
        Rational[] leaves = valuesOf(tree);
        return leaves.length > 0 && Arrays.binarySearch(leaves, value) < 0
                ? terms.bool(false)
                : terms.equal(tree, terms.arithmetic().numeral(value, tree.sort()));
    }

    /** Whether this is a choice of integers that are not all numerals. It is taken apart only where it is equated with a numeral. */
    private boolean isMixed(Term term) {
        return term.kind() == Kind.ITE && term.sort() == Sort.INT && valuesOf(term).length == 0;
    }

    @Override
    protected boolean enter(Term term) {
        return term.kind() == Kind.ITE && !term.isBool() && !trees.contains(term);
    }

    @Override
    protected void leave(Term term) {
        values.add(union(valuesOf(term.arg(1)), valuesOf(term.arg(2))));
        trees.add(term);
    }

    private static Rational[] union(Rational[] first, Rational[] second) {
        if (first.length == 0 || second.length == 0) {
            return NO_TREE;
        }
        Rational[] merged = new Rational[first.length + second.length];
        int count = 0;
        for (int i = 0, j = 0; i < first.length || j < second.length; ) {
            int order = i == first.length ? 1 : j == second.length ? -1 : first[i].compareTo(second[j]);
            merged[count++] = order <= 0 ? first[i] : second[j];
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return count > MOST_VALUES
                ? NO_TREE
                : count == first.length ? first : count == second.length ? second : Arrays.copyOf(merged, count);
    }

    int mark() {
        return values.size();
    }

    void forget(int mark) {
        trees.truncate(mark);
        opened.truncate(0);
        exits.clear();
        values.subList(mark, values.size()).clear();
    }
}
