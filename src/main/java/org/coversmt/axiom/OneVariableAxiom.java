package org.coversmt.axiom;

import java.util.ArrayList;
import java.util.Collection;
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
import org.coversmt.term.TermIntMap;

/** A quantifier-free body that holds for every value of one variable. */
public final class OneVariableAxiom implements ElementAxiom {
    private final Term variable;
    private final Term body;
    private final List<List<Term>> patterns;
    private final List<Symbol> appliedFunctions;
    private final List<Symbol> symbols;

    OneVariableAxiom(Term variable, Term body, List<List<Term>> patterns) {
        this.patterns = patterns;
        this.variable = variable;
        this.body = body;
        TermIntMap subterms = Subterms.of(body);
        List<Symbol> applied = new ArrayList<>();
        Set<Symbol> mentioned = new LinkedHashSet<>();
        boolean[] dependent = new boolean[subterms.size()];
        for (int index = 0; index < dependent.length; index++) {
            Term term = subterms.key(index);
            dependent[index] = term == variable;
            for (int i = 0; i < term.arity(); i++) {
                dependent[index] |= dependent[subterms.indexOf(term.arg(i))];
            }
            if (term.isApplication() && term != variable) {
                mentioned.add(term.symbol());
                if (dependent[index]) {
                    applied.add(term.symbol());
                }
            }
        }
        // A script may have very many axioms, and the copies take a fraction of the space.
        appliedFunctions = List.copyOf(applied);
        symbols = List.copyOf(mentioned);
    }

    /** Whether a function is a column that this speaks of only in the row of its variable, if at all. */
    public boolean appliesOnlyToVariable(Symbol function) {
        for (Term term : Subterms.of(body).keys()) {
            if (term.isApplication()
                    && term.symbol() == function
                    && !term.args().equals(List.of(variable))) {
                return false;
            }
        }
        return true;
    }

    public boolean hasStructure() {
        return body.hasStructure();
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

    @Override
    public Universal universal(TermFactory terms) {
        return new Universal(List.of(variable), body, patterns);
    }
}
