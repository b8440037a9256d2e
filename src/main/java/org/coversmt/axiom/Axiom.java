package org.coversmt.axiom;

import java.util.Collection;
import java.util.List;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** A statement about every element of one sort. */
public sealed interface Axiom permits UndefAxiom, OneVariableAxiom, Enumeration {
    Sort sort();

    /** What the axiom says of one element. */
    Term instance(TermFactory terms, Term element);

    /** The functions by which an instance makes new terms out of its element. */
    List<Symbol> appliedFunctions();

    /** The symbols that cannot be eliminated while the axiom is in force. */
    Collection<Symbol> fixedSymbols();

    /** Constants on which to instantiate whatever the formula is, since no sort is empty. */
    List<Symbol> witnesses();
}
