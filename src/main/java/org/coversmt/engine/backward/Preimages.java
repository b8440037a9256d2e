package org.coversmt.engine.backward;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.Elimination;
import org.coversmt.system.Transition;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * The states from which a transition leads into a cube, as formulas in which inputs are still free.
 *
 * <p>A hidden variable is treated as one more input, and a universal guard is asked only of the indexes that the cube
 * names. Both can only make a preimage larger.
 */
final class Preimages {
    private final TermFactory terms;
    private final TransitionSystem system;
    private final Indexes indexes;
    private final Set<Symbol> hidden;
    private final Elimination existentials;
    private final Rewriter hiding;
    private final IdentityHashMap<Transition, List<Step>> steps = new IdentityHashMap<>();

    Preimages(TermFactory terms, TransitionSystem system, Indexes indexes, Set<Symbol> hidden) {
        this.terms = terms;
        this.system = system;
        this.indexes = indexes;
        this.hidden = hidden;
        List<Symbol> constants = new ArrayList<>(system.inputs());
        constants.addAll(hidden);
        existentials = Elimination.ofExactly(constants);
        hiding = new Hiding();
    }

    /** The constants to eliminate from preimages. They grow as preimages are made. */
    Elimination existentials() {
        return existentials;
    }

    /**
     * The conjuncts of the preimage in which the transition picks the index at position {@code chosen}, among the first
     * {@code indexCount}. Null if it plainly holds no state outside the cube.
     */
    @Nullable
    List<Term> of(Cube cube, Transition transition, int chosen, int indexCount) {
        List<Step> byChoice = steps.computeIfAbsent(transition, unused -> new ArrayList<>());
        while (byChoice.size() <= chosen) {
            byChoice.add(new Step(transition, indexes.get(byChoice.size())));
        }
        Step step = byChoice.get(chosen);
        List<Term> conjuncts = new ArrayList<>();
        for (Term literal : cube.literals()) {
            Term before = step.rewrite(literal);
            if (before.isFalse()) {
                return null;
            }
            conjuncts.add(before);
        }
        if (conjuncts.equals(cube.literals())) {
            return null;
        }
        conjuncts.addAll(step.guard);
        for (int position = 0; position < indexCount; position++) {
            conjuncts.add(step.universalGuardAt(position));
        }
        return conjuncts;
    }

    /** A transition at one chosen index. As a rewriter, it puts the new value of each variable in its place. */
    private final class Step extends Rewriter {
        final List<Term> guard;
        private final Transition transition;
        private final Term chosen;
        private final List<Term> universalGuards = new ArrayList<>();

        Step(Transition transition, Term chosen) {
            super(Preimages.this.terms);
            this.transition = transition;
            this.chosen = chosen;
            guard = Junctions.conjuncts(terms, at(transition.guard(), chosen));
        }

        Term universalGuardAt(int position) {
            while (universalGuards.size() <= position) {
                universalGuards.add(
                        at(system.universalCondition(terms, transition), indexes.get(universalGuards.size())));
            }
            return universalGuards.get(position);
        }

        @Override
        protected @Nullable Term replacement(Term term) {
            Term update = term.isApplication() ? transition.updates().get(term.symbol()) : null;
            return update == null ? null : at(update, term.isConstant() ? chosen : term.arg(0));
        }

        private Term at(Term term, Term index) {
            return hiding.rewrite(
                    new Substitution(terms, Map.of(system.chosenIndex(), chosen, system.anyIndex(), index))
                            .rewrite(term));
        }
    }

    /** Turns each cell of a hidden array into a constant of its own, which is exact because the indexes differ. */
    private final class Hiding extends Rewriter {
        Hiding() {
            super(Preimages.this.terms);
        }

        @Override
        protected @Nullable Term replacement(Term term) {
            if (!term.isApplication() || term.isConstant() || !hidden.contains(term.symbol())) {
                return null;
            }
            Term cell = terms.variable(
                    term.symbol().name() + "." + term.arg(0).symbol().name(), term.sort());
            existentials.addVariable(cell.symbol());
            return cell;
        }
    }
}
