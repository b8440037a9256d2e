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
import org.coversmt.evidence.Trace;
import org.coversmt.session.query.Safety;
import org.coversmt.smtlib.print.Certificates;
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
            tables.addAll(TraceTables.lines(
                    unsafe.trace(), binding.session.workspace().axioms()));
            List<Map<Symbol, Symbol>> copies = unsafe.trace().states();
            for (int step = 0; step < copies.size(); step++) {
                Map<Symbol, Symbol> here = new HashMap<>(copies.get(step));
                Map<Symbol, Symbol> later = copies.get(Math.min(step + 1, copies.size() - 1));
                unsafe.trace().system().nextOf().forEach((variable, next) -> here.put(next, later.get(variable)));
                states.add(new Model(binding, run, here, symbols));
            }
        }
    }

    /** Which answer it is. */
    public Verdict verdict() {
        return result.isSafe() ? Verdict.SAFE : result instanceof Unsafe ? Verdict.UNSAFE : Verdict.UNKNOWN;
    }

    /** An inductive invariant that implies every property. */
    public Term invariant() {
        if (!result.isSafe()) {
            throw noEvidence();
        }
        return new Term(binding, binding.ask(() -> Safety.invariant(binding.session, result, false)));
    }

    /**
     * The states of a run, from an initial one to a bad one. Each gives values to the state variables, to the inputs
     * and the next state of the step that leaves it, and to the database, which is the same in all. A symbol with a {@link TransitionSystem#definition} has no meaningful value there if it takes arguments or its definition has a quantifier: evaluate the definition instead.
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

    /** The name of each step of the trace: its action, or its alternative of the transition relation. */
    public List<String> actions() {
        return as(Unsafe.class).trace().steps().stream().map(Trace.Step::name).toList();
    }

    /** The number of the property that the trace violates, or -1 for an invariant that was checked. */
    public int failedProperty() {
        return (int) as(Unsafe.class).trace().property();
    }

    /** An SMT-LIB script by which another solver confirms the verdict. The assertions must be as they were at the check. */
    public String certificate() {
        if (result instanceof Unknown) {
            throw noEvidence();
        }
        return binding.ask(() -> Certificates.of(binding.session.workspace(), result.adopted(binding.terms())));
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
                        !(result instanceof Safe)
                                ? invariant()
                                : new Term(
                                        binding,
                                        binding.ask(() -> as(Safe.class)
                                                .system()
                                                .withoutMonitors(
                                                        binding.terms(),
                                                        SafetyChecker.invariant(
                                                                binding.session.workspace(), as(Safe.class)))));
                    case UNSAFE -> String.join("\n", tables);
                    case UNKNOWN -> reasonUnknown();
                };
    }

    private <T> T as(Class<T> kind) {
        if (!kind.isInstance(result)) {
            throw noEvidence();
        }
        return kind.cast(result);
    }

    private SolverException noEvidence() {
        return new SolverException("there is no such evidence, because the verdict is " + verdict());
    }
}
