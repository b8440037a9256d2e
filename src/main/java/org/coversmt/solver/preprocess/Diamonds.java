package org.coversmt.solver.preprocess;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;

/**
 * Finds diamonds in the graph of equations: two terms joined by several paths that touch nothing else. Whichever path
 * holds, the two are equal, but the input has no atom that says so. {@link CommonEqualities} finds that equation when
 * the paths are the branches of one disjunction; this finds it however the choice is encoded.
 */
public final class Diamonds {
    private Diamonds() {}

    /** For each diamond among the equations in {@code atoms}, the equation between its ends. It need not hold. */
    public static List<Term> shortcuts(TermFactory terms, List<Term> atoms) {
        TermIntMap vertices = new TermIntMap();
        IntVector ends = new IntVector();
        for (Term atom : atoms) {
            if (atom.isEquation() && !atom.isComparison()) {
                ends.add(vertices.number(atom.arg(0)));
                ends.add(vertices.number(atom.arg(1)));
            }
        }
        int[] degrees = new int[vertices.size()];
        // For a vertex of degree two, this and the neighbour that a walk came from give the other neighbour.
        int[] neighboursXor = new int[vertices.size()];
        for (int i = 0; i < ends.size(); i++) {
            degrees[ends.get(i)]++;
            neighboursXor[ends.get(i)] ^= ends.get(i ^ 1);
        }
        Set<IntTuple> joined = new HashSet<>();
        TermIntMap shortcuts = new TermIntMap();
        for (int i = 0; i < ends.size(); i++) {
            int start = ends.get(i);
            int previous = start;
            int current = ends.get(i ^ 1);
            while (degrees[start] > 2 && degrees[current] == 2) {
                int next = neighboursXor[current] ^ previous;
                previous = current;
                current = next;
            }
            if (previous != start && start < current && !joined.add(new IntTuple(start, current))) {
                shortcuts.add(terms.equal(vertices.key(start), vertices.key(current)));
            }
        }
        return shortcuts.keys();
    }
}
