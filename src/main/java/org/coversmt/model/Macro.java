package org.coversmt.model;

import java.util.List;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** What a function is wherever its table has no entry. The terms may have been released. */
public record Macro(List<Term> parameters, Term body) {
    /** This definition with live terms. */
    public Macro adopted(TermFactory terms) {
        return new Macro(parameters.stream().map(terms::adopt).toList(), terms.adopt(body));
    }
}
