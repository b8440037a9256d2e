package org.coversmt.solver;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Recursion;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/**
 * The calls of recursive functions that some formulas lead to. A call is <em>folded</em> until the solver has been told that it equals its
 * body. Each has a guard, which holds wherever evaluating the formulas gets to it, so a model that makes the guards of all folded calls false
 * needs none of them.
 */
final class Unfoldings {
    private final TermFactory terms;
    private final Budget budget;
    private final Set<Term> roots = new HashSet<>();

    /** For each call, the guards under which its body has been gone through; and those that are yet to be. */
    private final Set<List<Term>> done = new HashSet<>();

    private final Set<List<Term>> folded = new LinkedHashSet<>();
    private int count;

    Unfoldings(Workspace workspace) {
        terms = workspace.terms();
        budget = workspace.budget();
    }

    int count() {
        return count;
    }

    /** Notes the calls in those formulas that are new. */
    void note(List<Term> formulas) {
        formulas.stream()
                .filter(formula -> formula.hasCalls() && roots.add(formula))
                .forEach(formula -> note(formula, terms.bool(true)));
    }

    private void note(Term root, Term guard) {
        TermIntMap subterms = Subterms.of(root);
        budget.spend(subterms.size());
        Map<Term, Term> guards = new HashMap<>(Map.of(root, guard));
        for (int index = subterms.size() - 1; index >= 0; index--) {
            Term term = subterms.key(index);
            Term reached = guards.get(term);
            if (reached == null || !term.hasCalls()) {
                continue;
            }
            if (term.has(Symbol.Role.RECURSIVE) && !reached.isFalse() && !done.contains(List.of(term, reached))) {
                folded.add(List.of(term, reached));
            }
            List<Term> args = Recursion.inOrder(term);
            for (int i = 0; i < args.size(); i++) {
                guards.merge(
                        args.get(i),
                        term.kind() == Kind.ITE && i > 0
                                ? terms.and(reached, terms.withSign(args.get(0), i == 1))
                                : reached,
                        (one, other) -> one == other ? one : terms.or(one, other));
                reached = term.kind() == Kind.AND || term.kind() == Kind.IMPLIES
                        ? terms.and(reached, args.get(i))
                        : term.kind() == Kind.OR ? terms.and(reached, terms.not(args.get(i))) : reached;
            }
        }
    }

    /** That no folded call is needed, oldest first. */
    List<Term> guesses() {
        return folded.stream().map(call -> terms.not(call.get(1))).distinct().toList();
    }

    /** Unfolds the calls that some guesses were about, and returns the equations. */
    List<Term> unfold(Collection<Term> guesses) {
        Set<Term> failed = new HashSet<>(guesses);
        List<Term> equations = new ArrayList<>();
        for (List<Term> entry : folded.stream()
                .filter(call -> failed.contains(terms.not(call.get(1))))
                .toList()) {
            Term call = entry.get(0);
            Term body = folding(call.symbol().recursion().at(terms, call.args()));
            folded.remove(entry);
            done.add(entry);
            count++;
            equations.add(terms.equal(call, body));
            note(body, entry.get(1));
        }
        return equations;
    }

    /** With the tests and fields of constructors worked out, so that a call on a known value leads only to the calls that it needs. */
    private Term folding(Term body) {
        return new Rewriter(terms) {
            @Override
            protected @Nullable Term replacement(Term term) {
                return term.hasStructure() && !term.has(Symbol.Role.CONSTRUCTOR) ? null : term;
            }

            @Override
            protected Term rebuild(Term term, Term[] args) {
                Term rebuilt = super.rebuild(term, args);
                return Objects.requireNonNullElse(terms.structures().folded(rebuilt), rebuilt);
            }
        }.rewrite(body);
    }
}
