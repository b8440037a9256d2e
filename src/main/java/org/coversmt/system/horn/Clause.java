package org.coversmt.system.horn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.coversmt.term.Renaming;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * That the atoms of a body and a constraint imply a head, for all values of the variables. No part has a quantifier, and predicates
 * occur only at the tops of the atoms.
 *
 * @param head null for a query, which implies false
 * @param name what a derivation calls it: the name or the number of its assertion
 */
public record Clause(@Nullable Term head, List<Term> body, Term constraint, String name) {
    /** The predicate of the head, or null for a query. */
    public @Nullable Symbol defines() {
        return head == null ? null : head.symbol();
    }

    public List<Term> headArguments() {
        return head == null ? List.of() : head.args();
    }

    /** The constraint and the arguments of all atoms. */
    List<Term> parts() {
        List<Term> parts = new ArrayList<>(headArguments());
        body.forEach(atom -> parts.addAll(atom.args()));
        parts.add(constraint);
        return parts;
    }

    public List<Symbol> variables() {
        return Subterms.symbols(parts()).stream()
                .filter(symbol -> symbol.role() == Symbol.Role.VARIABLE)
                .toList();
    }

    public boolean isGround() {
        return variables().isEmpty();
    }

    /** Whether it mentions an uninterpreted sort, or an uninterpreted symbol other than a predicate. */
    public boolean readsDatabase() {
        return Subterms.symbols(parts()).stream()
                .anyMatch(symbol -> (symbol.isFree() && symbol.role() != Symbol.Role.VARIABLE)
                        || symbol.range().closure().stream().anyMatch(Sort::isUninterpreted));
    }

    /** This clause over new variables. */
    public Clause renamed(TermFactory terms) {
        Map<Symbol, Symbol> copies = new HashMap<>();
        variables().forEach(variable -> copies.put(variable, Renaming.copy(terms, variable, "")));
        return mapped(new Renaming(terms, copies)::rewrite);
    }

    Clause mapped(UnaryOperator<Term> change) {
        return new Clause(
                head == null ? null : change.apply(head),
                body.stream().map(change).toList(),
                change.apply(constraint),
                name);
    }

    public static Term equal(TermFactory terms, List<Term> left, List<Term> right) {
        return terms.and(IntStream.range(0, left.size())
                .mapToObj(i -> terms.equal(left.get(i), right.get(i)))
                .toList());
    }
}
