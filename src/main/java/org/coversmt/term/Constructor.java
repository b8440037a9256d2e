package org.coversmt.term;

import java.util.List;

/** One way to build a value of a datatype. Its number is its place among the others. */
public record Constructor(int number, Symbol symbol, Symbol tester, List<Symbol> selectors) {
    public String name() {
        return symbol.name();
    }

    /** This constructor applied to the fields of a term, which equals the term if it is built so. */
    public Term rebuilding(TermFactory terms, Term term) {
        Term[] fields = new Term[selectors.size()];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = terms.apply(selectors.get(i), term);
        }
        return terms.apply(symbol, fields);
    }
}
