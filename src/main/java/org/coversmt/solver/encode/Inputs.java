package org.coversmt.solver.encode;

import java.util.List;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/** The formulas that a solver is given, as its clausifier gets them: with their words rewritten. A theory's lemmas must name its own terms, so they do not come here. */
public final class Inputs {
    private Inputs() {}

    /** Solves the equations among formulas that are about to be asserted, while their constants are still unused. */
    public static void prepare(TermFactory terms, Clausifier clausifier, List<Term> formulas) {
        boolean hasWords = false;
        boolean hasNumbers = false;
        for (Term formula : formulas) {
            clausifier.expect(formula);
            hasWords |= formula.hasWords();
            hasNumbers |= formula.hasNumbers();
        }
        List<Term> rewritten = formulas;
        if (hasWords) {
            clausifier.words().define(Junctions.conjuncts(terms, formulas));
            rewritten = formulas.stream()
                    .map(formula -> normal(clausifier, formula))
                    .toList();
        }
        if (hasNumbers) {
            clausifier.solveEquations(rewritten);
        }
    }

    public static Term normal(Clausifier clausifier, Term term) {
        return term.hasWords() ? clausifier.words().normal(term) : term;
    }
}
