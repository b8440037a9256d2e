package org.coversmt.cover.words;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordValues;
import org.coversmt.term.Words;
import org.coversmt.term.word.Polynomial;
import org.coversmt.term.word.WordFolding;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates a word that occurs only in comparisons of sums with coefficient 1 or -1. Such a formula holds on intervals of the circle of words, and
 * an interval begins where some atom becomes true. One conjunct may fix bits or a remainder of the word, or make it a quotient, and each beginning is then rounded up.
 */
final class Boundaries {
    private static final int POSITIVE = 1;
    private static final int NEGATIVE = 2;

    private final WordJob job;
    private final Words words;
    private final Uses uses;
    private final Term variable;
    private final Sort sort;
    /** The atoms, each with the signs that it has. */
    private final List<Term> literals = new ArrayList<>();

    /**
     * A conjunct that confines the word.
     *
     * @param solvable that some word satisfies it
     * @param rounding from a point, the first such word on the way up around the circle
     */
    private record Confinement(Term conjunct, Term solvable, UnaryOperator<Term> rounding) {}

    private Boundaries(WordJob job, Uses uses) {
        this.job = job;
        this.uses = uses;
        words = job.words;
        variable = uses.variable;
        sort = variable.sort();
    }

    /** Formulas without the word, one of which holds just if the conjuncts do for some value; null if they have another shape. */
    static @Nullable List<Term> cases(WordJob job, Uses uses) {
        return new Boundaries(job, uses).cases();
    }

    private @Nullable List<Term> cases() {
        Confinement fixed = confinement();
        Term rest = fixed == null ? uses.formula : uses.without(job.terms, fixed.conjunct);
        if (!collect(rest)) {
            return null;
        }
        Set<Polynomial> upward = beginnings(1);
        Set<Polynomial> downward = fixed == null ? beginnings(-1) : upward;
        List<Term> cases = new ArrayList<>();
        for (Polynomial point : downward.size() < upward.size() ? downward : upward) {
            Term value = fixed == null ? point.toTerm(words) : fixed.rounding.apply(point.toTerm(words));
            Term instance = job.replaced(rest, Map.of(variable, value));
            cases.add(fixed == null ? instance : job.terms.and(fixed.solvable, instance));
        }
        return cases;
    }

    /** Each lower bound paired with each upper one, if the conjuncts are just such bounds in one order; otherwise null. */
    static @Nullable Term ofBounds(WordJob job, Uses uses) {
        List<Term> lower = new ArrayList<>();
        List<Term> upper = new ArrayList<>();
        for (Term bound : uses.conjuncts) {
            int side = bound.isWordOrder() ? bound.args().indexOf(uses.variable) : -1;
            if (side < 0
                    || uses.isIn(bound.arg(1 - side))
                    || bound.operator().isSignedOrder()
                            != uses.conjuncts.get(0).operator().isSignedOrder()) {
                return null;
            }
            (side == 0 ? upper : lower).add(bound);
        }
        Words words = job.words;
        Term word = uses.variable;
        boolean signed = uses.conjuncts.get(0).operator().isSignedOrder();
        if (lower.isEmpty() || upper.isEmpty()) {
            return job.replaced(
                    uses.formula,
                    Map.of(
                            word,
                            lower.isEmpty() ? words.least(word.sort(), signed) : words.greatest(word.sort(), signed)));
        }
        List<Term> pairs = new ArrayList<>();
        for (Term below : lower) {
            for (Term above : upper) {
                job.job.spend(1);
                boolean both =
                        below.operator().isStrictOrder() && above.operator().isStrictOrder();
                pairs.add(words.apply(
                        below.operator().isStrictOrder() ? below.operator() : above.operator(),
                        below.arg(0),
                        above.arg(1)));
                pairs.add(job.terms.not(
                        both
                                ? job.terms.equal(words.apply(WordOperator.ADD, below.arg(0), 1), above.arg(1))
                                : job.terms.bool(false)));
            }
        }
        return job.terms.and(pairs);
    }

    private @Nullable Confinement confinement() {
        for (Term conjunct : uses.conjuncts) {
            for (int side = 0; side < 2 && conjunct.isWordEquation(); side++) {
                Term part = conjunct.arg(side);
                Term bits = conjunct.arg(1 - side);
                Term dividend = part.is(WordOperator.UDIV) ? part.arg(0) : variable;
                if (bits == variable && !uses.isIn(dividend) && part == nextQuotient(dividend, variable)) {
                    return new Confinement(conjunct, job.terms.bool(true), point -> nextQuotient(dividend, point));
                }
                int position = uses.isIn(bits) ? -1 : part.args().indexOf(variable);
                if (position >= 0 && part.is(WordOperator.AND) && !uses.isIn(part.arg(1 - position))) {
                    return fixing(conjunct, part.arg(1 - position), bits);
                }
                if (position == 0 && part.is(WordOperator.UREM) && !uses.isIn(part.arg(1))) {
                    return new Confinement(
                            conjunct,
                            words.apply(WordOperator.ULE, bits, words.apply(WordOperator.SUB, part.arg(1), 1)),
                            point -> nextWithRemainder(point, part.arg(1), bits));
                }
                if (position >= 0 && part.is(WordOperator.EXTRACT) && !isTop(part)) {
                    return fixing(conjunct, placed(words.value(-1, part.sort()), part), placed(bits, part));
                }
            }
        }
        return null;
    }

    private Term nextQuotient(Term dividend, Term point) {
        return words.apply(WordOperator.UDIV, dividend, words.apply(WordOperator.UDIV, dividend, point));
    }

    private Term nextWithRemainder(Term point, Term divisor, Term remainder) {
        Term own = words.apply(WordOperator.UREM, point, divisor);
        Term near = words.apply(WordOperator.ADD, words.apply(WordOperator.SUB, point, own), remainder);
        Term next = job.terms.ite(
                words.apply(WordOperator.ULE, own, remainder), near, words.apply(WordOperator.ADD, near, divisor));
        return job.terms.ite(words.apply(WordOperator.ULE, point, next), next, remainder);
    }

    /** A conjunct which says that the word has some bits under a mask. */
    private Confinement fixing(Term conjunct, Term mask, Term bits) {
        return new Confinement(
                conjunct,
                job.terms.equal(words.apply(WordOperator.AND, bits, mask), bits),
                point -> roundedUp(point, mask, bits));
    }

    private static boolean isTop(Term word) {
        return word.is(WordOperator.EXTRACT)
                && word.index() + word.width() == word.arg(0).width();
    }

    /** Some bits in the place that an extraction takes its own from, with zeros around them. */
    private Term placed(Term bits, Term extraction) {
        return words.apply(
                WordOperator.SHL,
                words.extend(false, extraction.arg(0).width() - bits.width(), bits),
                extraction.index());
    }

    private Term roundedUp(Term point, Term mask, Term bits) {
        Term offset = words.apply(WordOperator.SUB, point, bits);
        Term next;
        if (isLowOnes(mask)) {
            next = words.apply(WordOperator.AND, words.apply(WordOperator.ADD, offset, mask), words.not(mask));
        } else {
            Term stray = words.apply(WordOperator.AND, offset, mask);
            Term below = stray;
            for (int distance = 1; distance < sort.width(); distance *= 2) {
                below = words.apply(WordOperator.OR, below, words.apply(WordOperator.LSHR, below, distance));
            }
            Term carried = words.apply(
                    WordOperator.ADD,
                    words.apply(WordOperator.OR, words.apply(WordOperator.OR, offset, mask), below),
                    1);
            next = job.terms.ite(
                    job.terms.equal(stray, words.value(0, sort)),
                    offset,
                    words.apply(WordOperator.AND, carried, words.not(mask)));
        }
        return words.apply(WordOperator.ADD, next, bits);
    }

    private boolean isLowOnes(Term mask) {
        if (!mask.is(WordOperator.NOT)) {
            return mask.isWordValue() && mask.bits().bitCount() == mask.bits().bitLength();
        }
        Term high = mask.arg(0);
        return (high.is(WordOperator.SHL) && high.arg(0) == words.value(-1, sort))
                || (high.is(WordOperator.OR)
                        && high.arg(0).is(WordOperator.NEG)
                        && high.arg(0).arg(0) == high.arg(1));
    }

    /** Notes the atoms of a formula that hold the word, and tells whether each has the shape. */
    private boolean collect(Term formula) {
        Map<Term, Integer> signs = new HashMap<>(Map.of(formula, POSITIVE));
        List<Term> inside = new ArrayList<>(
                job.job.elimination().openSubterms(List.of(formula)).keys());
        Collections.reverse(inside);
        for (Term term : inside) {
            int sign = signs.getOrDefault(term, 0);
            if (sign != 0 && term.isConnective()) {
                for (int i = 0; i < term.arity(); i++) {
                    signs.merge(term.arg(i), signOf(term, i, sign), (one, other) -> one | other);
                }
            } else if (sign != 0 && uses.isIn(term)) {
                Term atom = asRange(term);
                if (!isRange(atom)) {
                    return false;
                }
                if ((sign & POSITIVE) != 0) {
                    literals.add(atom);
                }
                if ((sign & NEGATIVE) != 0) {
                    literals.add(atom.isEquation() ? job.terms.not(atom) : WordFolding.opposite(words, atom));
                }
            }
        }
        return true;
    }

    private static int signOf(Term connective, int position, int sign) {
        int flipped = sign == POSITIVE ? NEGATIVE : sign == NEGATIVE ? POSITIVE : sign;
        return switch (connective.kind()) {
            case AND, OR -> sign;
            case NOT -> flipped;
            case IMPLIES -> position == 0 ? flipped : sign;
            default -> connective.kind() == Kind.ITE && position > 0 ? sign : POSITIVE | NEGATIVE;
        };
    }

    /** An equation about the highest bits of a word is a range of that word. */
    private Term asRange(Term atom) {
        for (int side = 0; side < 2 && atom.isWordEquation(); side++) {
            Term top = atom.arg(side);
            if (isTop(top) && uses.isIn(top) && !uses.isIn(atom.arg(1 - side))) {
                return words.apply(
                        WordOperator.ULE,
                        words.apply(WordOperator.SUB, top.arg(0), placed(atom.arg(1 - side), top)),
                        words.value(WordValues.ones(top.index()), top.arg(0).sort()));
            }
        }
        return atom;
    }

    private boolean isRange(Term atom) {
        if (!(atom.isWordEquation() || atom.isWordOrder()) || atom.arg(0).sort() != sort) {
            return false;
        }
        for (Polynomial side : atom.isEquation()
                ? List.of(job.polynomials.difference(atom))
                : List.of(job.polynomials.of(atom.arg(0)), job.polynomials.of(atom.arg(1)))) {
            if (side.without(variable).leaves().stream().anyMatch(uses::isIn)
                    || Math.abs(slope(side)) > (atom.isEquation() ? 2 : 1)) {
                return false;
            }
        }
        return true;
    }

    /** The signed coefficient of the word, or 3 if that is far from zero. */
    private int slope(Polynomial side) {
        BigInteger coefficient = WordValues.signed(side.coefficient(variable), sort.width());
        return coefficient.bitLength() > 2 ? 3 : coefficient.intValue();
    }

    /** The values at which a literal may become true as the word goes up, or with the direction -1 down. There is at least one. */
    private Set<Polynomial> beginnings(int direction) {
        Set<Polynomial> points = new LinkedHashSet<>();
        for (Term literal : literals) {
            job.job.spend(1);
            if (literal.isWordOrder()) {
                addOfOrder(literal, direction, points);
                continue;
            }
            Polynomial difference = job.polynomials.difference(literal.atom());
            if (Math.abs(slope(difference)) == 2) {
                addHalves(difference, points);
            } else if (slope(difference) != 0) {
                points.add(where(difference, constant(BigInteger.ZERO))
                        .plus(BigInteger.valueOf(literal.isNegation() ? direction : 0)));
            }
        }
        return points.isEmpty() ? Set.of(constant(BigInteger.ZERO)) : points;
    }

    private void addOfOrder(Term order, int direction, Set<Polynomial> points) {
        Polynomial left = job.polynomials.of(order.arg(0));
        Polynomial right = job.polynomials.of(order.arg(1));
        int ofLeft = direction * slope(left);
        int ofRight = direction * slope(right);
        boolean signed = order.operator().isSignedOrder();
        BigInteger gap = order.operator().isStrictOrder() ? BigInteger.ONE : BigInteger.ZERO;
        if (ofLeft > 0) {
            points.add(where(left, Polynomial.leaf(words.least(sort, signed))));
        }
        if (ofRight < 0) {
            points.add(where(right, Polynomial.leaf(words.greatest(sort, signed))));
        }
        if (ofLeft < 0 && ofRight > 0) {
            addHalves(left.minus(right), points);
        } else if (ofLeft < 0 && ofRight == 0) {
            points.add(where(left, right.plus(gap.negate())));
        } else if (ofLeft == 0 && ofRight > 0) {
            points.add(where(right, left.plus(gap)));
        }
    }

    /** The values around both places where two sums that move towards each other meet. */
    private void addHalves(Polynomial difference, Set<Polynomial> points) {
        Polynomial twice = slope(difference) > 0 ? difference.without(variable).negate() : difference.without(variable);
        Polynomial half = Polynomial.leaf(words.apply(WordOperator.LSHR, twice.toTerm(words), 1));
        for (int offset = -1; offset <= 1; offset++) {
            points.add(half.plus(BigInteger.valueOf(offset)));
            points.add(half.plus(
                    BigInteger.valueOf(offset).add(words.least(sort, true).bits())));
        }
    }

    /** The value of the word at which a sum with coefficient 1 or -1 reaches a target. */
    private Polynomial where(Polynomial side, Polynomial target) {
        return target.minus(side.without(variable)).times(side.coefficient(variable));
    }

    private Polynomial constant(BigInteger value) {
        return Polynomial.constant(sort, value);
    }
}
