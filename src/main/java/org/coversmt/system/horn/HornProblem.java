package org.coversmt.system.horn;

import java.util.List;
import org.coversmt.system.Claim;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Clauses to be solved for their predicates, over any database.
 *
 * @param written the closed formulas that the clauses were read from
 * @param background what holds of the database, beside the axioms
 */
public record HornProblem(List<Symbol> predicates, List<Clause> clauses, List<Claim> written, Term background) {
    /** This problem with live terms, after its own may have been released. */
    public HornProblem adopted(TermFactory terms) {
        return new HornProblem(
                predicates,
                clauses.stream().map(clause -> clause.mapped(terms::adopt)).toList(),
                written.stream()
                        .map(claim -> new Claim(claim.description(), terms.adopt(claim.formula())))
                        .toList(),
                terms.adopt(background));
    }
}
