package org.coversmt.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/** One copy of the parameters of a location. */
public record Place(Location location, int copy) {
    /** The places of the premises of a rule, where the nth occurrence of a location has its nth copy. */
    public static List<Place> ofPremises(List<Location> locations) {
        Map<Location, Integer> counts = new HashMap<>();
        List<Place> places = new ArrayList<>();
        for (Location location : locations) {
            places.add(new Place(location, counts.merge(location, 1, Integer::sum) - 1));
        }
        return places;
    }

    public List<Symbol> symbols() {
        return location.symbols(copy);
    }

    public Term at(Term term) {
        return location.at(copy, term);
    }

    public Term from(Term term) {
        return location.from(copy, term);
    }
}
