package org.coversmt.smtlib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** A name for a term, from {@code define-fun} or {@code :named}. The body may have been released since. */
record Definition(String name, List<Symbol> parameters, Term body, boolean isLabel) {
    Term expand(TermFactory terms, Term[] args) {
        Term live = terms.adopt(body);
        if (args.length == 0) {
            return live;
        }
        Map<Term, Term> replacements = new HashMap<>();
        for (int i = 0; i < args.length; i++) {
            replacements.put(terms.constant(parameters.get(i)), args[i]);
        }
        return withOwnVariables(terms, live, replacements);
    }

    /** Makes replacements in a term, and gives its quantifiers new variables, lest one copy end up inside another. */
    static Term withOwnVariables(TermFactory terms, Term term, Map<Term, Term> replacements) {
        if (term.hasQuantifier()) {
            for (Term subterm : Subterms.of(term).keys()) {
                for (Term variable : subterm.isQuantifier() ? subterm.boundVariables() : List.<Term>of()) {
                    replacements.put(variable, terms.variable(variable.symbol().name(), variable.sort()));
                }
            }
        }
        return new Substitution(terms, replacements).rewrite(term);
    }

    List<Sort> domain() {
        List<Sort> domain = new ArrayList<>(parameters.size());
        for (Symbol parameter : parameters) {
            domain.add(parameter.range());
        }
        return domain;
    }
}
