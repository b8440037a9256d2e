package org.coversmt.api;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.coversmt.cover.Abduction;
import org.coversmt.cover.Covers;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The weakest quantifier-free conditions that, with the assertions, imply a goal; {@link Solver#abducts} makes this. An
 * answer is empty if no such condition over its symbols is consistent with the assertions.
 */
public final class Abducts {
    private final Binding binding;
    private final Term goal;

    Abducts(Binding binding, Term goal) {
        this.binding = binding;
        this.goal = goal;
    }

    /** The condition over some symbols, and those that the axioms mention. */
    public Optional<Term> keeping(Collection<Function> symbols) {
        List<Symbol> listed = symbols.stream().map(binding::unwrap).toList();
        return ask((covers, abduction) -> abduction.over(covers.keeping(listed)));
    }

    /** The condition without some symbols. */
    public Optional<Term> eliminating(Collection<Function> symbols) {
        List<Symbol> listed = symbols.stream().map(binding::unwrap).toList();
        return ask((covers, abduction) -> abduction.over(covers.eliminating(listed)));
    }

    /** A condition over few of the goal's symbols, which the solver chooses. */
    public Optional<Term> overFewSymbols() {
        return ask((covers, abduction) -> abduction.overFewSymbols());
    }

    private Optional<Term> ask(BiFunction<Covers, Abduction, org.coversmt.term.@Nullable Term> question) {
        org.coversmt.term.Term checked = binding.formula(goal);
        return binding.ask(() -> {
                    Covers covers = binding.session.covers().exact(true, null);
                    return Optional.ofNullable(question.apply(
                            covers, covers.abduction(binding.session.stack().formulas(), checked)));
                })
                .map(abduct -> new Term(binding, abduct));
    }
}
