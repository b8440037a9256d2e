package org.coversmt.session.query;

import java.util.Map;
import org.coversmt.evidence.horn.Solutions;
import org.coversmt.model.Macro;
import org.coversmt.model.Model;
import org.coversmt.session.Session;
import org.coversmt.support.Rejection;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * What a satisfiable check makes of every symbol.
 *
 * @param model the values of the symbols that are no predicates of Horn clauses
 * @param predicates the definitions of those that are, whose terms may have been released
 */
public record Interpretation(Model model, Map<Symbol, Macro> predicates) {
    /** A closed term as one that has the same value and that the model alone can evaluate. */
    public Term evaluable(Session session, Term term) {
        Term defined = predicates.isEmpty() ? term : withDefinitions(session.terms(), term);
        Term plain = defined.hasQuantifier() ? session.quantifiers().rewrite(defined) : defined;
        if (plain.hasQuantifier()) {
            throw Rejection.invalid(
                    "a model evaluates only quantifier-free terms, and quantifiers that can be eliminated");
        }
        return plain;
    }

    private Term withDefinitions(TermFactory factory, Term term) {
        return new Rewriter(factory) {
            @Override
            protected @Nullable Term replacement(Term part) {
                return null;
            }

            @Override
            protected Term rebuild(Term part, Term[] args) {
                Term rebuilt = super.rebuild(part, args);
                return part.isApplication() && predicates.containsKey(part.symbol())
                        ? Solutions.applied(terms, predicates, rebuilt)
                        : rebuilt;
            }
        }.rewrite(term);
    }
}
