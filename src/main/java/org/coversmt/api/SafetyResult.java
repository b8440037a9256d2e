package org.coversmt.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.evidence.SafetyResult.Safe;
import org.coversmt.evidence.SafetyResult.Unknown;
import org.coversmt.evidence.SafetyResult.Unsafe;
import org.coversmt.session.query.Safety;
import org.coversmt.smtlib.print.TraceTables;
import org.coversmt.term.Symbol;
import org.coversmt.verify.SafetyChecker;

/**
 * The answer to {@link TransitionSystem#check()}, with its evidence, which stays readable whatever the solver does
 * later.
 */
public final class SafetyResult {
    /** The three answers. */
    public enum Verdict {
        /** There is an {@link SafetyResult#invariant()}. */
        SAFE,
        /** There is a {@link SafetyResult#trace()}. */
        UNSAFE,
        /** There is a {@link SafetyResult#reasonUnknown()}. */
        UNKNOWN
    }

    private final Binding binding;
    private final org.coversmt.evidence.SafetyResult result;
    private final List<Model> states = new ArrayList<>();
    private final List<String> tables = new ArrayList<>();

    SafetyResult(Binding binding, org.coversmt.evidence.SafetyResult result) {
        this.binding = binding;
        this.result = result;
        if (result instanceof Unsafe unsafe) {
            org.coversmt.model.Model run = unsafe.trace().model().detached();
            List<Symbol> symbols = binding.session.signature().modelSymbols();
            tables.addAll(TraceTables.lines(unsafe, binding.session.workspace().axioms()));
            List<Map<Symbol, Symbol>> copies = unsafe.trace().states();
            for (int step = 0; step < copies.size(); step++) {
                Map<Symbol, Symbol> here = new HashMap<>(copies.get(step));
                Map<Symbol, Symbol> later = copies.get(Math.min(step + 1, copies.size() - 1));
                Objects.requireNonNull(unsafe.system().relation())
                        .nextOf()
                        .forEach((variable, next) -> here.put(next, later.get(variable)));
                states.add(new Model(binding, run, here, symbols));
            }
        }
    }

    /** Which answer it is. */
    public Verdict verdict() {
        return result instanceof Safe ? Verdict.SAFE : result instanceof Unsafe ? Verdict.UNSAFE : Verdict.UNKNOWN;
    }

    /** An inductive invariant that implies every property. */
    public Term invariant() {
        Safe safe = as(Safe.class);
        return new Term(binding, binding.ask(() -> Safety.invariant(binding.session, safe, false)));
    }

    /**
     * The states of a run, from an initial one to a bad one. Each gives values to the state variables, to the inputs
     * and the next state of the step that leaves it, and to the database, which is the same in all.
     */
    public List<Model> trace() {
        as(Unsafe.class);
        return Collections.unmodifiableList(states);
    }

    /** The number of steps that lead to a state of the trace. It is the state's place, unless a run of over 1000 steps has its loops folded. */
    public BigInteger stepsTo(int state) {
        return as(Unsafe.class)
                .trace()
                .stepsTo(Objects.checkIndex(state, states.size()))
                .numerator();
    }

    /** The number of the property that the trace violates. */
    public int failedProperty() {
        return (int) as(Unsafe.class).trace().goal().property();
    }

    /** Why there is no verdict, and how far the search came. */
    public String reasonUnknown() {
        return as(Unknown.class).reason();
    }

    /** The verdict, and then the invariant as it was found, the trace as tables, or the reason. */
    @Override
    public String toString() {
        return Safety.verdict(result) + "\n"
                + switch (verdict()) {
                    case SAFE ->
                        new Term(
                                binding,
                                binding.ask(() -> as(Safe.class)
                                        .system()
                                        .withoutMonitors(
                                                binding.terms(),
                                                SafetyChecker.invariant(binding.session.workspace(), as(Safe.class)))));
                    case UNSAFE -> String.join("\n", tables);
                    case UNKNOWN -> reasonUnknown();
                };
    }

    private <T> T as(Class<T> kind) {
        if (!kind.isInstance(result)) {
            throw new SolverException("there is no such evidence, because the verdict is " + verdict());
        }
        return kind.cast(result);
    }
}
