package org.coversmt.api;

import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.coversmt.cover.Covers;
import org.coversmt.term.Symbol;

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
        return ask(binding.session.covers()::simplifying, covers -> covers.simplified(checked));
    }

    /** See {@link Solver#cover}. */
    public Term cover(Term formula) {
        org.coversmt.term.Term checked = binding.formula(formula);
        return ask(() -> binding.session.covers().exact(false, null), covers -> covers.ofExistential(checked));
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
        return ask(() -> binding.session.covers().exact(false, null), covers -> covers.withoutQuantifiers(checked));
    }

    private Term coverOfAssertions(Collection<Function> symbols, boolean keeping) {
        List<Symbol> listed = symbols.stream().map(binding::unwrap).toList();
        return ask(
                () -> binding.session.covers().exact(true, null),
                covers -> covers.of(
                        binding.session.stack().formulas(),
                        keeping ? covers.keeping(listed) : covers.eliminating(listed)));
    }

    private Term ask(
            Supplier<Covers> operations, java.util.function.Function<Covers, org.coversmt.term.Term> question) {
        org.coversmt.term.Term condition = binding.formula(given);
        return new Term(
                binding, binding.ask(() -> question.apply(operations.get().given(condition))));
    }
}
