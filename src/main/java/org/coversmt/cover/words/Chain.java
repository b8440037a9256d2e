package org.coversmt.cover.words;

import java.util.Map;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.WordOperator;
import org.coversmt.term.Words;
import org.coversmt.term.word.Polynomials;
import org.jspecify.annotations.Nullable;

/**
 * Operators above a word, each of which takes the one below and nothing else with the word in it. The lower ones add and multiply, and the upper ones
 * only move, flip or fix bits. So the values of the top are all those that agree outside some bits.
 *
 * @param free the bits that take both values
 * @param fixed the other bits, with zeros for the free ones
 */
record Chain(Term top, Term free, Term fixed) {
    /** The longest chain, or null unless one operator loses values and a later one is more than a sum. The word occurs once. */
    static @Nullable Chain of(WordJob job, Uses uses) {
        Term affine = uses.variable;
        Term top = affine;
        Term below = affine;
        int steps = 0;
        for (Term above = uses.onlyParent(below); above != null; above = uses.onlyParent(below)) {
            boolean staysAffine = below == affine && isAffine(above, below);
            if (!staysAffine && !movesBits(above, below)) {
                break;
            }
            affine = staysAffine ? above : affine;
            below = above;
            if (!isOneToOne(above) || (steps > 0 && !Polynomials.isOperator(above))) {
                top = above;
                steps++;
            }
        }
        return steps < 2 ? null : of(job, uses.variable, affine.height() > top.height() ? top : affine, top);
    }

    private static Chain of(WordJob job, Term variable, Term affine, Term top) {
        Words words = job.words;
        Term start = job.replaced(affine, Map.of(variable, words.value(0, variable.sort())));
        Term stride = job.folded(words.apply(
                WordOperator.SUB, job.replaced(affine, Map.of(variable, words.value(1, variable.sort()))), start));
        Term reached = words.apply(WordOperator.OR, words.negate(stride), stride);
        Term cleared = job.replaced(top, Map.of(affine, words.apply(WordOperator.AND, start, words.not(reached))));
        Term set = job.replaced(top, Map.of(affine, words.apply(WordOperator.OR, start, reached)));
        return new Chain(
                top,
                job.folded(words.apply(WordOperator.XOR, cleared, set)),
                job.folded(words.apply(WordOperator.AND, cleared, set)));
    }

    private static boolean isAffine(Term operation, Term operand) {
        return operation.kind() == Kind.WORD
                && switch (operation.operator()) {
                    case ADD, SUB, NEG, NOT, MUL -> true;
                    case SHL -> operation.arg(0) == operand;
                    default -> false;
                };
    }

    /** Whether each bit of the result is fixed, or follows a bit of the operand that no other follows. */
    static boolean movesBits(Term operation, Term operand) {
        return operation.kind() == Kind.WORD
                && switch (operation.operator()) {
                    case NOT, AND, OR, XOR, ROTATE, EXTRACT, CONCAT, ZERO_EXTEND -> true;
                    case SHL, LSHR -> operation.arg(0) == operand;
                    default -> false;
                };
    }

    static boolean isOneToOne(Term operation) {
        return operation.kind() == Kind.WORD
                && switch (operation.operator()) {
                    case ADD, SUB, NEG, NOT, XOR, ROTATE -> true;
                    default -> false;
                };
    }
}
