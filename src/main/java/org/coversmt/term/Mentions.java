package org.coversmt.term;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The symbols that some text mentioned, through its definitions and labels too, whatever simplification has left of
 * them. It is a view of the reader's log, so a chain of definitions takes linear space.
 */
public final class Mentions {
    public static final Mentions NONE = new Mentions(List.of(), 0, 0);

    private final List<Object> log;
    private final int from;
    private final int to;

    /** The items of the log are symbols and other mentions, and none of those in the range may change. */
    public Mentions(List<Object> log, int from, int to) {
        this.log = log;
        this.from = from;
        this.to = to;
    }

    public static Mentions of(Collection<?> symbolsAndMentions) {
        return new Mentions(new ArrayList<>(symbolsAndMentions), 0, symbolsAndMentions.size());
    }

    public static void collect(List<Mentions> roots, Set<Symbol> into) {
        List<Mentions> pending = new ArrayList<>(roots);
        Set<Mentions> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Mentions next = pending.remove(pending.size() - 1);
            for (Object item : seen.add(next) ? next.log.subList(next.from, next.to) : List.of()) {
                if (item instanceof Symbol symbol) {
                    into.add(symbol);
                } else {
                    pending.add((Mentions) item);
                }
            }
        }
    }
}
