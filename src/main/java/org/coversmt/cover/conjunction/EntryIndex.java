package org.coversmt.cover.conjunction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Term;

/**
 * Entries by pattern and then by value. Two entries have a consequence just when their patterns agree and their
 * values differ, so finding the partners of an entry costs no more than writing down the consequences.
 */
final class EntryIndex {
    private final Residue residue;
    private final Map<IntTuple, ListMap<Term, Fact>> byPattern = new HashMap<>();

    EntryIndex(Residue residue) {
        this.residue = residue;
    }

    /** Adds an entry, and returns the earlier ones with which it has a consequence. */
    List<Fact> add(Fact entry) {
        IntTuple pattern = residue.pattern(entry.left());
        ListMap<Term, Fact> byValue = byPattern.get(pattern);
        if (byValue == null) {
            byValue = new ListMap<>();
            byPattern.put(pattern, byValue);
        }
        List<Fact> partners = new ArrayList<>();
        for (List<Fact> sameValue : byValue.lists()) {
            if (sameValue.get(0).right() != entry.right()) {
                partners.addAll(sameValue);
            }
        }
        byValue.add(entry.right(), entry);
        return partners;
    }
}
