package org.coversmt.system.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.coversmt.axiom.Axioms;
import org.coversmt.model.Macro;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * What the author of a system wrote and its formulas no longer show.
 *
 * @param definitions symbols that have been written out, as they are in any state; no body applies one
 * @param arrays for each function that stands for an array, that array; the further arguments of the function are its indexes
 * @param sizes hints at sizes of sorts that show all that the system can do
 * @param enumerations the axioms that come with the sorts
 * @param anonymousRows a sort of indexes that the author did not name, if there is one
 */
public record Vocabulary(
        Map<Symbol, Macro> definitions,
        Map<Symbol, Symbol> arrays,
        Map<Sort, Integer> sizes,
        Axioms enumerations,
        @Nullable Sort anonymousRows) {
    public Symbol written(Symbol symbol) {
        return arrays.getOrDefault(symbol, symbol);
    }

    /** A formula with the author's arrays in the place of their functions. */
    public Term written(TermFactory terms, Term formula) {
        Map<Symbol, Macro> reads = new HashMap<>();
        arrays.forEach((function, array) -> reads.put(function, ArraysAsTables.read(terms, function, array)));
        return new MacroExpansion(terms, reads).rewrite(formula);
    }

    /** A formula without the defined symbols. */
    public Term expanded(TermFactory terms, Term formula) {
        return new MacroExpansion(terms, definitions).rewrite(formula);
    }

    Vocabulary mapped(UnaryOperator<Term> change) {
        Map<Symbol, Macro> changed = new LinkedHashMap<>(definitions);
        changed.replaceAll((symbol, macro) ->
                new Macro(macro.parameters().stream().map(change).toList(), change.apply(macro.body())));
        return new Vocabulary(changed, arrays, sizes, enumerations, anonymousRows);
    }
}
