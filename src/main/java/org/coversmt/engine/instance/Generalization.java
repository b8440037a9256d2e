package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes a blocked pattern as small as it can be, so that its lemma says much. Rows go first: a lemma about few rows holds at other sizes too. */
final class Generalization {
    private final Frames frames;
    private final int level;
    private Pattern pattern;

    private Generalization(Frames frames, Pattern blocked, int level) {
        this.frames = frames;
        this.level = level;
        pattern = blocked;
    }

    static Pattern of(Frames frames, Pattern blocked, int level) {
        Generalization work = new Generalization(frames, blocked, level);
        work.dropRows();
        work.dropKinds();
        work.dropLiterals();
        work.dropRows();
        return work.pattern.withCoincidences(wider -> frames.blocking(wider, level) != null);
    }

    private void dropRows() {
        for (int row = pattern.sorts().size() - 1; row >= 0; row--) {
            BitSet others = new BitSet();
            others.set(0, pattern.sorts().size());
            others.clear(row);
            Pattern fewer = pattern.restrictedTo(others);
            pattern = frames.blocking(fewer, level) == null ? pattern : fewer;
        }
    }

    /** A refutation uses whatever it meets first, so the disliked kinds of literal are taken away before any is trusted. */
    private void dropKinds() {
        for (Atom.Origin origin :
                List.of(Atom.Origin.COVER, Atom.Origin.QUANTIFIED, Atom.Origin.COMPARISON, Atom.Origin.DATABASE)) {
            Pattern fewer = pattern.with(pattern.literals().stream()
                    .filter(literal -> literal.atom().origin() != origin)
                    .toList());
            pattern = fewer.literals().size() == pattern.literals().size() || frames.blocking(fewer, level) == null
                    ? pattern
                    : fewer;
        }
    }

    private void dropLiterals() {
        shrinkTo(pattern);
        Set<Pattern.Literal> tried = new HashSet<>();
        for (int position = pattern.literals().size() - 1;
                position >= 0;
                position = Math.min(position, pattern.literals().size()) - 1) {
            if (tried.add(pattern.literals().get(position))) {
                List<Pattern.Literal> others = new ArrayList<>(pattern.literals());
                others.remove(position);
                shrinkTo(pattern.with(others));
            }
        }
    }

    private void shrinkTo(Pattern fewer) {
        BitSet needed = frames.blocking(fewer, level);
        if (needed != null) {
            int rows = fewer.sorts().size();
            pattern = fewer.with(needed.stream()
                    .filter(number -> number >= rows)
                    .mapToObj(number -> fewer.literals().get(number - rows))
                    .toList());
        }
    }
}
