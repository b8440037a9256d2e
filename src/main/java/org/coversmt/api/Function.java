package org.coversmt.api;

import java.util.List;
import org.coversmt.smtlib.read.CoreTheory;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/** A declared function, predicate or constant. It can be used until the level that declared it is popped. */
public final class Function {
    final Binding binding;
    final Symbol symbol;

    Function(Binding binding, Symbol symbol) {
        this.binding = binding;
        this.symbol = symbol;
    }

    /** The name, without SMT-LIB's quoting. */
    public String name() {
        return symbol.name();
    }

    /** The sorts of the arguments; none for a constant. */
    public List<Sort> domain() {
        return symbol.domain().stream().map(Sort::new).toList();
    }

    /** The sort of the result. */
    public Sort range() {
        return new Sort(symbol.range());
    }

    /**
     * Applies this function.
     *
     * @throws SolverException if the number or the sorts of the arguments are wrong
     */
    public Term apply(Term... arguments) {
        return binding.build(() -> {
            org.coversmt.term.Term[] args = binding.unwrap(List.of(arguments)).toArray(new org.coversmt.term.Term[0]);
            CoreTheory.checkArguments(binding.terms(), symbol.name(), symbol.domain(), args);
            return binding.terms().apply(symbol, args);
        });
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Function that && symbol == that.symbol;
    }

    @Override
    public int hashCode() {
        return symbol.hashCode();
    }

    /** The name in SMT-LIB syntax. */
    @Override
    public String toString() {
        return symbol.toString();
    }
}
