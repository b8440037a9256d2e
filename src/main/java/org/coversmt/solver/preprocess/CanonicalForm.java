package org.coversmt.solver.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Kind;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * A formula up to the order and nesting of junctions and the order of equalities, as a dag of its own, on which a
 * permutation of constants can be tested exactly. A reference is twice a node, plus one if it is negated.
 */
final class CanonicalForm extends OperandWalker {
    // The first item of a node: the serial of its symbol, or one of these. The others are references.
    private static final int AND = -1;
    private static final int EQUAL = -2;
    private static final int DISTINCT = -3;
    private static final int ITE = -4;

    /** Less the ordinal of an operator on numbers, or the id of a numeral or a term of words beyond those. */
    private static final int ARITHMETIC = -5;

    /** A shared junction with more operands stays nested. That may hide a symmetry, but keeps the size linear. */
    private static final int MOST_OPERANDS_COPIED = 200;

    private final TermFactory terms;
    private final TermIntMap references = new TermIntMap();
    private final List<int[]> nodes = new ArrayList<>();
    private final Map<IntTuple, Integer> nodeOfItems = new HashMap<>();
    private final IntVector items = new IntVector();
    private final int root;
    private final boolean[] reachable;

    CanonicalForm(TermFactory terms, Term formula) {
        this.terms = terms;
        walk(formula);
        root = referenceOf(formula);
        reachable = new boolean[nodes.size()];
        reachable[root >> 1] = true;
        for (int node = nodes.size() - 1; node >= 0; node--) {
            int[] content = nodes.get(node);
            for (int i = 1; reachable[node] && i < content.length; i++) {
                reachable[content[i] >> 1] = true;
            }
        }
    }

    /**
     * Whether the formula stays the same when each of these constants of it becomes the next, and the last the first.
     */
    boolean isInvariantUnderRotation(List<Term> constants) {
        int[] images = new int[nodes.size()];
        Arrays.fill(images, -1);
        for (int i = 0; i < constants.size(); i++) {
            images[referenceOf(constants.get(i)) >> 1] = referenceOf(constants.get((i + 1) % constants.size())) >> 1;
        }
        for (int node = 0; node < images.length; node++) {
            if (reachable[node] && images[node] < 0) {
                images[node] = imageOf(node, images);
                if (images[node] < 0) {
                    return false;
                }
            }
        }
        return images[root >> 1] == root >> 1;
    }

    /** The node that a node becomes, or a negative number if the formula has no such node. */
    private int imageOf(int node, int[] images) {
        int[] content = nodes.get(node).clone();
        boolean moved = false;
        for (int i = 1; i < content.length; i++) {
            int image = 2 * images[content[i] >> 1] + (content[i] & 1);
            moved |= image != content[i];
            content[i] = image;
        }
        return moved ? nodeOfItems.getOrDefault(new IntTuple(normalize(content)), -1) : node;
    }

    @Override
    protected @Nullable List<Term> enter(Term term) {
        return references.contains(term.atom()) ? null : Junctions.flattenedArguments(terms, term.atom());
    }

    @Override
    protected void leave(Term term, List<Term> operands) {
        Term atom = term.atom();
        int operator =
                switch (atom.kind()) {
                    case APPLY -> atom.symbol().serial();
                    case EQUAL, XOR -> EQUAL;
                    case DISTINCT -> DISTINCT;
                    case ITE -> ITE;
                    case NUMERAL, BITS, WORD -> ARITHMETIC - Kind.LESS.ordinal() - atom.id();
                    default ->
                        atom.kind().isArithmetic() ? ARITHMETIC - atom.kind().ordinal() : AND;
                };
        // By De Morgan, a disjunction is the negated conjunction of its negated operands, and false is the empty one.
        int dual = Junctions.is(Kind.OR, atom) || atom.isFalse() ? 1 : 0;
        items.clear();
        items.add(operator);
        for (Term operand : operands) {
            int reference = referenceOf(operand) ^ dual;
            int[] nested = nodes.get(reference >> 1);
            if (operator == AND && nested[0] == AND && (reference & 1) == 0 && nested.length <= MOST_OPERANDS_COPIED) {
                for (int i = 1; i < nested.length; i++) {
                    items.add(nested[i]);
                }
            } else {
                items.add(reference);
            }
        }
        int[] content = normalize(items.toArray());
        if (operator == AND && content.length == 2) {
            references.put(atom, content[1] ^ dual);
            return;
        }
        Integer known = nodeOfItems.putIfAbsent(new IntTuple(content), nodes.size());
        references.put(atom, 2 * (known == null ? nodes.size() : known) + (atom.kind() == Kind.XOR ? 1 : dual));
        if (known == null) {
            nodes.add(content);
        }
    }

    private static int[] normalize(int[] content) {
        if (content[0] >= 0 || content[0] <= ITE) {
            return content;
        }
        Arrays.sort(content, 1, content.length);
        int kept = 1;
        for (int i = 1; i < content.length; i++) {
            if (content[0] != AND || content[i] != content[kept - 1]) {
                content[kept++] = content[i];
            }
        }
        return kept == content.length ? content : Arrays.copyOf(content, kept);
    }

    private int referenceOf(Term term) {
        return references.get(term.atom()) ^ (term.isNegation() ? 1 : 0);
    }
}
