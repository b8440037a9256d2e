package org.coversmt.refine.datatype;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.refine.Candidate;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;

/** No value is a part of itself. */
final class Cycles {
    private Cycles() {}

    /** Adds a lemma against each cycle that a depth-first walk of the classes closes, and no class is in two of them. */
    static void exclude(Candidate candidate, Map<Integer, Term> built) {
        Set<Term> visited = new HashSet<>();
        for (Term root : built.values()) {
            if (root.sort().isRecursive() && visited.add(root)) {
                walk(candidate, built, root, visited);
            }
        }
    }

    private static void walk(Candidate candidate, Map<Integer, Term> built, Term root, Set<Term> visited) {
        TermIntMap path = new TermIntMap();
        IntVector positions = new IntVector();
        path.add(root);
        positions.add(0);
        while (path.size() > 0) {
            Term term = path.key(path.size() - 1);
            int position = positions.pop();
            if (position == term.arity()) {
                path.truncate(path.size() - 1);
                continue;
            }
            positions.add(position + 1);
            Term next =
                    term.arg(position).sort().isDatatype() ? built.get(candidate.element(term.arg(position))) : null;
            if (next != null && path.contains(next)) {
                List<Term> links = new ArrayList<>();
                for (int i = path.indexOf(next); i < path.size(); i++) {
                    links.add(candidate
                            .terms()
                            .equal(
                                    path.key(i).arg(positions.get(i) - 1),
                                    i + 1 < path.size() ? path.key(i + 1) : next));
                }
                candidate.addLemma(candidate.terms().not(candidate.terms().and(links)));
                return;
            }
            if (next != null && visited.add(next)) {
                path.add(next);
                positions.add(0);
            }
        }
    }
}
