package org.coversmt.term;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The definition of a recursive function, which is taken to terminate. Its body has no quantifier, and may have been released. */
public final class Recursion {
    private final List<Symbol> parameters;
    private final Term body;

    private Recursion(List<Symbol> parameters, Term body) {
        this.parameters = parameters;
        this.body = body;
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

    /** The symbols on which a recursive function depends, through others too. */
    public static Set<Symbol> dependencies(TermFactory terms, Symbol function) {
        Set<Symbol> found = new LinkedHashSet<>(List.of(function));
        for (Deque<Symbol> pending = new ArrayDeque<>(found); !pending.isEmpty(); ) {
            Recursion definition = pending.remove().recursion();
            for (Symbol symbol : Subterms.symbols(List.of(terms.adopt(definition.body)))) {
                if (!definition.parameters.contains(symbol)
                        && found.add(symbol)
                        && symbol.role() == Symbol.Role.RECURSIVE) {
                    pending.add(symbol);
                }
            }
        }
        return found;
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
