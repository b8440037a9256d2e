package org.coversmt.session.names;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Writes out calls of definitions, on a stack of its own and within the time limit. It remembers calls while their
 * terms live.
 */
public final class Expansions {
    private final TermFactory terms;
    private final Budget budget;
    private final Map<Term, Term> expandedCalls = new HashMap<>();

    /** Each call and the newest term at the time of its expansion, which is released no later than either of them. */
    private final List<Term> history = new ArrayList<>();

    public Expansions(TermFactory terms, Budget budget) {
        this.terms = terms;
        this.budget = budget;
    }

    /** A definition at arguments that have no calls. */
    public Term expand(Definition definition, Term[] args) {
        if (definition.callees().isEmpty()) {
            budget.poll();
            return definition.instance(terms, args);
        }
        return expand(terms.apply(definition.symbol(), args), List.of(definition), Arrays.asList(args));
    }

    /** A term in which some definitions may be called. */
    public Term expand(Term root, List<Definition> called) {
        return called.isEmpty() ? root : expand(root, called, List.of());
    }

    private Term expand(Term root, List<Definition> called, List<Term> finished) {
        forgetReleased();
        Map<Symbol, Definition> definitions = new HashMap<>();
        called.forEach(definition -> definitions.put(definition.symbol(), definition));
        Map<Term, Term> results = new HashMap<>();
        finished.forEach(term -> results.put(term, term));
        Map<Term, Term> successors = new HashMap<>();
        List<Term> pending = new ArrayList<>(List.of(root));
        while (!pending.isEmpty()) {
            budget.poll();
            Term term = pending.get(pending.size() - 1);
            int waiting = pending.size();
            Term result = results.getOrDefault(term, expandedCalls.get(term));
            if (result == null && successors.containsKey(term)) {
                result = Objects.requireNonNull(results.get(successors.get(term)));
                remember(term, result);
            }
            if (result == null) {
                term.args().stream().filter(arg -> !results.containsKey(arg)).forEach(pending::add);
                if (pending.size() > waiting) {
                    continue;
                }
                result = terms.withArguments(
                        term, term.args().stream().map(results::get).toArray(Term[]::new));
                Definition definition = term.isApplication() ? definitions.get(term.symbol()) : null;
                if (definition != null) {
                    definition.callees().forEach(callee -> definitions.put(callee.symbol(), callee));
                    pending.add(
                            result != term
                                    ? result
                                    : definition.instance(terms, term.args().toArray(new Term[0])));
                    successors.put(term, pending.get(waiting));
                    continue;
                }
            }
            results.put(term, result);
            results.put(result, result);
            pending.remove(waiting - 1);
        }
        return Objects.requireNonNull(results.get(root));
    }

    private void remember(Term call, Term result) {
        expandedCalls.put(call, result);
        history.add(call);
        history.add(terms.withId(terms.mark() - 1));
    }

    private void forgetReleased() {
        while (!history.isEmpty() && !terms.isLive(history.get(history.size() - 1))) {
            history.remove(history.size() - 1);
            expandedCalls.remove(history.remove(history.size() - 1));
        }
    }
}
