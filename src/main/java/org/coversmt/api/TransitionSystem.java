package org.coversmt.api;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.session.AnnotatedSystem;
import org.coversmt.session.Losses;
import org.coversmt.session.names.Annotation;
import org.coversmt.session.query.Safety;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * A system to check for safety, made by {@link Solver#transitionSystem()}. Its functions are a read-only database, of
 * which the solver's assertions and axioms hold. A constant that is no state variable is an input, new at each step,
 * unless an assertion mentions it or it is made {@link #rigid}.
 */
public final class TransitionSystem {
    private record Part(
            Annotation.Role role, Term term, @Nullable Term next, int number) {}

    private final Binding binding;
    private final List<Part> parts = new ArrayList<>();
    private int properties;

    TransitionSystem(Binding binding) {
        this.binding = binding;
    }

    /** Adds a state variable: a declared constant, and another of its sort for its next value. */
    public TransitionSystem state(Term current, Term next) {
        if (constant(current).range() != constant(next).range() || current.equals(next)) {
            throw new SolverException("a state variable needs two constants of the same sort");
        }
        parts.add(new Part(Annotation.Role.NEXT, current, next, 0));
        return this;
    }

    /** Makes a declared constant part of the database, so that no step changes it. */
    public TransitionSystem rigid(Term constant) {
        constant(constant);
        parts.add(new Part(Annotation.Role.GLOBAL, constant, null, 0));
        return this;
    }

    /** Adds a conjunct of the initial condition. */
    public TransitionSystem initial(Term formula) {
        return add(Annotation.Role.INIT, formula, 0);
    }

    /** Adds a conjunct of the transition relation, over the state, the inputs and the next state. */
    public TransitionSystem transition(Term formula) {
        return add(Annotation.Role.TRANS, formula, 0);
    }

    /**
     * Adds a property of every state, or of every step if it mentions the next state. Properties are numbered from
     * zero.
     */
    public TransitionSystem property(Term formula) {
        add(Annotation.Role.PROPERTY, formula, properties);
        properties++;
        return this;
    }

    /** Whether every property holds in every run, over every database. A timeout or a cancellation makes it unknown. */
    public SafetyResult check() {
        List<Annotation> annotations = parts.stream()
                .map(part -> new Annotation(
                        part.role(),
                        binding.closed(part.term()),
                        part.next() == null ? null : constant(part.next()),
                        part.number()))
                .toList();
        return binding.ask(() -> {
            var system = AnnotatedSystem.of(binding.session, annotations, Losses.ANY_PROPERTY);
            if (system == null) {
                throw new SolverException("the system has no property");
            }
            return new SafetyResult(binding, Safety.check(binding.session, system, Losses.ANY_PROPERTY));
        });
    }

    private TransitionSystem add(Annotation.Role role, Term formula, int number) {
        binding.formula(formula);
        parts.add(new Part(role, formula, null, number));
        return this;
    }

    private Symbol constant(Term term) {
        org.coversmt.term.Term live = binding.closed(term);
        if (!live.isConstant() || live.symbol().role() != Symbol.Role.DECLARED) {
            throw new SolverException("expected a declared constant, not " + term);
        }
        return live.symbol();
    }
}
