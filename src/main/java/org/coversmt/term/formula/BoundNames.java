package org.coversmt.term.formula;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Renames bound variables where the text of a term would capture another symbol by their names. */
public final class BoundNames {
    private BoundNames() {}

    public static Term apart(TermFactory terms, Term term) {
        if (!term.hasQuantifier()) {
            return term;
        }
        Set<String> taken = new HashSet<>();
        Set<String> repeated = new HashSet<>();
        for (Symbol symbol : Subterms.symbols(List.of(term))) {
            (taken.contains(symbol.name()) ? repeated : taken).add(symbol.name());
        }
        Map<Term, Term> renamed = new HashMap<>();
        for (Term subterm : Subterms.of(term).keys()) {
            for (Term variable : subterm.isQuantifier() ? subterm.boundVariables() : List.<Term>of()) {
                String name = variable.symbol().name();
                if (repeated.contains(name)
                        && Subterms.symbols(List.of(subterm)).stream()
                                .anyMatch(other -> other != variable.symbol()
                                        && other.name().equals(name))) {
                    int number = 1;
                    while (!taken.add(name + "!" + number)) {
                        number++;
                    }
                    renamed.put(variable, terms.variable(name + "!" + number, variable.sort()));
                }
            }
        }
        return new Substitution(terms, renamed).rewrite(term);
    }
}
