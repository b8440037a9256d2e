package org.coversmt.system.net;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.graph.Data;
import org.coversmt.system.graph.Move;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * A Petri net with data. A marking has the number of tokens in each place.
 *
 * @param places their names
 * @param start the first value of each variable, in order of declaration
 * @param nextOf the symbol for the value that a transition writes to each variable
 */
public record Net(
        List<String> places,
        List<Net.Event> transitions,
        IntTuple initial,
        IntTuple end,
        Map<Symbol, Term> start,
        Map<Symbol, Symbol> nextOf) {
    /** What an arc does. */
    public enum Effect {
        TAKES,
        GIVES,
        INHIBITS,
        EMPTIES
    }

    /** An arc between a transition and a place. An inhibitor allows only fewer tokens than its weight. */
    public record Arc(Effect effect, int place, int weight) {}

    /**
     * A transition. It has at most one arc that takes from a place.
     *
     * @param move has its name, which no other has, and its guard with the bounds on what it writes
     * @param written its guard as in the file
     */
    public record Event(Move move, List<Arc> arcs, String written, boolean invisible) {
        /** The marking after it, or null if the tokens do not allow it. */
        public @Nullable IntTuple fired(IntTuple marking) {
            for (Arc arc : arcs) {
                if (arc.effect() == Effect.TAKES
                        ? marking.get(arc.place()) < arc.weight()
                        : arc.effect() == Effect.INHIBITS && marking.get(arc.place()) >= arc.weight()) {
                    return null;
                }
            }
            int[] tokens = IntStream.range(0, marking.size()).map(marking::get).toArray();
            arcs.stream()
                    .filter(arc -> arc.effect() == Effect.TAKES)
                    .forEach(arc -> tokens[arc.place()] -= arc.weight());
            arcs.stream().filter(arc -> arc.effect() == Effect.EMPTIES).forEach(arc -> tokens[arc.place()] = 0);
            for (Arc arc : arcs) {
                tokens[arc.place()] += arc.effect() == Effect.GIVES ? arc.weight() : 0;
                if (tokens[arc.place()] < 0) {
                    throw new GaveUp("a place gets more tokens than can be counted");
                }
            }
            return new IntTuple(tokens);
        }
    }

    /** Whether a marking has all the tokens of another, and more. */
    public static boolean exceeds(IntTuple marking, IntTuple other) {
        return !marking.equals(other)
                && IntStream.range(0, marking.size()).allMatch(place -> marking.get(place) >= other.get(place));
    }

    public Data data() {
        return new Data(start.keySet(), Set.of(), List.of());
    }

    /** That each variable has its first value. */
    public Term startsWith(TermFactory terms) {
        return terms.and(start.entrySet().stream()
                .map(value -> terms.equal(terms.constant(value.getKey()), value.getValue()))
                .toList());
    }
}
