package org.coversmt.solver.encode;

import java.util.List;
import org.coversmt.sat.SatSolver;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/**
 * Assumes in turn the cases of asserted disjunctions about words, for as long as that refutes them. Left to itself, the search decides bits
 * that make every case false, and learns clauses about all cases at once.
 */
public final class WordCases {
    private static final int CONFLICTS_PER_CASE = 1500;
    private static final int MOST_FAILURES = 2;

    private WordCases() {}

    /** The search keeps what it learns. The assumptions are as before when this returns. */
    public static void probe(TermFactory terms, Clausifier clausifier, SatSolver sat, IntVector assumptions) {
        List<Term> facts = clausifier.hasWords() ? clausifier.assertedFormulas() : List.of();
        int failures = 0;
        for (int i = 0; i < facts.size() && failures < MOST_FAILURES; i++) {
            Term fact = facts.get(i);
            List<Term> cases = fact.hasWords() && Junctions.is(Kind.OR, fact)
                    ? Junctions.unsharedOperands(terms, Kind.OR, fact)
                    : List.of();
            for (int place = 0;
                    cases.size() > 2 && place < cases.size() && clausifier.isEncoded(cases.get(place));
                    place++) {
                assumptions.add(clausifier.codeOf(cases.get(place)));
                SatSolver.Outcome outcome = sat.solve(assumptions, CONFLICTS_PER_CASE);
                assumptions.pop();
                if (outcome != SatSolver.Outcome.UNSATISFIABLE) {
                    failures++;
                    break;
                }
            }
        }
    }
}
