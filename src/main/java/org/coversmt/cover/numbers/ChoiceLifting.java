package org.coversmt.cover.numbers;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.term.Kind;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.linear.LinearAtom;
import org.jspecify.annotations.Nullable;

/** Moves the conditions of some summands outwards: the comparison becomes a choice between two that lack the condition. */
final class ChoiceLifting extends OperandWalker {
    private final NumberJob numbers;
    private final TermFactory terms;

    /** Each is an {@code ite}, or has an {@link #openCondition}. */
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
                return List.of(lifted(atom, leaf));
            }
        }
        return term.args();
    }

    /** An outermost formula within a term that mentions an eliminated symbol, or null if there is none. */
    static @Nullable Term openCondition(NumberJob numbers, Term term) {
        TermIntMap reached = new TermIntMap();
        reached.add(term);
        for (int index = 0; index < reached.size(); index++) {
            for (Term arg : reached.key(index).args()) {
                if (numbers.job.isOpen(arg) && reached.add(arg) && arg.isBool()) {
                    return arg;
                }
            }
        }
        return null;
    }

    private Term lifted(LinearAtom atom, Term leaf) {
        if (leaf.kind() == Kind.ITE) {
            return terms.ite(leaf.arg(0), with(atom, leaf, leaf.arg(1)), with(atom, leaf, leaf.arg(2)));
        }
        Term condition = Objects.requireNonNull(openCondition(numbers, leaf));
        return terms.ite(
                condition,
                with(atom, leaf, assuming(condition, true, leaf)),
                with(atom, leaf, assuming(condition, false, leaf)));
    }

    private Term assuming(Term condition, boolean value, Term leaf) {
        return new Substitution(terms, Map.of(condition, terms.bool(value)), numbers.job.budget()).rewrite(leaf);
    }

    private Term with(LinearAtom atom, Term leaf, Term replacement) {
        return atom.with(atom.form().substitute(leaf.id(), numbers.linear.formOf(replacement)))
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
