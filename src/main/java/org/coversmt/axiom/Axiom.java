package org.coversmt.axiom;

import java.util.Collection;
import java.util.List;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.TermFactory;

/** A statement of the background theory, about all values of some variables. */
public sealed interface Axiom permits ElementAxiom, Universal {
    /** The sorts of its variables. */
    List<Sort> sorts();

    /** The symbols that cannot be eliminated while the axiom is in force. */
    Collection<Symbol> fixedSymbols();

    /** The axiom as variables and a body. */
    Universal universal(TermFactory terms);
}
