package org.coversmt.cover.define;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * A place in a formula that is read as conjunctions and choices, whatever its spelling. The whole formula implies
 * {@link #formula} where the {@link #guard} holds, and needs it nowhere else.
 */
final class Branch {
    final Term formula;

    /** The number of the conjunct of the whole that this lies in. */
    final int position;

    /** How many constants were not settled when this began to wait, and still are not; -1 before that. */
    int pending = -1;

    private final @Nullable Guard guard;
    private List<Branch> parts = List.of();

    /** If there is one, the parts are the two sides of a choice by it, and otherwise they are conjuncts. */
    private @Nullable Term condition;

    private Term result;

    private record Guard(Term condition, @Nullable Guard outer) {}

    Branch(Term conjunct, int position) {
        this(conjunct, position, null);
    }

    private Branch(Term formula, int position, @Nullable Guard guard) {
        this.formula = formula;
        this.position = position;
        this.guard = guard;
        result = formula;
    }

    boolean isGuarded() {
        return guard != null;
    }

    /** The conjuncts of the conditions on the way here, outermost first. They are settled. */
    Set<Term> guard(TermFactory terms) {
        List<Term> conditions = new ArrayList<>();
        for (Guard step = guard; step != null; step = step.outer()) {
            conditions.add(step.condition());
        }
        Collections.reverse(conditions);
        return new LinkedHashSet<>(Junctions.conjuncts(terms, conditions));
    }

    List<Branch> parts() {
        return parts;
    }

    void readAsConjunction(List<Term> conjuncts) {
        parts = new ArrayList<>();
        for (Term conjunct : conjuncts) {
            parts.add(new Branch(conjunct, position, guard));
        }
    }

    void readAsChoice(TermFactory terms, Term by, Term then, Term otherwise) {
        condition = by;
        parts = List.of(
                new Branch(then, position, new Guard(by, guard)),
                new Branch(otherwise, position, new Guard(terms.not(by), guard)));
    }

    /** The formula without what definitions now say, once {@link #rebuild} has been called. */
    Term result() {
        return result;
    }

    void drop(TermFactory terms) {
        result = terms.bool(true);
    }

    /** Takes the results of the parts. If none has changed, the formula keeps its spelling. */
    void rebuild(TermFactory terms) {
        List<Term> results = new ArrayList<>();
        boolean changed = false;
        for (Branch part : parts) {
            results.add(part.result);
            changed |= part.result != part.formula;
        }
        if (changed) {
            result = condition == null
                    ? terms.and(results)
                    : Shapes.choice(terms, condition, results.get(0), results.get(1));
        }
    }
}
