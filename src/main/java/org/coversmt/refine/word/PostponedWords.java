package org.coversmt.refine.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.coversmt.refine.Candidate;
import org.coversmt.refine.Refinement;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordValues;
import org.coversmt.term.Words;

/** Corrects the products, quotients and conversions that a candidate has wrong: first by lemmas that are cheap, and then by their circuits. */
public final class PostponedWords implements Refinement {
    /** A product is compared with so many others at most, before it gets its circuit. */
    private static final int MOST_TWINS = 8;

    private final List<Term> postponed;
    private final Consumer<Term> circuits;

    /** {@code circuits} encodes a product or a quotient in full, after which the candidate can no longer be read. */
    public PostponedWords(List<Term> postponed, Consumer<Term> circuits) {
        this.postponed = postponed;
        this.circuits = circuits;
    }

    @Override
    public boolean accepts(Candidate candidate) {
        candidate.budget().spend(postponed.size());
        List<Term> conversions = new ArrayList<>();
        List<Term> wrong = new ArrayList<>();
        ListMap<List<Object>, Term> byOperands = new ListMap<>();
        for (Term term : postponed) {
            if (term.arity() == 1) {
                conversions.add(term);
                continue;
            }
            BigInteger a = WordCongruence.valueOf(candidate, term.arg(0));
            BigInteger b = WordCongruence.valueOf(candidate, term.arg(1));
            byOperands.add(
                    term.is(WordOperator.MUL)
                            ? List.of(term.sort(), a.min(b), a.max(b))
                            : List.of(term.sort(), a, b, term.operator()),
                    term);
            if (!WordValues.of(term, a, b).equals(WordCongruence.valueOf(candidate, term))) {
                wrong.add(term);
                WordCongruence.addIfNew(candidate, bounds(candidate.terms(), term));
            }
        }
        for (List<Term> twins : byOperands.lists()) {
            Term first = twins.get(0);
            for (Term twin : twins.subList(1, Math.min(twins.size(), MOST_TWINS))) {
                if (candidate.element(twin) != candidate.element(first)) {
                    WordCongruence.equate(
                            candidate, first, twin, candidate.element(twin.arg(0)) != candidate.element(first.arg(0)));
                }
            }
        }
        new Naturals(candidate).correct(conversions);
        if (candidate.isRefuted()) {
            return false;
        }
        wrong.forEach(circuits);
        return wrong.isEmpty();
    }

    private static Term bounds(TermFactory terms, Term term) {
        Words words = terms.words();
        Term a = term.arg(0);
        Term b = term.arg(1);
        Term zero = words.value(0, term.sort());
        Term one = words.value(1, term.sort());
        Term byZero = terms.equal(b, zero);
        return switch (term.operator()) {
            case MUL ->
                terms.and(
                        terms.implies(terms.or(terms.equal(a, zero), byZero), terms.equal(term, zero)),
                        terms.implies(terms.equal(a, one), terms.equal(term, b)),
                        terms.implies(terms.equal(b, one), terms.equal(term, a)),
                        terms.equal(words.bit(0, term), terms.and(words.bit(0, a), words.bit(0, b))));
            case UDIV ->
                terms.and(
                        terms.ite(byZero, terms.equal(term, words.not(zero)), words.apply(WordOperator.ULE, term, a)),
                        terms.equal(words.apply(WordOperator.ULT, a, b), terms.equal(term, zero)));
            default ->
                terms.and(
                        words.apply(WordOperator.ULE, term, a),
                        terms.or(byZero, words.apply(WordOperator.ULT, term, b)),
                        terms.equal(terms.or(byZero, words.apply(WordOperator.ULT, a, b)), terms.equal(term, a)));
        };
    }
}
