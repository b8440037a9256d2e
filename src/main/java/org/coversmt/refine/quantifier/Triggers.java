package org.coversmt.refine.quantifier;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.axiom.Universal;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.linear.LinearTerms;

/** Chooses the triggers of an axiom: the author's patterns, or else the smallest applications that mention all its variables. */
final class Triggers {
    private static final int MOST_STEPS = 40;
    private static final int MOST_ALTERNATIVES = 3;

    private final LinearTerms linear;
    private final Universal axiom;

    /** The variables within each term that has any. */
    private final Map<Term, BitSet> variablesOf = new LinkedHashMap<>();

    private Triggers(LinearTerms linear, Universal axiom) {
        this.linear = linear;
        this.axiom = axiom;
        for (Term term : Subterms.depending(List.of(axiom.body()), axiom.variables())) {
            BitSet within = new BitSet();
            term.args().stream().map(variablesOf::get).filter(Objects::nonNull).forEach(within::or);
            if (term.isConstant()) {
                within.set(axiom.variables().indexOf(term));
            }
            variablesOf.put(term, within);
        }
    }

    static List<Trigger> of(LinearTerms linear, Universal axiom) {
        Triggers chooser = new Triggers(linear, axiom);
        List<Trigger> given = chooser.compiled(axiom.patterns());
        if (!given.isEmpty()) {
            return given;
        }
        List<Trigger> single = chooser.compiled(chooser.singles());
        return single.isEmpty() ? chooser.compiled(chooser.combinations()) : single;
    }

    private List<Trigger> compiled(List<List<Term>> patterns) {
        List<Trigger> triggers = new ArrayList<>();
        for (List<Term> pattern : patterns) {
            Trigger trigger = Trigger.of(linear, axiom.variables(), pattern, MOST_STEPS);
            if (trigger != null) {
                triggers.add(trigger);
            }
        }
        return triggers;
    }

    private List<List<Term>> singles() {
        Set<Term> holdingOne = new HashSet<>();
        List<List<Term>> patterns = new ArrayList<>();
        variablesOf.forEach((term, within) -> {
            if (!Collections.disjoint(holdingOne, term.args())) {
                holdingOne.add(term);
            } else if (within.cardinality() == axiom.variables().size() && bindsPlainly(term)) {
                holdingOne.add(term);
                patterns.add(List.of(term));
            }
        });
        return patterns;
    }

    /** From each of a few applications, adds the one with the most new variables until none is missing. */
    private List<List<Term>> combinations() {
        List<Term> parts = variablesOf.keySet().stream()
                .filter(this::bindsPlainly)
                .sorted(Comparator.comparingInt(term -> -variables(term).cardinality()))
                .toList();
        List<List<Term>> patterns = new ArrayList<>();
        Set<Set<Term>> seen = new HashSet<>();
        for (Term first : parts.subList(0, Math.min(parts.size(), MOST_ALTERNATIVES))) {
            List<Term> pattern = new ArrayList<>();
            BitSet missing = new BitSet();
            missing.set(0, axiom.variables().size());
            for (Term next = first;
                    variables(next).intersects(missing);
                    next = Collections.max(parts, Comparator.comparingInt(part -> shared(part, missing)))) {
                pattern.add(next);
                missing.andNot(variables(next));
            }
            if (seen.add(new HashSet<>(pattern))) {
                patterns.add(pattern);
            }
        }
        return patterns;
    }

    private boolean bindsPlainly(Term application) {
        List<Term> own =
                variables(application).stream().mapToObj(axiom.variables()::get).toList();
        return Trigger.isMatchable(application)
                && application.height() < MOST_STEPS
                && Trigger.of(linear, own, List.of(application), MOST_STEPS) != null;
    }

    private int shared(Term term, BitSet others) {
        return (int) variables(term).stream().filter(others::get).count();
    }

    private BitSet variables(Term term) {
        return Objects.requireNonNull(variablesOf.get(term));
    }
}
