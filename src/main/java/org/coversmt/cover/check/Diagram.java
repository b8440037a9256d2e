package org.coversmt.cover.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.model.Evaluator;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Literals that say what some kept terms are in a model. They stay consistent as they grow, model after model. */
final class Diagram {
    /** Telling names apart takes a literal for each pair. Any part of a diagram will do, so it leaves out further ones. */
    private static final int MOST_NAMES_PER_SORT = 100;

    private final TermFactory terms;
    private final boolean fixesArrays;
    private final List<Term> literals = new ArrayList<>();
    private final Set<Term> described = new HashSet<>();

    /** By uninterpreted sort, a term for each element that a described term has. */
    private final ListMap<Sort, Term> names = new ListMap<>();

    /** Unless {@code fixesArrays}, nothing is said of an array as a whole, so that a witness may add entries to it. */
    Diagram(TermFactory terms, boolean fixesArrays) {
        this.fixesArrays = fixesArrays;
        this.terms = terms;
    }

    List<Term> literals() {
        return literals;
    }

    boolean describes(Term term) {
        return described.contains(term);
    }

    /** The model must satisfy the literals so far. */
    void describe(Term term, Evaluator model) {
        described.add(term);
        if (staysOpen(term)) {
            return;
        }
        Term name = nameOf(term, model);
        if (name != null) {
            literals.add(terms.equal(term, name));
            return;
        }
        if (names.get(term.sort()).size() == MOST_NAMES_PER_SORT) {
            return;
        }
        for (Term other : names.get(term.sort())) {
            literals.add(terms.not(terms.equal(term, other)));
        }
        names.add(term.sort(), term);
    }

    /** A value or a described term that a term equals in a model of the literals, or null if there is none. */
    @Nullable
    Term nameOf(Term term, Evaluator model) {
        Term value = staysOpen(term) ? null : model.valueTerm(terms, term);
        if (value != null) {
            return value;
        }
        for (Term name : names.get(term.sort())) {
            if (model.value(name) == model.value(term)) {
                return name;
            }
        }
        return null;
    }

    private boolean staysOpen(Term term) {
        return !fixesArrays && term.sort().hasArrays();
    }
}
