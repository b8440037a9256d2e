package org.coversmt.axiom;

import java.util.List;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** A statement about every element of one sort. Such axioms can be instantiated beforehand, and covers are exact modulo them. */
public sealed interface ElementAxiom extends Axiom permits UndefAxiom, OneVariableAxiom, Enumeration {
    Sort sort();

    /** What the axiom says of one element. */
    Term instance(TermFactory terms, Term element);

    /** The functions by which an instance makes new terms out of its element. */
    List<Symbol> appliedFunctions();

    /** Constants on which to instantiate whatever the formula is, since no sort is empty. */
    List<Symbol> witnesses();

    @Override
    default List<Sort> sorts() {
        return List.of(sort());
    }

    @Override
    default Universal universal(TermFactory terms) {
        Term variable = terms.variable("x", sort());
        return new Universal(List.of(variable), instance(terms, variable), List.of());
    }
}
