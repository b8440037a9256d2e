package org.coversmt.api;

import java.util.Collection;
import org.coversmt.session.query.Eliminations;
import org.coversmt.session.query.Selection;

/**
 * Answers that need be right only where a formula holds, and do not repeat it. {@link Solver#given} makes this, and
 * describes each operation under the same name.
 */
public final class Given {
    private final Binding binding;
    private final Term given;

    Given(Binding binding, Term given) {
        this.binding = binding;
        this.given = given;
    }

    /** See {@link Solver#simplify}. */
    public Term simplify(Term term) {
        org.coversmt.term.Term checked = binding.closed(term);
        return ask(formulas -> formulas.simplified(checked));
    }

    /** See {@link Solver#cover}. */
    public Term cover(Term formula) {
        org.coversmt.term.Term checked = binding.formula(formula);
        return ask(formulas -> formulas.cover(checked).formula());
    }

    /** See {@link Solver#coverEliminating}. The given formula must not mention those symbols. */
    public Term coverEliminating(Collection<Function> symbols) {
        return coverOfAssertions(symbols, false);
    }

    /** See {@link Solver#coverKeeping}. The given formula must mention only symbols that are kept. */
    public Term coverKeeping(Collection<Function> symbols) {
        return coverOfAssertions(symbols, true);
    }

    /** See {@link Solver#withoutQuantifiers}. */
    public Term withoutQuantifiers(Term formula) {
        org.coversmt.term.Term checked = binding.formula(formula);
        return ask(formulas -> formulas.equivalent(checked));
    }

    private Term coverOfAssertions(Collection<Function> symbols, boolean keeping) {
        Selection selection = binding.selection(keeping, symbols);
        return ask(formulas -> formulas.coverOfAssertions(selection).formula());
    }

    private Term ask(java.util.function.Function<Eliminations, org.coversmt.term.Term> question) {
        org.coversmt.term.Term condition = binding.formula(given);
        return new Term(
                binding, binding.ask(() -> question.apply(binding.formulas().given(condition))));
    }
}
