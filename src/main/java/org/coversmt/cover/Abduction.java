package org.coversmt.cover;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.coversmt.cover.equivalent.Quantifiers;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Skolemizer;
import org.jspecify.annotations.Nullable;

/** The weakest condition under which some assertions imply a goal: the negated cover of the assertions and the negated goal. */
public final class Abduction {
    private static final long TICKS_TO_DROP_A_SYMBOL = 200_000;
    private static final long TICKS_TO_CHOOSE_SYMBOLS = 2_000_000;

    private final Covers covers;
    private final Workspace workspace;
    private final List<Term> assertions;
    private final Term goal;
    private final Term counterexamples;

    /** The assertions have no quantifier, and the goal is closed. */
    Abduction(Covers covers, Workspace workspace, Quantifiers quantifiers, List<Term> assertions, Term goal) {
        this.covers = covers;
        this.workspace = workspace;
        this.assertions = assertions;
        this.goal = goal;
        TermFactory terms = workspace.terms();
        Term denial = Skolemizer.strip(terms, quantifiers.existential(terms.not(goal)));
        if (denial == null) {
            throw Rejection.unsupported("a goal cannot have an existential quantifier that cannot be eliminated");
        }
        counterexamples = terms.and(terms.and(assertions), denial);
    }

    /** The weakest abduct over the kept symbols, or null if that contradicts the assertions. */
    public @Nullable Term over(Elimination elimination) {
        Term abduct = consistent(elimination);
        return abduct == null ? null : covers.small(abduct, null);
    }

    /**
     * The same over few symbols: those of the goal, less each constant that a bounded effort can do without. A goal that is
     * consistent with the assertions has an abduct over its own symbols, itself at worst.
     */
    public @Nullable Term overFewSymbols() {
        Budget budget = workspace.budget();
        Set<Symbol> kept = Subterms.freeSymbols(goal);
        long lastTick = budget.ticks() + TICKS_TO_CHOOSE_SYMBOLS;
        Term best = null;
        for (Symbol symbol : List.copyOf(kept)) {
            if (symbol.role() == Symbol.Role.DECLARED && symbol.arity() == 0 && budget.ticks() < lastTick) {
                kept.remove(symbol);
                Term abduct = briefly(kept);
                best = abduct == null ? best : abduct;
                if (abduct == null) {
                    kept.add(symbol);
                }
            }
        }
        best = best == null ? briefly(kept) : best;
        if (best == null && !goal.hasQuantifier()) {
            return isConsistent(goal) ? covers.small(goal, null) : null;
        }
        return best == null ? over(covers.keeping(kept)) : covers.small(best, null);
    }

    /** One case of the weakest abduct, which is the first of the earlier ones; with values for its constants if it has only that case. */
    public static @Nullable Term after(Workspace workspace, List<Term> assertions, List<Term> earlier) {
        TermFactory terms = workspace.terms();
        Term weakest = terms.and(terms.and(assertions), earlier.get(0));
        Model model = workspace.modelOf(List.of(weakest, terms.not(terms.or(earlier.subList(1, earlier.size())))));
        if (model == null) {
            return null;
        }
        Evaluator values = new Evaluator(model);
        List<Term> literals = new ArrayList<>(Implicant.literals(terms, values, earlier.subList(0, 1)));
        Iterator<Term> parts = Subterms.of(earlier.get(0)).keys().stream()
                .filter(term -> term.has(Symbol.Role.DECLARED))
                .iterator();
        while (workspace.implies(weakest, terms.and(literals))) {
            if (!parts.hasNext()) {
                return null;
            }
            Term part = parts.next();
            literals.add(terms.equal(part, Objects.requireNonNullElse(values.valueTerm(terms, part), part)));
        }
        return new SmallForms(workspace).of(terms.and(literals));
    }

    private @Nullable Term briefly(Set<Symbol> kept) {
        try {
            return workspace.budget().attempt(TICKS_TO_DROP_A_SYMBOL, () -> consistent(covers.keeping(kept)));
        } catch (Rejection noCover) {
            return null;
        }
    }

    private @Nullable Term consistent(Elimination elimination) {
        Term abduct = workspace
                .terms()
                .not(covers.prunedCover(counterexamples, elimination).formula());
        return isConsistent(abduct) ? abduct : null;
    }

    private boolean isConsistent(Term formula) {
        List<Term> all = new ArrayList<>(assertions);
        all.add(formula);
        return workspace.isSatisfiable(all);
    }
}
