package org.coversmt.session.names;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.term.Mentions;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * A name for a term, from {@code define-fun} or {@code :named}. The body may have been released since.
 *
 * <p>Writing out every definition within the next would take quadratic time along a chain of them. So in a body with
 * parameters, a call of a large definition stays an application of its {@link #symbol}, until {@link Expansions} meets
 * it.
 */
public final class Definition {
    /** A definition with fewer subterms, and no calls of its own, is written out at once. */
    private static final int LARGE = 100;

    private final Symbol symbol;
    private final List<Symbol> parameters;
    private final Term body;
    private final Mentions mentions;
    private final List<Definition> callees;
    private final boolean isLabel;
    private final boolean quantified;
    private boolean large;
    private boolean openProducts;
    private NamedParts namedParts = NamedParts.NONE;

    private Definition(
            Symbol symbol,
            List<Symbol> parameters,
            Term body,
            Mentions mentions,
            List<Definition> callees,
            boolean isLabel) {
        this.symbol = symbol;
        this.parameters = parameters;
        this.body = body;
        this.mentions = mentions;
        this.callees = callees;
        this.isLabel = isLabel;
        boolean anyQuantifier = body.hasQuantifier();
        for (Definition callee : callees) {
            anyQuantifier |= callee.quantified;
        }
        quantified = anyQuantifier;
    }

    public static Definition of(
            TermFactory terms,
            String name,
            List<Symbol> parameters,
            Term body,
            Mentions mentions,
            List<Definition> callees,
            boolean openProducts) {
        List<Sort> domain = new ArrayList<>(parameters.size());
        for (Symbol parameter : parameters) {
            domain.add(parameter.range());
        }
        Definition definition =
                new Definition(terms.fresh(name, domain, body.sort()), parameters, body, mentions, callees, false);
        // Every term that depends on a parameter is newer than the first.
        definition.large = !parameters.isEmpty()
                && (!callees.isEmpty()
                        || body.id() - terms.constant(parameters.get(0)).id() >= LARGE);
        definition.openProducts = openProducts;
        return definition;
    }

    public static Definition label(TermFactory terms, String name, Term body, Mentions mentions) {
        return new Definition(terms.fresh(name, List.of(), body.sort()), List.of(), body, mentions, List.of(), true);
    }

    /** Has the name and the sorts. */
    public Symbol symbol() {
        return symbol;
    }

    public String name() {
        return symbol.name();
    }

    public Term body() {
        return body;
    }

    public Mentions mentions() {
        return mentions;
    }

    public boolean isLabel() {
        return isLabel;
    }

    /** Whether the body has products or quotients that are linear only for some arguments, or for none. */
    public boolean hasOpenProducts() {
        return openProducts;
    }

    public boolean isLarge() {
        return large;
    }

    public boolean hasQuantifier() {
        return quantified;
    }

    List<Definition> callees() {
        return callees;
    }

    /** The body at some arguments, in which calls may remain. */
    Term instance(TermFactory terms, Term[] args) {
        Term live = terms.adopt(body);
        if (args.length == 0) {
            return live;
        }
        Map<Term, Term> replacements = new HashMap<>();
        for (int i = 0; i < args.length; i++) {
            replacements.put(terms.constant(parameters.get(i)), args[i]);
        }
        return Substitution.withOwnVariables(terms, live, replacements);
    }

    public NamedParts namedParts() {
        return namedParts;
    }

    /** For a formula without parameters, which may come to be a step of a system. */
    public Definition with(NamedParts parts) {
        namedParts = parts;
        return this;
    }
}
