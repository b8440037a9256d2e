package org.coversmt.refine.quantifier;

import java.util.List;
import org.coversmt.model.Evaluator;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/** The subterms on which the values of some formulas rest in a model: of a true disjunction one disjunct, of a choice one branch. */
final class Relevance {
    private Relevance() {}

    static List<Term> of(Evaluator model, List<Term> formulas) {
        TermIntMap needed = new TermIntMap();
        formulas.forEach(needed::add);
        for (int index = 0; index < needed.size(); index++) {
            Term term = needed.key(index);
            Term decisive = decisive(model, term, needed);
            if (term.kind() == Kind.ITE) {
                needed.add(term.arg(0));
                needed.add(term.arg(model.holds(term.arg(0)) ? 1 : 2));
            } else if (decisive != null) {
                needed.add(decisive);
            } else {
                term.args().forEach(needed::add);
            }
        }
        return needed.keys();
    }

    /** An operand that alone gives a junction its value, if possible one that is needed anyway. */
    private static @Nullable Term decisive(Evaluator model, Term term, TermIntMap needed) {
        Term found = null;
        for (int i = 0; Junctions.kindOf(term) != null && !term.isNegation() && i < term.arity(); i++) {
            boolean deciding = term.kind() == Kind.OR || (term.kind() == Kind.IMPLIES && i == 1);
            if (model.holds(term.arg(i)) == deciding
                    && (found == null || needed.contains(term.arg(i).atom()))) {
                found = term.arg(i);
            }
        }
        return found;
    }
}
