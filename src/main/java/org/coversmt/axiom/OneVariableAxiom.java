package org.coversmt.axiom;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** A quantifier-free body that holds for every value of one variable. */
public final class OneVariableAxiom implements Axiom {
    private final Term variable;
    private final Term body;
    private final List<Symbol> appliedFunctions = new ArrayList<>();
    private final Set<Symbol> symbols = new LinkedHashSet<>();

    OneVariableAxiom(Term variable, Term body) {
        this.variable = variable;
        this.body = body;
        Set<Term> dependent = new HashSet<>(List.of(variable));
        for (Term term : Subterms.of(body).keys()) {
            boolean dependsOnVariable = !Collections.disjoint(dependent, term.args());
            if (dependsOnVariable) {
                dependent.add(term);
            }
            if (term.isApplication() && term != variable) {
                symbols.add(term.symbol());
                if (dependsOnVariable) {
                    appliedFunctions.add(term.symbol());
                }
            }
        }
    }

    @Override
    public Sort sort() {
        return variable.sort();
    }

    @Override
    public Term instance(TermFactory terms, Term element) {
        return new Substitution(terms, Map.of(variable, element)).rewrite(body);
    }

    @Override
    public List<Symbol> appliedFunctions() {
        return appliedFunctions;
    }

    @Override
    public Collection<Symbol> fixedSymbols() {
        return symbols;
    }

    @Override
    public List<Symbol> witnesses() {
        return List.of(variable.symbol());
    }
}
