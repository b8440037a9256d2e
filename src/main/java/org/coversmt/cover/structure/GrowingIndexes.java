package org.coversmt.cover.structure;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.support.collect.UnionFind;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/**
 * Whether equations between arrays stay true when a witness adds an element to a sort of indexes. They do if each group
 * of arrays that they link can hold one element there: that of its constant array, if it has just one. Without a store in
 * the group, constant arrays are equal or not whatever the size of the sort.
 */
final class GrowingIndexes {
    private final Job job;
    private final UnionFind groups = new UnionFind();
    private final Map<Symbol, Integer> functions = new HashMap<>();

    private GrowingIndexes(Job job) {
        this.job = job;
    }

    /** A constant array over a sort that may grow, which is linked to another, or null if there is none. */
    static @Nullable Term obstacle(Job job, List<Term> formulas) {
        TermIntMap all = Subterms.of(formulas);
        List<Term> constants = all.keys().stream()
                .filter(term -> term.has(Symbol.Role.CONSTANT_ARRAY)
                        && term.sort().array().index().holds(Sort.Family.DECLARED))
                .toList();
        boolean grows = constants.size() > 1
                && job.elimination().openSubterms(formulas.subList(0, 1)).keys().stream()
                        .anyMatch(term -> term.sort().holds(Sort.Family.DECLARED));
        return grows ? new GrowingIndexes(job).linked(all, constants) : null;
    }

    private @Nullable Term linked(TermIntMap all, List<Term> constants) {
        job.spend(all.size());
        for (int index = 0; index < all.size(); index++) {
            Term term = all.key(index);
            for (Term arg : term.args()) {
                if (arg.sort().hasArrays()) {
                    groups.union(index, all.indexOf(arg));
                }
            }
            // A call links its arguments to the parameters in the body.
            if (term.has(Symbol.Role.RECURSIVE)
                    || (term.isApplication()
                            && term.sort().hasArrays()
                            && FunctionShapes.isFreeFunction(term.symbol()))) {
                functions.putIfAbsent(term.symbol(), index);
                groups.union(index, functions.getOrDefault(term.symbol(), index));
            }
        }
        Set<Integer> written = new HashSet<>();
        for (int index = 0; index < all.size(); index++) {
            if (all.key(index).has(Symbol.Role.STORE)) {
                written.add(groups.find(index));
            }
        }
        Set<List<Object>> seen = new HashSet<>();
        for (Term constant : constants) {
            int group = groups.find(all.indexOf(constant));
            if (written.contains(group) && !seen.add(List.of(group, constant.sort()))) {
                return constant;
            }
        }
        return null;
    }
}
