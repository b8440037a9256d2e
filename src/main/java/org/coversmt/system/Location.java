package org.coversmt.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.coversmt.model.Evaluator;
import org.coversmt.term.Renaming;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * An unknown set of states: a predicate of Horn clauses, or the reachable states of a system. What is known of it is written over
 * its parameters. A rule speaks of it through <em>copies</em> of those: {@link #HEAD} where it derives a state, and 0, 1, ... for
 * its occurrences among the premises. Copy 0 is the parameters themselves.
 */
public final class Location {
    public static final int HEAD = -1;

    private record Copy(List<Symbol> symbols, Renaming to, Renaming from) {}

    private final TermFactory terms;
    private final Symbol predicate;
    private final List<Symbol> parameters;
    private final Map<Integer, Copy> copies = new HashMap<>();

    public Location(TermFactory terms, Symbol predicate) {
        this.terms = terms;
        this.predicate = predicate;
        parameters = IntStream.range(0, predicate.arity())
                .mapToObj(i ->
                        terms.fresh("x" + (i + 1), List.of(), predicate.domain().get(i)))
                .toList();
    }

    /** The states of a system, whose next-state constants are the head. */
    public Location(TermFactory terms, Map<Symbol, Symbol> nextOf) {
        this.terms = terms;
        parameters = List.copyOf(nextOf.keySet());
        predicate = terms.fresh("state", parameters.stream().map(Symbol::range).toList(), Sort.BOOL);
        copies.put(HEAD, copyAs(List.copyOf(nextOf.values())));
    }

    public Symbol predicate() {
        return predicate;
    }

    public List<Symbol> parameters() {
        return parameters;
    }

    /** The parameters as terms. */
    public List<Term> constants() {
        return parameters.stream().map(terms::constant).toList();
    }

    public List<Symbol> symbols(int copy) {
        return copy == 0 ? parameters : copy(copy).symbols();
    }

    /** A term over the parameters, over one copy. */
    public Term at(int copy, Term term) {
        return copy == 0 ? term : copy(copy).to().rewrite(term);
    }

    /** A term over one copy, over the parameters. */
    public Term from(int copy, Term term) {
        return copy == 0 ? term : copy(copy).from().rewrite(term);
    }

    /** That the parameters have the values of a copy in a model, as far as terms can say so. */
    public Term pointOf(Evaluator model, int copy) {
        List<Term> equations = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            Term value = model.valueTerm(terms, terms.constant(symbols(copy).get(i)));
            if (value != null) {
                equations.add(terms.equal(terms.constant(parameters.get(i)), value));
            }
        }
        return terms.and(equations);
    }

    private Copy copy(int number) {
        return copies.computeIfAbsent(
                number,
                absent -> copyAs(parameters.stream()
                        .map(parameter -> Renaming.copy(terms, parameter, "." + number))
                        .toList()));
    }

    private Copy copyAs(List<Symbol> symbols) {
        Map<Symbol, Symbol> to = new HashMap<>();
        Map<Symbol, Symbol> from = new HashMap<>();
        for (int i = 0; i < symbols.size(); i++) {
            to.put(parameters.get(i), symbols.get(i));
            from.put(symbols.get(i), parameters.get(i));
        }
        return new Copy(symbols, new Renaming(terms, to), new Renaming(terms, from));
    }
}
