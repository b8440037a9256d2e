package org.coversmt.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.evidence.horn.Solutions;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Macro;
import org.coversmt.session.query.Checks;
import org.coversmt.term.Symbol;
import org.coversmt.verify.HornChecker;
import org.jspecify.annotations.Nullable;

/** The answer to {@link HornSystem#solve()}, with its evidence. */
public final class HornAnswer {
    /**
     * One step of a derivation.
     *
     * @param atom a predicate, or false. Its arguments are values, except for elements of declared sorts, which have no terms.
     * @param clause the number of the clause, or 0 if the step stands for more rounds of earlier steps
     * @param premises the places of the steps for the clause's body, from zero, or those of the first and the last step of a round
     * @param rounds the number of those further rounds, or one
     */
    public record Step(Term atom, int clause, List<Integer> premises, BigInteger rounds) {}

    private final Binding binding;
    private final HornResult result;
    private final List<Step> steps = new ArrayList<>();
    private @Nullable Model database;
    private @Nullable Map<Symbol, Macro> solution;

    HornAnswer(Binding binding, HornResult result) {
        this.binding = binding;
        this.result = result;
        if (result instanceof HornResult.Refuted refuted) {
            Evaluator values = new Evaluator(refuted.model());
            for (HornResult.Fact fact : refuted.facts()) {
                var arguments = fact.atom().args().stream()
                        .map(argument ->
                                Objects.requireNonNullElse(values.valueTerm(binding.terms(), argument), argument))
                        .toArray(org.coversmt.term.Term[]::new);
                steps.add(new Step(
                        new Term(
                                binding,
                                arguments.length == 0
                                        ? fact.atom()
                                        : binding.terms().withArguments(fact.atom(), arguments)),
                        fact.clause() == null
                                ? 0
                                : Integer.parseInt(fact.clause().name()),
                        List.copyOf(fact.premises()),
                        fact.times().numerator()));
            }
            List<Symbol> symbols = binding.session.signature().modelSymbols();
            symbols.removeAll(refuted.problem().predicates());
            database = new Model(binding, refuted.model().detached(), Map.of(), symbols);
        } else if (result instanceof HornResult.Solved solved
                && !solved.axioms().hasOnlyEnumerations()) {
            // The axioms may be gone by the time that a definition is asked for.
            solution = HornChecker.solution(binding.session.workspace(), solved);
        }
    }

    /** {@code SAT} if there is a solution for every database, and {@code UNSAT} if false is derived over some database. */
    public Result verdict() {
        return Result.valueOf(Checks.status(result).name());
    }

    /** What an application of a predicate is in the solution. */
    public Term definition(Term atom) {
        HornResult.Solved solved = as(HornResult.Solved.class);
        var live = binding.unwrap(atom);
        if (!live.isApplication() || !solved.problem().predicates().contains(live.symbol())) {
            throw new SolverException("expected an application of a predicate of the clauses, not " + atom);
        }
        return new Term(binding, binding.ask(() -> {
            solution = solution != null ? solution : HornChecker.solution(binding.session.workspace(), solved);
            return Solutions.applied(binding.terms(), solution, live);
        }));
    }

    /** The steps that derive false. Premises come first. */
    public List<Step> derivation() {
        as(HornResult.Refuted.class);
        return Collections.unmodifiableList(steps);
    }

    /** The database of the derivation. */
    public Model database() {
        as(HornResult.Refuted.class);
        return Objects.requireNonNull(database);
    }

    /** Why there is no verdict, and how far the search came. */
    public String reasonUnknown() {
        return as(HornResult.Unknown.class).reason();
    }

    private <T> T as(Class<T> kind) {
        if (!kind.isInstance(result)) {
            throw new SolverException("there is no such evidence, because the verdict is " + verdict());
        }
        return kind.cast(result);
    }
}
