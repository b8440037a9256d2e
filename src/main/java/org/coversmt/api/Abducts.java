package org.coversmt.api;

import java.util.Collection;
import java.util.Optional;
import org.coversmt.session.query.Selection;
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
        return ask(binding.selection(true, symbols));
    }

    /** The condition without some symbols. */
    public Optional<Term> eliminating(Collection<Function> symbols) {
        return ask(binding.selection(false, symbols));
    }

    /** A condition over few of the goal's symbols, which the solver chooses. */
    public Optional<Term> overFewSymbols() {
        return ask(null);
    }

    private Optional<Term> ask(@Nullable Selection selection) {
        org.coversmt.term.Term checked = binding.formula(goal);
        return binding.ask(() -> Optional.ofNullable(binding.formulas().abduct(checked, selection)))
                .map(abduct -> new Term(binding, abduct));
    }
}
