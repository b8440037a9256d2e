package org.coversmt.solver.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Kind;
import org.coversmt.term.LinearTerms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;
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
            return null;
        }
        Term tree = linear.leaf(difference, 0);
        Rational limit = difference.solvedFor(tree.id()).constantPart();
        int found = Arrays.binarySearch(leaves, limit);
        if (comparison.isEquation()) {
            return found < 0 || leaves.length == 1
                    ? terms.bool(found >= 0)
                    : terms.ite(tree.arg(0), equal(tree.arg(1), limit), equal(tree.arg(2), limit));
        }
        boolean rising = difference.coefficient(0).signum() > 0;
        int below = found < 0 ? -found - 1 : rising == (comparison.kind() == Kind.LESS) ? found : found + 1;
        if (below == 0 || below == leaves.length) {
            return terms.bool((below > 0) == rising);
        }
        Term last = terms.arithmetic().numeral(leaves[below - 1], tree.sort());
        return terms.withSign(
                terms.ite(
                        tree.arg(0),
                        terms.arithmetic().lessEqual(tree.arg(1), last),
                        terms.arithmetic().lessEqual(tree.arg(2), last)),
                rising);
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
        return Arrays.binarySearch(valuesOf(tree), value) < 0
                ? terms.bool(false)
                : terms.equal(tree, terms.arithmetic().numeral(value, tree.sort()));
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
        values.subList(mark, values.size()).clear();
    }
}
