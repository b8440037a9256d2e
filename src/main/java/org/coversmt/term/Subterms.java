package org.coversmt.term;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The distinct subterms of some terms, numbered so that arguments come before the terms that hold them. */
public final class Subterms extends TermWalker {
    private final TermIntMap found = new TermIntMap();

    private Subterms() {}

    public static TermIntMap of(Collection<Term> roots) {
        Subterms walker = new Subterms();
        for (Term root : roots) {
            walker.walk(root);
        }
        return walker.found;
    }

    public static TermIntMap of(Term root) {
        return of(List.of(root));
    }

    /** The symbols of some terms, bound variables included, in a fixed order. */
    public static Set<Symbol> symbols(Collection<Term> roots) {
        TermIntMap subterms = of(roots);
        Set<Symbol> symbols = new LinkedHashSet<>();
        for (int index = 0; index < subterms.size(); index++) {
            Term term = subterms.key(index);
            if (term.isApplication()) {
                symbols.add(term.symbol());
            }
        }
        return symbols;
    }

    /** Whether some terms mention one of some symbols. */
    public static boolean mentions(Collection<Term> roots, Set<Symbol> symbols) {
        for (Term term : of(roots).keys()) {
            if (term.isApplication() && symbols.contains(term.symbol())) {
                return true;
            }
        }
        return false;
    }

    /** The symbols of a term without the variables that its quantifiers bind. */
    public static Set<Symbol> freeSymbols(Term root) {
        Set<Symbol> free = symbols(List.of(root));
        for (Term term : root.hasQuantifier() ? of(root).keys() : List.<Term>of()) {
            for (Term variable : term.isQuantifier() ? term.boundVariables() : List.<Term>of()) {
                free.remove(variable.symbol());
            }
        }
        return free;
    }

    @Override
    protected boolean enter(Term term) {
        return !found.contains(term);
    }

    @Override
    protected void leave(Term term) {
        found.put(term, 0);
    }

    /** The subterms that hold one of some variables, or are one, arguments first. */
    public static Set<Term> depending(Collection<Term> roots, Collection<Term> variables) {
        Set<Term> sought = new HashSet<>(variables);
        Set<Term> dependent = new LinkedHashSet<>();
        for (Term term : of(roots).keys()) {
            if (sought.contains(term) || !Collections.disjoint(dependent, term.args())) {
                dependent.add(term);
            }
        }
        return dependent;
    }
}
