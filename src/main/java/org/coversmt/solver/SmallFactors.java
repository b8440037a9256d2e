package org.coversmt.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.model.Evaluator;
import org.coversmt.number.Rational;
import org.coversmt.refine.product.ProductTheory;
import org.coversmt.sat.SatSolver;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a model of products in which one factor of each has one of a few values, which makes them linear. A factor gains values when a
 * refutation blames its own.
 */
final class SmallFactors {
    private static final int MOST_VALUES = 130;

    private final TermFactory terms;
    private final GroundSolver solver;
    private final List<Term> lemmas = new ArrayList<>();

    /** The monomials that each chosen factor makes linear, and its values so far. */
    private final ListMap<Term, Term> monomialsOf = new ListMap<>();

    private final Map<Term, Set<Rational>> values = new LinkedHashMap<>();
    private boolean isOver;

    SmallFactors(Workspace workspace, List<Term> given) {
        terms = workspace.terms();
        solver = new GroundSolver(workspace.withoutGeneralAxioms().withOpaqueProducts());
        List<Term> monomials = new ArrayList<>();
        Set<Term> seen = new HashSet<>();
        List<Term> pending = new ArrayList<>(Subterms.of(given).keys());
        for (int i = 0; i < pending.size(); i++) {
            Term definition = pending.get(i).isNonlinear() && seen.add(pending.get(i))
                    ? ProductTheory.definition(terms, pending.get(i))
                    : null;
            if (definition != null) {
                (definition.isTrue() ? monomials : lemmas).add(definition.isTrue() ? pending.get(i) : definition);
                pending.addAll(Subterms.of(definition).keys());
            }
        }
        solver.addAll(Stream.concat(given.stream(), lemmas.stream()).toList());
        chooseFactors(monomials);
        monomialsOf.keys().forEach(factor -> allow(factor, List.of(Rational.ZERO, Rational.ONE)));
    }

    /** Greedily, the factor that most monomials have. */
    private void chooseFactors(List<Term> monomials) {
        for (List<Term> open = new ArrayList<>(monomials); !open.isEmpty(); ) {
            ListMap<Term, Term> byFactor = new ListMap<>();
            open.forEach(monomial -> monomial.args().stream()
                    .distinct()
                    .filter(factor -> factor == monomial.arg(1) || !factor.isNonlinear())
                    .forEach(factor -> byFactor.add(factor, monomial)));
            Term best = Collections.max(
                    byFactor.keys(),
                    Comparator.comparingInt(factor -> byFactor.get(factor).size()));
            byFactor.get(best).forEach(monomial -> monomialsOf.add(best, monomial));
            open.removeAll(new HashSet<>(byFactor.get(best)));
        }
    }

    private Term is(Term factor, Rational value) {
        return terms.equal(factor, terms.arithmetic().numeral(value, factor.sort()));
    }

    private void allow(Term factor, List<Rational> more) {
        for (Rational value : more) {
            if (values.computeIfAbsent(factor, unused -> new LinkedHashSet<>()).add(value)) {
                lemmas.add(linear(factor, value));
                solver.add(lemmas.get(lemmas.size() - 1));
            }
        }
    }

    private Term linear(Term factor, Rational value) {
        return terms.implies(
                is(factor, value),
                terms.and(monomialsOf.get(factor).stream()
                        .map(monomial -> terms.equal(
                                monomial,
                                terms.arithmetic().multiply(value, monomial.arg(monomial.arg(0) == factor ? 1 : 0))))
                        .toList()));
    }

    /** Formulas that hold of any products, and under which a model that has been found is one; or that have shown that there is none. */
    List<Term> lemmas() {
        return lemmas;
    }

    /** Searches within so many conflicts for each set of values. The result is null, or a value for each chosen factor, or none if there is no model at all. */
    @Nullable
    List<Term> search(long conflicts, int widenings) {
        for (int round = 0; round < widenings && !isOver; round++) {
            Map<Term, Term> factorOf = new LinkedHashMap<>();
            values.forEach((factor, allowed) -> factorOf.put(
                    terms.or(allowed.stream().map(value -> is(factor, value)).toList()), factor));
            List<Term> limits = List.copyOf(factorOf.keySet());
            SatSolver.Outcome outcome = solver.checkBriefly(limits, conflicts);
            if (outcome == SatSolver.Outcome.CONFLICT_LIMIT) {
                return null;
            }
            List<Term> blamed = outcome == SatSolver.Outcome.SATISFIABLE
                    ? List.of()
                    : solver.failed(limits).stream().map(factorOf::get).toList();
            if (blamed.isEmpty()) {
                isOver = true;
                Evaluator model = outcome == SatSolver.Outcome.SATISFIABLE ? new Evaluator(solver.model()) : null;
                return model == null
                        ? List.of()
                        : values.keySet().stream()
                                .map(factor -> is(factor, model.number(factor)))
                                .toList();
            }
            widen(blamed, conflicts);
        }
        return null;
    }

    /** Adds the next small values, and one that suits the linear part. */
    private void widen(List<Term> blamed, long conflicts) {
        Evaluator free = solver.checkBriefly(List.of(), conflicts) == SatSolver.Outcome.SATISFIABLE
                ? new Evaluator(solver.model())
                : null;
        List<Rational> suggested = blamed.stream()
                .map(factor -> free == null ? Rational.ZERO : free.number(factor))
                .toList();
        isOver = true;
        for (int i = 0; i < blamed.size(); i++) {
            Term factor = blamed.get(i);
            Set<Rational> known = Objects.requireNonNull(values.get(factor));
            if (known.size() < MOST_VALUES) {
                isOver = false;
                allow(
                        factor,
                        Stream.concat(
                                        Stream.of(suggested.get(i)),
                                        smallValues(factor.sort())
                                                .filter(value -> !known.contains(value))
                                                .limit(1 + known.size() / 3))
                                .toList());
            }
        }
    }

    private static Stream<Rational> smallValues(Sort sort) {
        return Stream.iterate(Rational.ONE, size -> size.plus(Rational.ONE))
                .flatMap(size -> sort == Sort.INT
                        ? Stream.of(size, size.negate())
                        : Stream.of(
                                size,
                                size.negate(),
                                size.inverse(),
                                size.inverse().negate()));
    }
}
