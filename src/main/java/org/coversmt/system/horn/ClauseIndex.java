package org.coversmt.system.horn;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/** Clauses by the predicates of their heads. */
public final class ClauseIndex {
    private final ListMap<Symbol, Clause> definitions = new ListMap<>();
    private final List<Clause> queries = new ArrayList<>();

    public ClauseIndex(List<Clause> clauses) {
        for (Clause clause : clauses) {
            Symbol head = clause.defines();
            if (head == null) {
                queries.add(clause);
            } else {
                definitions.add(head, clause);
            }
        }
    }

    /** The clauses of a predicate, or for null the queries. */
    public List<Clause> get(@Nullable Symbol predicate) {
        return predicate == null ? queries : definitions.get(predicate);
    }
}
