package org.coversmt.reach.ic3;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.coversmt.cover.job.Elimination;
import org.coversmt.number.Rational;
import org.coversmt.reach.system.Relation;
import org.coversmt.reach.system.Renaming;
import org.coversmt.reach.system.TransitionSystem;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Junctions;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * An inductive invariant of a simple shape, which IC3 would find only with many frames or not at all. It is found in
 * three {@link Weakening}s: what holds in every reachable state; the flags that every state on a way to a bad one has,
 * such as "the environment has behaved so far"; and what holds in every reachable state that has those flags.
 */
final class SimpleInvariant {
    /** The equations take cubic time. */
    private static final int MOST_NUMBERS = 200;

    private final Workspace workspace;
    private final TermFactory terms;
    private final TransitionSystem system;
    private final Relation relation;
    private final UnaryOperator<Term> primed;
    private final List<Term> flags = new ArrayList<>();
    private final List<Term> numbers = new ArrayList<>();
    private final List<Term> candidates;
    private Weakening current;
    private @Nullable Term always;
    private @Nullable Term doomed;

    SimpleInvariant(Workspace workspace, TransitionSystem system, Relation relation) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.system = system;
        this.relation = relation;
        primed = new Renaming(terms, relation.nextOf())::rewrite;
        Set<Term> found = new LinkedHashSet<>(stateConstraints());
        for (Symbol variable : system.variables()) {
            Term value = terms.constant(variable);
            if (value.isBool()) {
                flags.addAll(List.of(value, terms.not(value)));
            } else if (value.sort().isNumeric()) {
                Term zero = terms.arithmetic().numeral(Rational.ZERO, value.sort());
                found.addAll(List.of(
                        terms.arithmetic().lessEqual(zero, value),
                        terms.arithmetic().lessEqual(value, zero)));
                numbers.add(value);
            }
        }
        found.addAll(flags);
        candidates = new ArrayList<>(found);
        current = forwards(terms.bool(true));
    }

    /**
     * The conjuncts of the initial condition, and those of the relation that speak of the next state alone, as about
     * this one.
     */
    private List<Term> stateConstraints() {
        List<Term> constraints = new ArrayList<>(Junctions.conjuncts(terms, system.initial()));
        Map<Symbol, Symbol> currentOf = new HashMap<>();
        relation.nextOf().forEach((variable, next) -> currentOf.put(next, variable));
        Renaming unpriming = new Renaming(terms, currentOf);
        Elimination state = Elimination.ofExactly(system.variables());
        Junctions.conjuncts(terms, relation.formula()).stream()
                .filter(conjunct -> !state.isOpen(conjunct))
                .map(unpriming::rewrite)
                .forEach(constraints::add);
        constraints.removeIf(relation.stepSymbols(system));
        return constraints;
    }

    /** Returns the invariant after the last step, and until then null. */
    @Nullable
    Term step() {
        Term found = current.step();
        if (found == null) {
            return null;
        }
        if (always == null) {
            always = found;
            current = new Weakening(
                    workspace,
                    terms.and(known(always), system.anyBad(terms)),
                    steps(always),
                    primed,
                    UnaryOperator.identity(),
                    flags,
                    List.of());
            return null;
        }
        if (doomed != null || found.isValue()) {
            return terms.and(always, doomed == null ? terms.bool(true) : terms.implies(doomed, found));
        }
        doomed = found;
        current = forwards(terms.and(always, doomed));
        return null;
    }

    void recover() {
        current.recover();
    }

    private Weakening forwards(Term assumed) {
        return new Weakening(
                workspace,
                terms.and(known(assumed), system.initial()),
                steps(assumed),
                UnaryOperator.identity(),
                primed,
                candidates,
                numbers.size() > MOST_NUMBERS ? List.of() : numbers);
    }

    private Term known(Term assumed) {
        return terms.and(terms.and(system.background()), assumed);
    }

    private Term steps(Term assumed) {
        return terms.and(known(assumed), relation.formula(), primed.apply(assumed));
    }
}
