package org.coversmt.engine.simple;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.coversmt.cover.job.Elimination;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.system.Location;
import org.coversmt.system.Place;
import org.coversmt.system.Rule;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.linear.LinearTerms;

/** The guesses for one location: from the sorts of its parameters, and from what the rules say of them. */
final class Vocabularies {
    /** The equations take cubic time. */
    private static final int MOST_NUMBERS = 200;

    private static final int MOST_PAIRED = 10;
    private static final int MOST_GUARDS = 40;
    private static final int MOST_SPLITTERS = 6;
    private static final int MOST_ABOUT_PRODUCTS = 60;

    private final TermFactory terms;
    private final LinearTerms linear;
    private final List<Term> parameters;
    private final List<Term> numbers;
    private final WordGuesses words;
    private final Set<Term> conjuncts = new LinkedHashSet<>();

    /** The atoms of the rules that speak of one state alone, and those among them that choose between steps. */
    private final Set<Term> atoms = new LinkedHashSet<>();

    private final Set<Term> guards = new LinkedHashSet<>();
    private final Set<Term> productAtoms = new LinkedHashSet<>();

    Vocabularies(Workspace workspace, Location location) {
        terms = workspace.terms();
        linear = new LinearTerms(terms, workspace.budget());
        parameters = location.constants();
        words = new WordGuesses(terms, parameters);
        numbers = parameters.stream()
                .filter(parameter -> parameter.sort().isNumeric())
                .toList();
    }

    /** Notes what a rule says of a place of this location. {@code isGuard} if the place is a premise of a rule that is no query. */
    void read(Rule rule, Place place, boolean isGuard) {
        Set<Symbol> others = rule.symbols();
        place.symbols().forEach(others::remove);
        Elimination open = Elimination.ofExactly(others);
        if (place.copy() == Location.HEAD) {
            Junctions.conjuncts(terms, rule.formula()).stream()
                    .filter(open.negate())
                    .map(place::from)
                    .forEach(conjuncts::add);
        }
        for (Term term : Subterms.of(rule.formula()).keys()) {
            words.read(term);
            if (isGuard && (term.isWordOrder() || term.isWordEquation()) && !open.isOpen(term)) {
                guards.add(place.from(term));
            }
            if (isAboutProduct(term) && !open.isOpen(term)) {
                productAtoms.add(place.from(term));
            }
            if (term.isComparison() && !open.isOpen(term)) {
                atoms.add(place.from(term));
                if (isGuard) {
                    guards.add(place.from(term));
                }
            }
        }
    }

    Region.Vocabulary flags() {
        return new Region.Vocabulary(List.of(), flagLiterals().map(List::of).toList(), List.of(), List.of());
    }

    private Stream<Term> flagLiterals() {
        return parameters.stream().filter(Term::isBool).flatMap(flag -> Stream.of(flag, terms.not(flag)));
    }

    /** Flags, signs, equations, and what some rule says of every state that it derives. */
    Region.Vocabulary plain() {
        Set<Term> found = new LinkedHashSet<>(conjuncts);
        for (Term number : numbers) {
            Term zero = terms.arithmetic().numeral(Rational.ZERO, number.sort());
            found.addAll(List.of(
                    terms.arithmetic().lessEqual(zero, number),
                    terms.arithmetic().lessEqual(number, zero)));
        }
        flagLiterals().forEach(found::add);
        found.addAll(aboutProducts());
        List<Term> structures = parameters.stream()
                .filter(parameter -> parameter.sort().isStructured())
                .toList();
        for (int i = 0; i < structures.size() && structures.size() <= MOST_PAIRED; i++) {
            Term one = structures.get(i);
            structures.subList(0, i).stream()
                    .filter(other -> other.sort() == one.sort())
                    .forEach(other -> found.add(terms.equal(other, one)));
        }
        return new Region.Vocabulary(
                List.of(),
                Stream.concat(found.stream().map(List::of), words.candidates().stream())
                        .toList(),
                numbers.size() > MOST_NUMBERS ? List.of() : numbers,
                words.related());
    }

    private static boolean isAboutProduct(Term atom) {
        return atom.isComparison() && atom.hasProducts();
    }

    /** What a loop must reach at its end often holds all the way with its counter in the place of its bound, as {@code s = a * i} does. */
    private List<Term> aboutProducts() {
        return productAtoms.stream()
                .flatMap(atom -> Stream.concat(
                        Stream.of(atom),
                        numbers.stream()
                                .flatMap(bound -> numbers.stream()
                                        .filter(counter -> counter.sort() == bound.sort())
                                        .map(counter ->
                                                new Substitution(terms, Map.of(bound, counter)).rewrite(atom)))))
                .distinct()
                .limit(MOST_ABOUT_PRODUCTS)
                .flatMap(atom -> atom.isEquation() ? Stream.of(atom) : Stream.of(atom, terms.not(atom)))
                .toList();
    }

    /** Whether {@link #phases} is small enough to be tried. */
    boolean isNarrow() {
        return numbers.size() <= 2 * MOST_PAIRED && atoms.size() <= MOST_GUARDS;
    }

    /** Also bounds near the atoms of the rules, and orders between numbers. All that is for each case of the guards. */
    Region.Vocabulary phases() {
        Map<LinearForm, Set<Rational>> bounds = new LinkedHashMap<>();
        List<LinearForm> forms =
                new ArrayList<>(atoms.stream().map(linear::difference).toList());
        for (int i = 0; i < numbers.size(); i++) {
            LinearForm one = linear.formOf(numbers.get(i));
            forms.add(one);
            numbers.subList(0, numbers.size() <= MOST_PAIRED ? i : 0)
                    .forEach(other -> forms.add(one.minus(linear.formOf(other))));
        }
        for (LinearForm form : forms) {
            for (LinearForm signed : form.isConstant() ? List.<LinearForm>of() : List.of(form, form.negate())) {
                Set<Rational> constants = bounds.computeIfAbsent(
                        signed.withConstant(Rational.ZERO), absent -> new TreeSet<>(Comparator.reverseOrder()));
                Stream.of(Rational.ONE, Rational.ZERO, Rational.MINUS_ONE)
                        .forEach(offset -> constants.add(signed.constantPart().plus(offset)));
            }
        }
        Region.Vocabulary plain = plain();
        List<List<Term>> candidates = new ArrayList<>(plain.candidates());
        candidates.removeIf(
                chain -> chain.get(0).isComparison() && !chain.get(0).hasProducts());
        bounds.forEach((form, constants) -> candidates.add(constants.stream()
                .map(constant -> linear.atMostZero(form.plus(constant), false))
                .toList()));
        return new Region.Vocabulary(
                Stream.concat(guards.stream(), parameters.stream().filter(Term::isBool))
                        .limit(MOST_SPLITTERS)
                        .toList(),
                candidates,
                plain.numbers(),
                plain.words());
    }
}
