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
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Evaluates terms with recursive functions by running their definitions, on a stack of its own, and only as far as a value needs. */
final class Calls {
    /** A model has no budget, so this bounds the size of all bodies together. */
    private static final int MOST_TERMS = 2_000_000;

    private final Evaluator evaluator;
    private final TermFactory terms;

    /** By function and arguments, the body that stands for a call. */
    private final Map<List<Object>, Term> bodies = new HashMap<>();

    private int size;

    /** The selectors that the evaluation has needed outside their constructors; or null if nobody asks. */
    private final @Nullable Set<Symbol> misapplied;

    Calls(Model model, Evaluator evaluator, @Nullable Set<Symbol> misapplied) {
        this.misapplied = misapplied;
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
            } else if (open.add(needed) && size <= MOST_TERMS) {
                pending.add(needed);
            } else {
                throw new LimitReached("a recursive function has no value after " + bodies.size() + " calls");
            }
        }
    }

    private boolean isKnown(Term term) {
        return !(term.hasCalls() || (misapplied != null && term.hasStructure())) || evaluator.knows(term);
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
        if (misapplied != null
                && term.has(Symbol.Role.SELECTOR)
                && !evaluator.holds(terms.apply(
                        term.arg(0).sort().datatype().of(term.symbol()).tester(), term.arg(0)))) {
            misapplied.add(term.symbol());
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
                    List<Term> variables = call.args().stream()
                            .map(arg -> terms.variable("argument", arg.sort()))
                            .toList();
                    IntStream.range(0, call.arity())
                            .forEach(i -> evaluator.bind(variables.get(i), evaluator.value(call.arg(i))));
                    Term body = call.symbol().recursion().at(terms, variables);
                    size += Subterms.of(body).size();
                    return body;
                });
    }
}
