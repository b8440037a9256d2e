package org.coversmt.api;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.coversmt.session.Losses;
import org.coversmt.session.names.Annotation;
import org.coversmt.session.names.NamedParts;
import org.coversmt.session.query.Safety;
import org.coversmt.system.table.MacroExpansion;
import org.coversmt.term.Mentions;
import org.coversmt.term.Symbol;

/**
 * A system to check for safety, made by {@link Solver#transitionSystem()}. A function that is no {@link #table} belongs to a read-only
 * database, of which the solver's assertions and axioms hold. A constant that is no state variable is an input, new at each step, unless an
 * assertion mentions it or it is made {@link #rigid}. Formulas may have any quantifiers.
 */
public final class TransitionSystem {
    private final Binding binding;

    /** Each makes its annotation from terms that are still in scope. */
    private final List<Supplier<Annotation>> parts = new ArrayList<>();

    private int properties;

    TransitionSystem(Binding binding) {
        this.binding = binding;
    }

    /** Adds a state variable: a declared constant, and another of its sort for its next value. */
    public TransitionSystem state(Term current, Term next) {
        if (constant(current).range() != constant(next).range() || current.equals(next)) {
            throw new SolverException("a state variable needs two constants of the same sort");
        }
        parts.add(() -> new Annotation(
                Annotation.Role.NEXT, binding.closed(current), constant(next), 0, Annotation.Source.NONE));
        return this;
    }

    /** Adds a function or relation to the state, with another of the same sorts for its next value. */
    public TransitionSystem table(Function current, Function next) {
        Symbol now = declared(current);
        if (!now.domain().equals(declared(next).domain())
                || now.range() != next.symbol.range()
                || current.equals(next)) {
            throw new SolverException("a table needs two functions of the same sorts");
        }
        parts.add(() -> new Annotation(
                Annotation.Role.NEXT,
                binding.terms()
                        .apply(
                                declared(current),
                                MacroExpansion.parameters(binding.terms(), now).toArray(new org.coversmt.term.Term[0])),
                declared(next),
                0,
                Annotation.Source.NONE));
        return this;
    }

    /** Makes a declared constant part of the database, so that no step changes it. */
    public TransitionSystem rigid(Term constant) {
        constant(constant);
        parts.add(() ->
                new Annotation(Annotation.Role.GLOBAL, binding.closed(constant), null, 0, Annotation.Source.NONE));
        return this;
    }

    /** Adds a conjunct of the initial condition. */
    public TransitionSystem initial(Term formula) {
        return add(Annotation.Role.INIT, formula, 0, "");
    }

    /** Adds a conjunct of the transition relation, over the state, the inputs and the next state. */
    public TransitionSystem transition(Term formula) {
        return add(Annotation.Role.TRANS, formula, 0, "");
    }

    /** Adds a kind of step. A step is then one action together with the transition relation, and changes only what those mention the next value of. */
    public TransitionSystem action(String name, Term formula) {
        return add(Annotation.Role.ACTION, formula, 0, Binding.writable(name));
    }

    /** Adds a formula that holds in every state. */
    public TransitionSystem axiom(Term formula) {
        return add(Annotation.Role.AXIOM, formula, 0, "");
    }

    /** Adds a formula that defines a symbol in every state, so that no action need mention it. */
    public TransitionSystem definition(Function defined, Term formula) {
        declared(defined);
        binding.formula(formula);
        parts.add(() -> new Annotation(
                Annotation.Role.DEFINITION, binding.closed(formula), declared(defined), 0, Annotation.Source.NONE));
        return this;
    }

    /** Adds a property of every state, or of every step if it mentions the next state. Properties are numbered from zero. */
    public TransitionSystem property(Term formula) {
        add(Annotation.Role.PROPERTY, formula, properties, "");
        properties++;
        return this;
    }

    /** Whether every property holds in every run, over every database. A timeout or a cancellation makes it unknown. */
    public SafetyResult check() {
        if (properties == 0) {
            throw new SolverException("the system has no property");
        }
        return binding.ask(
                () -> new SafetyResult(binding, Safety.check(binding.session, annotations(), Losses.ANY_PROPERTY)));
    }

    /**
     * Whether a formula is true at first and every step keeps it, from any state that satisfies it. The verdict is then safe. If it is unsafe,
     * the trace is the initial state, or the one step, that breaks it.
     */
    public SafetyResult checkInvariant(Term formula) {
        return binding.ask(() -> new SafetyResult(
                binding, Safety.checkInvariant(binding.session, annotations(), binding.formula(formula))));
    }

    /** The questions on whether this system can get stuck. They need no property. */
    public Finishing finishing() {
        return new Finishing(binding, this::annotations);
    }

    private List<Annotation> annotations() {
        return parts.stream().map(Supplier::get).toList();
    }

    private TransitionSystem add(Annotation.Role role, Term formula, int number, String name) {
        binding.formula(formula);
        parts.add(() -> new Annotation(
                role,
                binding.closed(formula),
                null,
                number,
                new Annotation.Source(name, Mentions.NONE, NamedParts.NONE, 0, 0)));
        return this;
    }

    private Symbol declared(Function function) {
        Symbol symbol = binding.unwrap(function);
        if (symbol.role() != Symbol.Role.DECLARED) {
            throw new SolverException("expected a declared function, not " + function);
        }
        return symbol;
    }

    private Symbol constant(Term term) {
        org.coversmt.term.Term live = binding.closed(term);
        if (!live.isConstant() || live.symbol().role() != Symbol.Role.DECLARED) {
            throw new SolverException("expected a declared constant, not " + term);
        }
        return live.symbol();
    }
}
