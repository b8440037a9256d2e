package org.coversmt.term.word;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.WordOperator;
import org.coversmt.term.formula.Junctions;

/** Finds the equations between words that a conjunction asserts, also by cases or through words of one bit that stand for formulas. */
final class Equations {
    private Equations() {}

    /** By each formula that is asserted and is equivalent to an equation, that equation. */
    static Map<Term, Term> among(TermFactory terms, List<Term> conjuncts) {
        Map<Term, Term> equations = new LinkedHashMap<>();
        TermIntMap asserted = new TermIntMap();
        conjuncts.forEach(asserted::add);
        for (int index = 0; index < asserted.size(); index++) {
            Term formula = asserted.key(index);
            Term atom = formula.atom();
            if (atom.isWordEquation() && atom.arg(0).width() == 1 && atom.arg(1).isWordValue()) {
                consequences(terms, atom.arg(0), atom.arg(1).bits().testBit(0) != formula.isNegation())
                        .forEach(asserted::add);
            }
            Term equation = formula.kind() == Kind.ITE ? ofChoice(terms, formula) : formula;
            if (equation.isWordEquation()) {
                equations.put(formula, equation);
            }
        }
        return equations;
    }

    private static List<Term> consequences(TermFactory terms, Term bit, boolean isSet) {
        if (bit.kind() == Kind.ITE && bit.arg(1).isWordValue() && bit.arg(2).isWordValue()) {
            return Junctions.conjuncts(
                    terms, terms.withSign(bit.arg(0), bit.arg(1).bits().testBit(0) == isSet));
        }
        boolean negates = bit.is(WordOperator.NOT);
        if (!negates && !bit.is(isSet ? WordOperator.AND : WordOperator.OR)) {
            return List.of();
        }
        return bit.args().stream()
                .map(operand -> terms.withSign(terms.words().bit(0, operand), isSet != negates))
                .toList();
    }

    private static Term ofChoice(TermFactory terms, Term choice) {
        Term then = choice.arg(1);
        Term otherwise = choice.arg(2);
        for (int side = 0; side < 2 && then.isWordEquation() && otherwise.isWordEquation(); side++) {
            int same = otherwise.args().indexOf(then.arg(side));
            if (same >= 0 && then.arg(side).isConstant()) {
                return terms.equal(
                        then.arg(side), terms.ite(choice.arg(0), then.arg(1 - side), otherwise.arg(1 - same)));
            }
        }
        return choice;
    }
}
