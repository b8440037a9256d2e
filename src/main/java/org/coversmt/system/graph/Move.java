package org.coversmt.system.graph;

import java.util.Map;
import org.coversmt.term.Renaming;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * One kind of step.
 *
 * @param guard without quantifiers; any symbol in it that is neither state nor database is chosen by the step
 * @param writes the variables that it changes, each with the symbol for its new value
 */
public record Move(String name, Term guard, Map<Symbol, Symbol> writes) {
    /** That this move leads into some states. */
    public Term into(TermFactory terms, Term states) {
        return terms.and(guard, new Renaming(terms, writes).rewrite(states));
    }
}
