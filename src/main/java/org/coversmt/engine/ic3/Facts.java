package org.coversmt.engine.ic3;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.system.Location;
import org.coversmt.system.Place;
import org.coversmt.system.Rule;
import org.coversmt.system.RuleSet;
import org.coversmt.term.Renaming;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** The fact of each location, as a formula about any copy of its parameters. Each copy has locals of its own. */
final class Facts {
    private record Instance(Term formula, List<Symbol> locals) {}

    private final TermFactory terms;
    private final Map<Location, Rule> facts = new HashMap<>();
    private final Map<Place, Instance> instances = new HashMap<>();

    Facts(TermFactory terms, RuleSet rules) {
        this.terms = terms;
        for (Rule rule : rules.rules()) {
            if (rule.isFact() && facts.put(rule.head(), rule) != null) {
                throw new IllegalArgumentException(rule.head().predicate() + " has two facts");
            }
        }
    }

    boolean has(Location location) {
        return facts.containsKey(location);
    }

    Term at(Place place) {
        return instance(place).formula();
    }

    List<Symbol> locals(Place place) {
        return instance(place).locals();
    }

    private Instance instance(Place place) {
        Rule fact = facts.get(place.location());
        return instances.computeIfAbsent(place, absent -> {
            if (fact == null) {
                return new Instance(terms.bool(false), List.of());
            }
            Map<Symbol, Symbol> copies = new LinkedHashMap<>();
            fact.locals().forEach(local -> copies.put(local, Renaming.copy(terms, local, "." + place.copy())));
            return new Instance(
                    place.at(fact.conclusion().from(new Renaming(terms, copies).rewrite(fact.formula()))),
                    List.copyOf(copies.values()));
        });
    }
}
