package org.coversmt.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Kind;
import org.coversmt.term.Recursion;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Evaluates terms with recursive functions by running their definitions, on a stack of its own, and only as far as a value needs. */
final class Calls {
    private static final int MOST_CALLS = 200_000;

    private final Evaluator evaluator;
    private final TermFactory terms;

    /** By function and arguments, the body that stands for a call. */
    private final Map<List<Object>, Term> bodies = new HashMap<>();

    private int calls;

    Calls(Model model, Evaluator evaluator) {
        this.evaluator = evaluator;
        terms = model.terms();
    }

    /** Gives a term its value in the evaluator. Throws {@link LimitReached} if that takes too many calls, or a call needs itself. */
    void evaluate(Term root) {
        List<Term> pending = new ArrayList<>(List.of(root));
        Set<Term> open = new HashSet<>(pending);
        while (!pending.isEmpty()) {
            Term needed = step(pending.get(pending.size() - 1));
            if (needed == null) {
                open.remove(pending.remove(pending.size() - 1));
            } else if (open.add(needed) && calls <= MOST_CALLS) {
                pending.add(needed);
            } else {
                throw new LimitReached("a recursive function has no value after " + calls + " calls");
            }
        }
    }

    private boolean isKnown(Term term) {
        return !term.hasCalls() || evaluator.knows(term);
    }

    /** Gives a term its value and returns null, or returns a term that must have one first. */
    private @Nullable Term step(Term term) {
        List<Term> args = Recursion.inOrder(term);
        for (int i = 0; i < args.size(); i++) {
            if (!isKnown(args.get(i))) {
                return args.get(i);
            }
            int value = evaluator.value(args.get(i));
            if (term.kind() == Kind.ITE) {
                return take(term, term.arg(value == 1 ? 1 : 2));
            }
            if ((term.kind() == Kind.AND && value == 0)
                    || (term.kind() == Kind.OR && value == 1)
                    || (term.kind() == Kind.IMPLIES && i == 0 && value == 0)) {
                return take(term, terms.bool(term.kind() != Kind.AND));
            }
        }
        if (term.has(Symbol.Role.RECURSIVE)) {
            return take(term, bodyOf(term));
        }
        evaluator.walk(term);
        return null;
    }

    private @Nullable Term take(Term term, Term equal) {
        if (!isKnown(equal)) {
            return equal;
        }
        evaluator.bind(term, evaluator.value(equal));
        return null;
    }

    private Term bodyOf(Term call) {
        return bodies.computeIfAbsent(
                List.of(
                        call.symbol(),
                        call.args().stream().map(evaluator::value).toList()),
                unused -> {
                    calls++;
                    List<Term> variables = call.args().stream()
                            .map(arg -> terms.variable("argument", arg.sort()))
                            .toList();
                    IntStream.range(0, call.arity())
                            .forEach(i -> evaluator.bind(variables.get(i), evaluator.value(call.arg(i))));
                    return call.symbol().recursion().at(terms, variables);
                });
    }
}
