package org.coversmt.system.horn;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/** The predicates that matter: those that can be derived at all, whatever the constraints, and that a query needs. */
final class Slice {
    private final Set<Symbol> derivable = new HashSet<>();
    private final Set<Symbol> needed = new HashSet<>();

    Slice(HornProblem problem) {
        ListMap<Symbol, Clause> readers = new ListMap<>();
        problem.clauses().forEach(clause -> clause.body().forEach(atom -> readers.add(atom.symbol(), clause)));
        Deque<Clause> pending = new ArrayDeque<>(problem.clauses());
        while (!pending.isEmpty()) {
            Clause clause = pending.remove();
            Symbol head = clause.defines();
            if (head != null && applies(clause) && derivable.add(head)) {
                pending.addAll(readers.get(head));
            }
        }
        ClauseIndex byHead = new ClauseIndex(problem.clauses());
        pending.addAll(byHead.get(null));
        while (!pending.isEmpty()) {
            Clause clause = pending.remove();
            for (Term atom : applies(clause) ? clause.body() : List.<Term>of()) {
                if (needed.add(atom.symbol())) {
                    pending.addAll(byHead.get(atom.symbol()));
                }
            }
        }
    }

    boolean isDerivable(Symbol predicate) {
        return derivable.contains(predicate);
    }

    boolean has(Symbol predicate) {
        return needed.contains(predicate);
    }

    boolean has(Clause clause) {
        return applies(clause) && (clause.defines() == null || needed.contains(clause.defines()));
    }

    private boolean applies(Clause clause) {
        return clause.body().stream().allMatch(atom -> derivable.contains(atom.symbol()));
    }
}
