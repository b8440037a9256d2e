package org.coversmt.simplify.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordValues;
import org.coversmt.term.Words;
import org.coversmt.term.word.Polynomial;
import org.coversmt.term.word.Polynomials;
import org.jspecify.annotations.Nullable;

/**
 * The values of one word at which a formula holds.
 *
 * @param word the word, a sum without a constant
 * @param starts where each stretch of values begins, the first at zero, and whether it is in the set
 */
record WordSet(Term word, NavigableMap<BigInteger, Boolean> starts) {
    /** The set of a comparison in which only one word varies, and both sides move the same way; otherwise null. */
    static @Nullable WordSet of(Words words, Polynomials polynomials, Term atom) {
        List<Polynomial> sides = List.of(polynomials.of(atom.arg(0)), polynomials.of(atom.arg(1)));
        Polynomial moving = sides.get(sides.get(0).size() == 0 ? 1 : 0).withoutConstant();
        if (moving.size() == 0
                || (sides.get(1).size() > 0 && !sides.get(1).withoutConstant().equals(moving))) {
            return null;
        }
        Sort sort = atom.arg(0).sort();
        BigInteger slope = BigInteger.valueOf(
                moving.coefficient(moving.leaves().get(0)).equals(WordValues.ones(sort.width())) ? -1 : 1);
        NavigableMap<BigInteger, Boolean> starts = new TreeMap<>(Map.of(BigInteger.ZERO, false));
        for (Polynomial side : sides) {
            for (BigInteger target : List.of(
                    BigInteger.ZERO,
                    words.least(sort, true).bits(),
                    sides.get(0).constantPart(),
                    sides.get(1).constantPart())) {
                BigInteger meets = target.subtract(side.constantPart()).multiply(slope);
                starts.put(WordValues.wrapped(meets, sort.width()), false);
                starts.put(WordValues.wrapped(meets.add(BigInteger.ONE), sort.width()), false);
            }
        }
        starts.replaceAll((value, unused) -> holds(atom, sides, value.multiply(slope)));
        return new WordSet(moving.times(slope).toTerm(words), starts).merged();
    }

    private static boolean holds(Term atom, List<Polynomial> sides, BigInteger moved) {
        int width = atom.arg(0).width();
        BigInteger left = WordValues.wrapped(
                sides.get(0).constantPart().add(sides.get(0).size() == 0 ? BigInteger.ZERO : moved), width);
        BigInteger right = WordValues.wrapped(
                sides.get(1).constantPart().add(sides.get(1).size() == 0 ? BigInteger.ZERO : moved), width);
        return atom.isEquation() ? left.equals(right) : WordValues.holds(atom.operator(), width, left, right);
    }

    WordSet complement() {
        NavigableMap<BigInteger, Boolean> flipped = new TreeMap<>(starts);
        flipped.replaceAll((start, inside) -> !inside);
        return new WordSet(word, flipped);
    }

    /** The intersection or the union of sets of one word, in one sweep. */
    static WordSet join(List<WordSet> sets, boolean intersects) {
        Map<BigInteger, Integer> changes = new TreeMap<>();
        for (WordSet set : sets) {
            set.starts.forEach(
                    (start, inside) -> changes.merge(start, inside ? 1 : start.signum() == 0 ? 0 : -1, Integer::sum));
        }
        NavigableMap<BigInteger, Boolean> joined = new TreeMap<>();
        int count = 0;
        for (Map.Entry<BigInteger, Integer> change : changes.entrySet()) {
            count += change.getValue();
            joined.put(change.getKey(), intersects ? count == sets.size() : count > 0);
        }
        return new WordSet(sets.get(0).word, joined).merged();
    }

    private WordSet merged() {
        NavigableMap<BigInteger, Boolean> fewer = new TreeMap<>();
        starts.forEach((start, inside) -> {
            if (fewer.isEmpty() || !fewer.lastEntry().getValue().equals(inside)) {
                fewer.put(start, inside);
            }
        });
        return new WordSet(word, fewer);
    }

    /** The set as a disjunction of intervals, one of which may go around zero. */
    Term toTerm(TermFactory terms) {
        if (starts.size() == 1) {
            return terms.bool(starts.firstEntry().getValue());
        }
        boolean wraps = starts.firstEntry().getValue() && starts.lastEntry().getValue();
        List<Term> intervals = new ArrayList<>();
        starts.forEach((start, inside) -> {
            if (inside && !(wraps && start.signum() == 0)) {
                BigInteger end = Objects.requireNonNullElse(
                        starts.higherKey(start),
                        wraps ? Objects.requireNonNull(starts.higherKey(BigInteger.ZERO)) : BigInteger.ZERO);
                intervals.add(interval(
                        terms,
                        terms.words().value(start, word.sort()),
                        terms.words().value(end.subtract(BigInteger.ONE), word.sort())));
            }
        });
        return terms.or(intervals);
    }

    private Term interval(TermFactory terms, Term first, Term last) {
        Words words = terms.words();
        if (first == last) {
            return terms.equal(word, first);
        }
        for (boolean signed : new boolean[] {false, true}) {
            if (first == words.least(word.sort(), signed)) {
                return words.apply(WordOperator.order(signed, false), word, last);
            }
            if (last == words.greatest(word.sort(), signed)) {
                return words.apply(WordOperator.order(signed, false), first, word);
            }
        }
        boolean wraps = first.bits().compareTo(last.bits()) > 0;
        boolean signed = wraps && words.apply(WordOperator.SLE, first, last).isTrue();
        WordOperator order = WordOperator.order(signed, false);
        return terms.junction(
                wraps && !signed ? Kind.OR : Kind.AND,
                List.of(words.apply(order, first, word), words.apply(order, word, last)));
    }
}
