package org.coversmt.system;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/**
 * A way to derive a state of the head from a state of each premise. A rule without premises is a <em>fact</em>.
 *
 * @param formula the condition, over the places, the locals and the database
 * @param locals the constants that it may choose freely
 */
public record Rule(Location head, List<Place> premises, Term formula, List<Symbol> locals) {
    public Place conclusion() {
        return new Place(head, Location.HEAD);
    }

    public boolean isFact() {
        return premises.isEmpty();
    }

    /** The places of the premises and of the conclusion. */
    public List<Place> places() {
        return Stream.concat(premises.stream(), Stream.of(conclusion())).toList();
    }

    /** The constants that are not of the database. */
    public Set<Symbol> symbols() {
        Set<Symbol> symbols = new LinkedHashSet<>(locals);
        places().forEach(place -> symbols.addAll(place.symbols()));
        return symbols;
    }
}
