package org.coversmt.system.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.axiom.AssertionParts;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Finds the declared sorts whose elements are rows or processes: those that a small instance must list. Any other holds mere data. */
public final class RowSorts {
    private RowSorts() {}

    /** The sorts that index the state or that quantifiers range over, and those that functions lead from into them. */
    public static List<Sort> of(TermFactory terms, TableSystem system) {
        Set<Sort> rows = new LinkedHashSet<>();
        system.nextOf().keySet().forEach(variable -> rows.addAll(variable.domain()));
        system.inputs().forEach(input -> rows.addAll(input.domain()));
        List<Term> formulas = system.formulas();
        system.vocabulary().definitions().values().forEach(macro -> formulas.add(macro.body()));
        for (Term fact : system.background()) {
            // The solver and the covers deal with an axiom about one element at a time.
            Universals.clausesOf(terms, fact).stream()
                    .filter(clause -> !AssertionParts.isElementAxiom(clause))
                    .forEach(formulas::add);
        }
        for (Term term : Subterms.of(formulas).keys()) {
            for (Term variable : term.isQuantifier() ? term.boundVariables() : List.<Term>of()) {
                rows.add(variable.sort());
            }
        }
        rows.removeIf(sort -> !sort.isUninterpreted());
        List<Symbol> database = system.database();
        for (int known = 0; known < rows.size(); ) {
            known = rows.size();
            for (Symbol function : database) {
                if (rows.contains(function.range())) {
                    function.domain().stream().filter(Sort::isUninterpreted).forEach(rows::add);
                }
            }
        }
        return List.copyOf(rows);
    }
}
