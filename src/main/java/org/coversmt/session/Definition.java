package org.coversmt.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** A name for a term, from {@code define-fun} or {@code :named}. The body may have been released since. */
public record Definition(String name, List<Symbol> parameters, Term body, Set<Symbol> writtenSymbols, boolean isLabel) {
    public Term expand(TermFactory terms, Term[] args) {
        Term live = terms.adopt(body);
        if (args.length == 0) {
            return live;
        }
        Map<Term, Term> replacements = new HashMap<>();
        for (int i = 0; i < args.length; i++) {
            replacements.put(terms.constant(parameters.get(i)), args[i]);
        }
        return Substitution.withOwnVariables(terms, live, replacements);
    }

    public List<Sort> domain() {
        List<Sort> domain = new ArrayList<>(parameters.size());
        for (Symbol parameter : parameters) {
            domain.add(parameter.range());
        }
        return domain;
    }
}
