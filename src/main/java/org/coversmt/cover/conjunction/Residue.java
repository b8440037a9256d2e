package org.coversmt.cover.conjunction;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.cover.job.Derivation;
import org.coversmt.cover.job.Job;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/**
 * What congruence closure leaves open, in the paper's flat form. Each side of a fact is a kept term, an existential
 * variable, or an <em>entry</em>: a function applied to those, where an argument or the function is not kept.
 */
final class Residue {
    /** The statement that a variable equals the constant of an undef axiom. */
    record Undefined(Term variable, Term constant) {}

    /** Statements that hold all together or not at all, and a kept equation that goes with them, if there is one. */
    record UndefClass(List<Undefined> members, @Nullable Term guard) {}

    private record Distinct(List<Term> variables, List<Term> kept) {}

    private final Job job;
    private final TermIntMap existentials;
    private final Set<Fact> facts = new LinkedHashSet<>();
    private final List<UndefClass> undefClasses = new ArrayList<>();
    private final List<Distinct> distincts = new ArrayList<>();
    private final Set<IntTuple> undefinedPoints = new HashSet<>();
    private final TermIntMap places = new TermIntMap();
    private int factsNumbered;

    Residue(Job job, TermIntMap existentials) {
        this.job = job;
        this.existentials = existentials;
    }

    void add(Term left, Term right, boolean equal, @Nullable Constraint constraint) {
        if (constraint != null) {
            facts.add(oriented(left, right, equal, constraint, Derivation.Rule.FLATTENING, List.of()));
        }
    }

    /** Adds an entry that has a place among the terms of the conjunction. */
    void addEntry(Term entry, Term value, int place) {
        add(entry, value, true, Constraint.NONE);
        if (!places.contains(entry)) {
            places.put(entry, place);
        }
    }

    int placeOf(Fact entry) {
        return places.get(entry.left());
    }

    void addUndefClass(UndefClass undefClass) {
        undefClasses.add(undefClass);
    }

    void addDistinct(List<Term> variables, List<Term> kept) {
        distincts.add(new Distinct(variables, kept));
    }

    void addUndefinedPoint(Symbol function, Term argument) {
        undefinedPoints.add(new IntTuple(function.serial(), argument.id()));
    }

    /** How many facts and variables there are. */
    int size() {
        return facts.size() + existentials.size();
    }

    Set<Fact> facts() {
        return facts;
    }

    List<UndefClass> undefClasses() {
        return undefClasses;
    }

    /**
     * The pairs of every {@code distinct}. They matter only if variables can get values, so they are made on request.
     */
    List<Fact> distinctPairs() {
        List<Fact> pairs = new ArrayList<>();
        for (Distinct distinct : distincts) {
            List<Term> earlier = new ArrayList<>(distinct.kept());
            for (Term variable : distinct.variables()) {
                job.spend(earlier.size());
                for (Term other : earlier) {
                    pairs.add(oriented(variable, other, false, Constraint.NONE, Derivation.Rule.FLATTENING, List.of()));
                }
                earlier.add(variable);
            }
        }
        return pairs;
    }

    /** Numbers the flattened facts and tells the derivation of them. */
    void announce() {
        for (Fact fact : facts) {
            announce(fact);
        }
    }

    void announce(Fact fact) {
        if (fact.number() == 0) {
            fact.setNumber(++factsNumbered);
            job.announce(fact);
        }
    }

    boolean isVariable(Term term) {
        return existentials.contains(term);
    }

    boolean isEntry(Term term) {
        if (!term.isApplication() || term.isConstant()) {
            return false;
        }
        for (int i = 0; i < term.arity(); i++) {
            if (isVariable(term.arg(i))) {
                return true;
            }
        }
        return job.elimination().eliminates(term.symbol());
    }

    /** Whether a term is {@code f(c)} for an undef axiom of {@code f} at {@code c}. */
    boolean isUndefinedPoint(Term term) {
        return term.isApplication()
                && term.arity() == 1
                && undefinedPoints.contains(
                        new IntTuple(term.symbol().serial(), term.arg(0).id()));
    }

    /** A fact with its greater side on the left. Entries are greater than variables, and those than kept terms. */
    Fact oriented(
            Term first, Term second, boolean equal, Constraint constraint, Derivation.Rule rule, List<Fact> premises) {
        boolean swap = rank(first) < rank(second);
        return new Fact(swap ? second : first, swap ? first : second, equal, constraint, rule, premises);
    }

    /** What two entries must have in common for the paper's procedure E not to fail: all but their kept arguments. */
    IntTuple pattern(Term entry) {
        int[] pattern = new int[entry.arity() + 1];
        pattern[entry.arity()] = entry.symbol().serial();
        for (int i = 0; i < entry.arity(); i++) {
            pattern[i] = existentials.indexOf(entry.arg(i));
        }
        return new IntTuple(pattern);
    }

    /** The procedure E on two entries of one pattern, with their constraints: null if all that cannot hold. */
    @Nullable
    Constraint unifier(Fact first, Fact second) {
        Constraint constraint = first.constraint().and(job.terms(), second.constraint());
        for (int i = 0; constraint != null && i < first.left().arity(); i++) {
            Term one = first.left().arg(i);
            Term other = second.left().arg(i);
            constraint = constraint.with(
                    job.terms(),
                    isWrittenFirst(one, other)
                            ? job.terms().equal(one, other)
                            : job.terms().equal(other, one));
        }
        return constraint;
    }

    /** A reader expects constants in the order of their declaration. */
    private static boolean isWrittenFirst(Term one, Term other) {
        return !one.isConstant()
                || !other.isConstant()
                || one.symbol().serial() < other.symbol().serial();
    }

    private int rank(Term term) {
        if (isVariable(term)) {
            return Integer.MAX_VALUE - 1 - existentials.indexOf(term);
        }
        return isEntry(term) ? Integer.MAX_VALUE : 0;
    }
}
