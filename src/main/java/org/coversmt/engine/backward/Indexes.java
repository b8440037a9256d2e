package org.coversmt.engine.backward;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;

/**
 * The index variables of cubes, z1, z2 and so on. Those of one cube are pairwise different, so they are values. Since
 * the set of indexes may be small, what is said of one is guarded by a flag that says it exists.
 */
final class Indexes {
    private final TermFactory terms;
    private final Sort sort;
    private final TermIntMap values = new TermIntMap();
    private final List<Term> existenceFlags = new ArrayList<>();

    Indexes(TermFactory terms, Sort sort) {
        this.terms = terms;
        this.sort = sort;
    }

    Term get(int position) {
        while (values.size() <= position) {
            values.add(terms.constant(terms.value("z" + (values.size() + 1), sort)));
            existenceFlags.add(terms.variable("exists", Sort.BOOL));
        }
        return values.key(position);
    }

    /** The flags of the first indexes. */
    List<Term> existence(int count) {
        get(count);
        return List.copyOf(existenceFlags.subList(0, count));
    }

    /** The positions of the indexes in some terms, ascending. */
    int[] positionsIn(List<Term> formulas) {
        IntVector positions = new IntVector();
        for (Term term : Subterms.of(formulas).keys()) {
            if (values.contains(term)) {
                positions.add(values.indexOf(term));
            }
        }
        positions.sort();
        return positions.toArray();
    }

    /** Moves each index at a position of {@code from} to the matching position of {@code to}. */
    Substitution moving(int[] from, int[] to) {
        Map<Term, Term> moves = new HashMap<>();
        for (int i = 0; i < from.length; i++) {
            moves.put(get(from[i]), get(to[i]));
        }
        return new Substitution(terms, moves);
    }
}
