package org.coversmt.cover.structure;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.term.Kind;
import org.coversmt.term.StoreChain;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;

/**
 * An array that stores, and choices between such, make of one other. It agrees with that one outside their indexes.
 *
 * @param base the array under them all
 * @param indexes those of the stores, outermost first
 */
record WriteTree(Term base, Set<Term> indexes) {
    /** Where a choice leads to several bases, the base is the array below the outermost stores. */
    static WriteTree of(Term array) {
        TermIntMap reached = new TermIntMap();
        reached.add(array);
        Set<Term> indexes = new LinkedHashSet<>();
        List<Term> bases = new ArrayList<>();
        for (int index = 0; index < reached.size() && bases.size() < 2; index++) {
            Term term = reached.key(index);
            if (term.has(Symbol.Role.STORE)) {
                indexes.add(term.arg(1));
                reached.add(term.arg(0));
            } else if (term.kind() == Kind.ITE) {
                reached.add(term.arg(1));
                reached.add(term.arg(2));
            } else {
                bases.add(term);
            }
        }
        StoreChain chain = StoreChain.of(array);
        return bases.size() == 1
                ? new WriteTree(bases.get(0), indexes)
                : new WriteTree(chain.base(), new LinkedHashSet<>(chain.indexes()));
    }
}
