package org.coversmt.smtlib.print;

import org.coversmt.session.Session;
import org.coversmt.support.Spelling;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;

/** How symbols and sorts are written. The default suits responses; a stand-alone script needs names of its own. */
public class Naming {
    /** The naming of responses in a session. */
    public static Naming of(Session session) {
        return new Naming() {
            @Override
            public String symbol(Symbol symbol) {
                boolean ambiguous = symbol.role() == Symbol.Role.VALUE
                        && session.signature().isOverloaded(symbol.name());
                return ambiguous ? "(as " + symbol + " " + sort(symbol.range()) + ")" : super.symbol(symbol);
            }

            @Override
            public String element(Sort sort, int element) {
                return session.settings().likeZ3()
                        ? Spelling.symbol(sort.abstractValuePrefix(true) + element)
                        : super.element(sort, element);
            }

            @Override
            public boolean isTaken(String name) {
                return session.signature().hasTermName(name);
            }
        };
    }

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
        return "(as " + Spelling.symbol(sort.abstractValuePrefix(false) + element) + " " + sort(sort) + ")";
    }

    /** Whether a name that a printer invents would capture one of the user's. */
    public boolean isTaken(String name) {
        return false;
    }
}
