package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * Splits on what one eliminated constant equals, without a solver: one of the kept terms that it is compared with,
 * which then takes its place, or none of them, which leaves a formula without those comparisons. Enumerating models
 * would find the same cases, but must then prove that there are no more, and on finite-domain formulas that is the hard
 * part.
 */
final class NameSplit implements Supplier<@Nullable Term> {
    private final Job job;
    private final TermFactory terms;
    private final Term formula;
    private final Term constant;
    private final List<Term> cases = new ArrayList<>();
    private final List<Term> names;
    private @Nullable Supplier<Term> unnamed;

    /** The formula has its instances of one-variable axioms. */
    NameSplit(Job job, Term formula, Term constant) {
        this.job = job;
        this.terms = job.terms();
        this.formula = formula;
        this.constant = constant;
        names = terms.finiteValues(constant.sort());
        if (names.isEmpty()) {
            names.addAll(comparedTerms());
        }
    }

    /** The cover, or null if the constant is compared with nothing. */
    @Override
    public @Nullable Term get() {
        if (names.isEmpty()) {
            return null;
        }
        while (cases.size() < names.size()) {
            Term instance =
                    new Substitution(terms, Map.of(constant, names.get(cases.size())), job.budget()).rewrite(formula);
            cases.add(Splitter.coverOfInstantiated(job, instance));
        }
        List<Term> all = new ArrayList<>(cases);
        if (!constant.isBool() && !constant.sort().isEnumeration()) {
            if (unnamed == null) {
                unnamed = new ModelEnumeration(
                        job,
                        withoutNames(),
                        ModelEnumeration.Step.COFACTOR,
                        job.whole().keptConjuncts());
            }
            all.add(unnamed.get());
        }
        return Shapes.factoredOr(terms, all);
    }

    private Set<Term> comparedTerms() {
        Set<Term> compared = new LinkedHashSet<>();
        for (Term term : job.elimination().openSubterms(List.of(formula)).keys()) {
            if (term.isEquation() && term.args().contains(constant)) {
                Term other = term.arg(term.arg(0) == constant ? 1 : 0);
                if (!job.isOpen(other)) {
                    compared.add(other);
                }
            }
        }
        // A name that the formula itself denies would only give the case false.
        for (Term conjunct : Junctions.conjuncts(terms, formula)) {
            boolean denies = conjunct.kind() == Kind.DISTINCT
                    || (conjunct.isNegation() && conjunct.atom().isEquation());
            if (denies && conjunct.atom().args().contains(constant)) {
                conjunct.atom().args().forEach(compared::remove);
            }
        }
        return compared;
    }

    private Term withoutNames() {
        Map<Term, Term> denied = new LinkedHashMap<>();
        List<Term> conjuncts = new ArrayList<>();
        for (Term name : names) {
            denied.put(terms.equal(constant, name), terms.bool(false));
            conjuncts.add(terms.not(terms.equal(constant, name)));
        }
        conjuncts.add(new Substitution(terms, denied, job.budget()).rewrite(formula));
        return terms.and(conjuncts);
    }
}
