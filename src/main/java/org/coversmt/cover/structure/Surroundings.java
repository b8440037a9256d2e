package org.coversmt.cover.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.coversmt.axiom.Axiom;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Recursion;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Finds what speaks of arrays outside the formula of a cover. A witness may give an array a new entry, or its sort a new index, only
 * if nothing minds that, wherever it stands. {@link FunctionShapes} judges that, from {@link Workspace#surroundings}.
 */
public final class Surroundings {
    private Surroundings() {}

    /** The workspace that also knows of some axioms which it lacks, and of the bodies of a formula's recursive calls. */
    public static Workspace ofAxiomsAndCalls(Workspace workspace, Iterable<? extends Axiom> lacking, Term formula) {
        TermFactory terms = workspace.terms();
        List<Term> found = new ArrayList<>();
        for (Axiom axiom : lacking) {
            found.add(axiom.universal(terms).body());
        }
        if (formula.hasCalls()) {
            for (Symbol symbol : Recursion.withDependencies(Subterms.symbols(List.of(formula)))) {
                if (symbol.role() == Symbol.Role.RECURSIVE) {
                    found.add(symbol.recursion().equation(terms, symbol));
                }
            }
        }
        return with(workspace, found);
    }

    /** The workspace that also knows what a formula says outside one of its quantifiers, and in the bodies of its calls. */
    public static Workspace ofQuantifier(Workspace workspace, Term formula, Term quantifier) {
        if (!formula.hasStructure() && !formula.hasCalls()) {
            return workspace;
        }
        TermFactory terms = workspace.terms();
        workspace.budget().spend(Subterms.of(formula).size());
        List<Term> found = new ArrayList<>();
        found.add(new Substitution(terms, Map.of(quantifier, terms.variable("inner", Sort.BOOL))).rewrite(formula));
        for (Symbol symbol : Subterms.freeSymbols(quantifier)) {
            if (symbol.role() == Symbol.Role.VARIABLE && symbol.range().hasArrays()) {
                // A quantifier further out ranges over whole arrays, so it sees all that a function of them would.
                found.add(
                        terms.apply(terms.fresh("bound", List.of(symbol.range()), Sort.BOOL), terms.constant(symbol)));
            }
        }
        return ofAxiomsAndCalls(with(workspace, found), List.of(), formula);
    }

    private static Workspace with(Workspace workspace, List<Term> formulas) {
        List<Term> all = new ArrayList<>(workspace.surroundings());
        for (Term formula : formulas) {
            if (formula.hasStructure()
                    && Subterms.of(formula).keys().stream()
                            .anyMatch(term -> term.sort().hasArrays())) {
                all.add(formula);
            }
        }
        return all.isEmpty() ? workspace : workspace.withSurroundings(all);
    }
}
