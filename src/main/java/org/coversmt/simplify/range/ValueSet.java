package org.coversmt.simplify.range;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.coversmt.number.Rational;
import org.coversmt.term.Kind;

/**
 * A union of intervals, as the places on the line where membership changes.
 *
 * @param startsInside whether the numbers before the first cut are members
 * @param cuts in ascending order
 */
public record ValueSet(boolean startsInside, List<Cut> cuts) {
    /** The place just before a number, or just after it. Over the integers every cut is before one. */
    public record Cut(Rational value, boolean after) implements Comparable<Cut> {
        @Override
        public int compareTo(Cut other) {
            int order = value.compareTo(other.value);
            return order != 0 ? order : Boolean.compare(after, other.after);
        }
    }

    static ValueSet below(Cut cut) {
        return new ValueSet(true, List.of(cut));
    }

    ValueSet complement() {
        return new ValueSet(!startsInside, cuts);
    }

    boolean isEmpty() {
        return !startsInside && cuts.isEmpty();
    }

    ValueSet intersection(ValueSet other) {
        List<Cut> changes = new ArrayList<>();
        boolean inOwn = startsInside;
        boolean inOther = other.startsInside;
        int own = 0;
        int others = 0;
        while (own < cuts.size() || others < other.cuts.size()) {
            int order = own == cuts.size()
                    ? 1
                    : others == other.cuts.size() ? -1 : cuts.get(own).compareTo(other.cuts.get(others));
            Cut cut = order <= 0 ? cuts.get(own) : other.cuts.get(others);
            boolean before = inOwn && inOther;
            if (order <= 0) {
                inOwn = !inOwn;
                own++;
            }
            if (order >= 0) {
                inOther = !inOther;
                others++;
            }
            if (before != (inOwn && inOther)) {
                changes.add(cut);
            }
        }
        return new ValueSet(startsInside && other.startsInside, changes);
    }

    ValueSet union(ValueSet other) {
        return complement().intersection(other.complement()).complement();
    }

    /** The intersection or the union of one or more sets, in pairs, so that many points take time n log n. */
    static ValueSet combine(Kind kind, List<ValueSet> sets) {
        Deque<ValueSet> pending = new ArrayDeque<>(sets);
        while (pending.size() > 1) {
            ValueSet first = pending.remove();
            pending.add(kind == Kind.AND ? first.intersection(pending.remove()) : first.union(pending.remove()));
        }
        return pending.remove();
    }

    /** The set with the fewest cuts that agrees with this one on the integers from zero up to a modulus. */
    ValueSet ofRemainders(Rational modulus) {
        boolean inside = startsInside;
        List<Cut> within = new ArrayList<>();
        for (Cut cut : cuts) {
            if (cut.value.signum() <= 0) {
                inside = !inside;
            } else if (cut.value.compareTo(modulus) < 0) {
                within.add(cut);
            }
        }
        return new ValueSet(inside, within);
    }
}
