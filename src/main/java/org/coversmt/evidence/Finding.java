package org.coversmt.evidence;

import java.util.List;
import java.util.Map;
import org.coversmt.system.Location;
import org.coversmt.term.Term;

/** What a search has found out about a rule set, before anything has checked it. */
public sealed interface Finding {
    /** For each location but the query, a formula over its parameters. The rules keep them, and cannot derive the query from them. */
    record Invariants(Map<Location, Term> byLocation) implements Finding {}

    /** The outline of a derivation. Premises come first, and the query comes last. */
    record Sketch(List<Step> steps) implements Finding {}

    /** A state, with the numbers of the earlier steps that it follows from. */
    record Step(Location location, List<Integer> premises, Waypoint state) {}
}
