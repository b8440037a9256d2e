package org.coversmt.cover.words;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.number.Rational;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.WordOperator;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/** Turns eliminated words into bounded integers, if they are only converted and compared. */
public final class AsIntegers extends Rewriter {
    private final Job job;
    private final Map<Term, Term> integers = new LinkedHashMap<>();

    /** The job eliminates only words and Bools. */
    public AsIntegers(Job job) {
        super(job.terms());
        this.job = job;
    }

    /** The formula over the {@link #variables}, or null if it converts no eliminated word or has one elsewhere. */
    public @Nullable Term of(Term formula) {
        List<Term> open = job.elimination().openSubterms(List.of(formula)).keys();
        if (open.stream().noneMatch(term -> term.is(WordOperator.TO_NAT))
                || !open.stream().allMatch(this::fits)) {
            return null;
        }
        List<Term> conjuncts = new ArrayList<>(List.of(rewrite(formula)));
        integers.forEach((word, integer) -> conjuncts.add(terms.and(
                terms.arithmetic().lessEqual(numeral(Rational.ZERO), integer),
                terms.arithmetic().less(integer, numeral(Words.count(word.width()))))));
        return terms.and(conjuncts);
    }

    public Set<Symbol> variables() {
        return Subterms.symbols(integers.values());
    }

    private boolean fits(Term term) {
        boolean compares = term.is(WordOperator.TO_NAT) || term.isWordOrder() || term.isWordEquation();
        return term.isConstant()
                ? term.sort().isWord()
                : !term.sort().isWord()
                        && (compares
                                || term.args().stream()
                                        .noneMatch(arg -> arg.sort().isWord() && job.isOpen(arg)));
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        if (!job.isOpen(term)) {
            return term;
        }
        if (term.is(WordOperator.TO_NAT)) {
            return valueOf(term.arg(0), false);
        }
        if (term.isWordEquation()) {
            return terms.equal(valueOf(term.arg(0), false), valueOf(term.arg(1), false));
        }
        if (!term.isWordOrder()) {
            return null;
        }
        boolean signed = term.operator().isSignedOrder();
        return terms.arithmetic()
                .compare(
                        valueOf(term.arg(0), signed),
                        valueOf(term.arg(1), signed),
                        term.operator().isStrictOrder());
    }

    private Term valueOf(Term word, boolean signed) {
        Term natural = job.isOpen(word)
                ? integers.computeIfAbsent(
                        word, unused -> terms.variable(word.symbol().name(), Sort.INT))
                : terms.words().toNatural(word);
        return !signed
                ? natural
                : terms.ite(
                        terms.arithmetic().less(natural, numeral(Words.count(word.width() - 1))),
                        natural,
                        terms.arithmetic().subtract(natural, numeral(Words.count(word.width()))));
    }

    private Term numeral(Rational value) {
        return terms.arithmetic().numeral(value, Sort.INT);
    }
}
