package org.coversmt.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;

/** Drops the clauses of a conjunction that contain another, or dually the cubes of a disjunction, without a solver. */
final class Subsumption {
    private Subsumption() {}

    static List<Term> filter(TermFactory terms, Kind kind, List<Term> operands) {
        TermIntMap literals = new TermIntMap();
        IntVector occurrences = new IntVector();
        int[][] clauses = new int[operands.size()][];
        for (int index = 0; index < clauses.length; index++) {
            List<Term> members = Junctions.operands(terms, Junctions.dual(kind), operands.get(index));
            clauses[index] = new int[members.size()];
            for (int i = 0; i < members.size(); i++) {
                int literal = literals.number(members.get(i));
                if (literal == occurrences.size()) {
                    occurrences.add(0);
                }
                occurrences.set(literal, occurrences.get(literal) + 1);
                clauses[index][i] = literal;
            }
            Arrays.sort(clauses[index]);
        }
        // Each clause is listed under its rarest literal, which any clause that contains it must have.
        int[] firstListed = new int[literals.size()];
        int[] nextListed = new int[clauses.length];
        Arrays.fill(firstListed, -1);
        for (int index = 0; index < clauses.length; index++) {
            if (clauses[index].length > 0) {
                int rarest = rarest(clauses[index], occurrences);
                nextListed[index] = firstListed[rarest];
                firstListed[rarest] = index;
            }
        }
        List<Term> remaining = new ArrayList<>();
        for (int index = 0; index < clauses.length; index++) {
            if (!isSubsumed(index, clauses, firstListed, nextListed)) {
                remaining.add(operands.get(index));
            }
        }
        return remaining;
    }

    private static int rarest(int[] clause, IntVector occurrences) {
        int rarest = clause[0];
        for (int literal : clause) {
            rarest = occurrences.get(literal) < occurrences.get(rarest) ? literal : rarest;
        }
        return rarest;
    }

    private static boolean isSubsumed(int index, int[][] clauses, int[] firstListed, int[] nextListed) {
        int[] clause = clauses[index];
        for (int literal : clause) {
            for (int other = firstListed[literal]; other >= 0; other = nextListed[other]) {
                boolean comesFirst = clauses[other].length < clause.length
                        || (clauses[other].length == clause.length && other < index);
                if (comesFirst && contains(clause, clauses[other])) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean contains(int[] clause, int[] part) {
        for (int literal : part) {
            if (Arrays.binarySearch(clause, literal) < 0) {
                return false;
            }
        }
        return true;
    }
}
