package org.coversmt.axiom;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Every element of an enumeration is one of its constructors. That they differ is built into their role. */
public record Enumeration(Sort sort) implements ElementAxiom {
    @Override
    public Term instance(TermFactory terms, Term element) {
        if (element.isValue()) {
            return terms.bool(true);
        }
        List<Term> cases = new ArrayList<>();
        for (Symbol constructor : sort.enumerated()) {
            cases.add(terms.equal(element, terms.constant(constructor)));
        }
        return terms.or(cases);
    }

    @Override
    public List<Symbol> appliedFunctions() {
        return List.of();
    }

    @Override
    public Collection<Symbol> fixedSymbols() {
        return sort.enumerated();
    }

    @Override
    public List<Symbol> witnesses() {
        return sort.enumerated();
    }
}
