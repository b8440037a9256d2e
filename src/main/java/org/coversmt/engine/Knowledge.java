package org.coversmt.engine;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.coversmt.system.Location;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/** The invariants that have been proved so far, which searches share. Together they are kept by every rule. */
public final class Knowledge {
    private final TermFactory terms;
    private final Map<Location, Term> invariants = new HashMap<>();
    private int version;

    public Knowledge(TermFactory terms) {
        this.terms = terms;
    }

    public Term of(Location location) {
        return invariants.getOrDefault(location, terms.bool(true));
    }

    /** A number that changes whenever the invariants do. */
    public int version() {
        return version;
    }

    public void add(Location location, Term invariant) {
        Set<Term> conjuncts = new LinkedHashSet<>(Junctions.conjuncts(terms, of(location)));
        if (!invariant.isTrue() && conjuncts.addAll(Junctions.conjuncts(terms, invariant))) {
            invariants.put(location, terms.and(conjuncts));
            version++;
        }
    }
}
