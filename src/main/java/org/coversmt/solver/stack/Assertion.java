package org.coversmt.solver.stack;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.coversmt.axiom.Axiom;
import org.coversmt.term.Mentions;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * An asserted formula, taken apart.
 *
 * @param formula the whole of it, with its quantifiers
 * @param ground its quantifier-free part
 * @param axioms its axioms
 * @param name what cores and interpolants call it, if anything
 * @param mentions its symbols as it was written, where simplification may have dropped some
 */
public record Assertion(
        Term formula,
        Term ground,
        List<Axiom> axioms,
        @Nullable String name,
        Mentions mentions) {
    /** A quantifier-free formula that is treated as an assertion without being on the stack. */
    public static Assertion of(Term formula) {
        return new Assertion(formula, formula, List.of(), null, Mentions.NONE);
    }

    /** The quantifier-free parts of assertions, in a new list. */
    public static List<Term> formulas(List<Assertion> assertions) {
        List<Term> formulas = new ArrayList<>(assertions.size());
        for (Assertion assertion : assertions) {
            formulas.add(assertion.ground());
        }
        return formulas;
    }

    /** The symbols that assertions mention, as they were written. */
    public static Set<Symbol> symbols(List<Assertion> assertions) {
        Set<Symbol> symbols = Subterms.symbols(formulas(assertions));
        List<Mentions> written = new ArrayList<>();
        for (Assertion assertion : assertions) {
            written.add(assertion.mentions());
            for (Axiom axiom : assertion.axioms()) {
                symbols.addAll(axiom.fixedSymbols());
            }
        }
        Mentions.collect(written, symbols);
        return symbols;
    }
}
