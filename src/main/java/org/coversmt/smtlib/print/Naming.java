package org.coversmt.smtlib.print;

import org.coversmt.support.Spelling;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;

/** How symbols and sorts are written. The default suits responses; a stand-alone script needs names of its own. */
public class Naming {
    public String symbol(Symbol symbol) {
        return symbol.role() == Symbol.Role.UNDEF ? "(as undef " + sort(symbol.range()) + ")" : declared(symbol);
    }

    /** The name under which a symbol is declared or defined. */
    public String declared(Symbol symbol) {
        return symbol.toString();
    }

    public String sort(Sort sort) {
        return sort.toString();
    }

    /** An element of an uninterpreted sort. */
    public String element(Sort sort, int element) {
        return "(as " + Spelling.symbol(sort.abstractValuePrefix() + element) + " " + sort(sort) + ")";
    }

    /** Whether a name that a printer invents would capture one of the user's. */
    public boolean isTaken(String name) {
        return false;
    }
}
