package org.coversmt.term;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The definition of a recursive function, which is taken to terminate. Its body has no quantifier, and may have been released. */
public final class Recursion {
    private final List<Symbol> parameters;
    private final Term body;

    /** The symbols of the body, other than its parameters. */
    private final Set<Symbol> mentioned;

    private Recursion(List<Symbol> parameters, Term body) {
        this.parameters = parameters;
        this.body = body;
        mentioned = Subterms.symbols(List.of(body));
        parameters.forEach(mentioned::remove);
    }

    public static void define(Symbol function, List<Symbol> parameters, Term body) {
        if (function.role() != Symbol.Role.RECURSIVE || function.recursion != null || body.hasQuantifier()) {
            throw new IllegalArgumentException(function + " cannot be defined so");
        }
        function.recursion = new Recursion(parameters, body);
    }

    /** The body at some arguments. */
    public Term at(TermFactory terms, List<Term> args) {
        Map<Term, Term> values = new HashMap<>();
        for (int i = 0; i < args.size(); i++) {
            values.put(terms.constant(parameters.get(i)), args.get(i));
        }
        return new Substitution(terms, values).rewrite(terms.adopt(body));
    }

    /** That the function which this defines, applied to its parameters, equals the body. */
    public Term equation(TermFactory terms, Symbol function) {
        Term call =
                terms.apply(function, parameters.stream().map(terms::constant).toArray(Term[]::new));
        return terms.equal(call, terms.adopt(body));
    }

    /** Some symbols, and those on which the recursive functions among them depend, through others too. */
    public static Set<Symbol> withDependencies(Collection<Symbol> symbols) {
        Set<Symbol> found = new LinkedHashSet<>(symbols);
        for (Deque<Symbol> pending = new ArrayDeque<>(found); !pending.isEmpty(); ) {
            Recursion definition = pending.remove().recursion;
            if (definition != null) {
                definition.mentioned.stream().filter(found::add).forEach(pending::add);
            }
        }
        return found;
    }

    /** The first call in a term whose definition depends on such a symbol, which the term itself need not show; or null. */
    public static @Nullable Term firstDependingOn(Term term, Predicate<Symbol> isSought) {
        Set<Symbol> seen = new HashSet<>();
        for (Term call : term.hasCalls() ? Subterms.of(term).keys() : List.<Term>of()) {
            if (call.has(Symbol.Role.RECURSIVE)
                    && seen.add(call.symbol())
                    && withDependencies(List.of(call.symbol())).stream().anyMatch(isSought)) {
                return call;
            }
        }
        return null;
    }

    /**
     * The arguments of a term in the order in which evaluation needs them. It stops at an operand that decides a junction, and those without
     * calls come first, so a junction may guard a call as an {@code ite} does.
     */
    public static List<Term> inOrder(Term term) {
        return term.kind() != Kind.AND && term.kind() != Kind.OR
                ? term.args()
                : term.args().stream()
                        .sorted(Comparator.comparing(Term::hasCalls))
                        .toList();
    }
}
