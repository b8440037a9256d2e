package org.coversmt.cover.numbers;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Moves outwards each {@code ite} that has one number in its branches, until that number is only a summand of
 * comparisons.
 */
final class ChoiceLifting extends OperandWalker {
    private final NumberJob numbers;
    private final TermFactory terms;

    /** The {@code ite} terms whose value depends on the number. */
    private final Set<Term> choices;

    private final Map<Term, Term> results = new HashMap<>();

    private ChoiceLifting(NumberJob numbers, Set<Term> choices) {
        this.numbers = numbers;
        this.terms = numbers.terms;
        this.choices = choices;
    }

    static Term of(NumberJob numbers, Term formula, Set<Term> choices) {
        ChoiceLifting lifting = new ChoiceLifting(numbers, choices);
        lifting.walk(formula);
        return lifting.results.getOrDefault(formula, formula);
    }

    @Override
    protected @Nullable List<Term> enter(Term term) {
        if (results.containsKey(term) || !numbers.job.isOpen(term)) {
            return null;
        }
        LinearAtom atom = term.isComparison() ? LinearAtom.of(numbers.linear, term) : null;
        for (int i = atom == null ? -1 : atom.form().size() - 1; atom != null && i >= 0; i--) {
            Term leaf = numbers.linear.leaf(atom.form(), i);
            if (choices.contains(leaf)) {
                return List.of(terms.ite(leaf.arg(0), inBranch(atom, leaf, 1), inBranch(atom, leaf, 2)));
            }
        }
        return term.args();
    }

    private Term inBranch(LinearAtom atom, Term choice, int branch) {
        return atom.with(atom.form().substitute(choice.id(), numbers.linear.formOf(choice.arg(branch))))
                .toTerm(numbers.linear);
    }

    @Override
    protected void leave(Term term, List<Term> operands) {
        numbers.job.spend(4 + operands.size());
        Term[] args = new Term[operands.size()];
        for (int i = 0; i < args.length; i++) {
            args[i] = results.getOrDefault(operands.get(i), operands.get(i));
        }
        results.put(term, term.isComparison() && args.length == 1 ? args[0] : terms.withArguments(term, args));
    }
}
