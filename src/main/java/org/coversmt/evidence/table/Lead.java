package org.coversmt.evidence.table;

import java.util.List;
import java.util.Map;
import org.coversmt.system.table.Action;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;

/** What a search proposes about a system with tables, before anything has checked it. */
public sealed interface Lead {
    /** A formula that may be an inductive invariant without bad states. */
    record Invariant(Term formula) implements Lead {}

    /** Actions that may lead to a bad state, with at most so many rows of each sort. */
    record Run(List<Action> path, Map<Sort, Integer> sizes) implements Lead {}
}
