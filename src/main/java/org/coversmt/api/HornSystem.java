package org.coversmt.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.coversmt.term.Symbol;

/**
 * Constrained Horn clauses, made by {@link Solver#hornSystem()}. Functions other than its predicates are a read-only database, of which
 * the solver's assertions and axioms hold.
 */
public final class HornSystem {
    private final Binding binding;
    private final List<Function> predicates = new ArrayList<>();
    private final List<Term> clauses = new ArrayList<>();

    HornSystem(Binding binding) {
        this.binding = binding;
    }

    /** Makes a declared function with Bool values an unknown, which no assertion may mention. */
    public HornSystem predicate(Function function) {
        Symbol symbol = binding.unwrap(function);
        if (!symbol.range().isBool() || symbol.role() != Symbol.Role.DECLARED) {
            throw new SolverException("expected a declared predicate, not " + function);
        }
        predicates.add(function);
        return this;
    }

    /** Adds a closed formula, such as {@code forall x. P(x) and x < 9 => P(x + 1)}. Clauses are numbered from one. */
    public HornSystem clause(Term formula) {
        binding.formula(formula);
        clauses.add(formula);
        return this;
    }

    /** Whether the clauses have a solution. A timeout or a cancellation makes that unknown, and a formula that is no clause throws. */
    public HornAnswer solve() {
        Set<Symbol> symbols = predicates.stream().map(binding::unwrap).collect(Collectors.toSet());
        var formulas = binding.formulas(clauses);
        return binding.ask(() -> new HornAnswer(binding, binding.session.horn().solve(formulas, symbols)));
    }
}
