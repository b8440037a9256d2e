package org.coversmt.reach.ic3;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.model.Evaluator;
import org.coversmt.term.Kind;
import org.coversmt.term.LinearTerms;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each {@code mod} in some literals by its value in a model, and says by a congruence that it has that value.
 * Predecessors of predecessors would otherwise nest remainders without end.
 */
final class Remainders extends Rewriter {
    private final LinearTerms linear;
    private final Evaluator model;
    private final List<Term> literals = new ArrayList<>();

    private Remainders(TermFactory terms, LinearTerms linear, Evaluator model) {
        super(terms);
        this.linear = linear;
        this.model = model;
    }

    /** Literals that hold in the model and imply the given ones. */
    static List<Term> fixed(TermFactory terms, LinearTerms linear, Evaluator model, List<Term> given) {
        Remainders remainders = new Remainders(terms, linear, model);
        for (Term literal : given) {
            Term rewritten = remainders.rewrite(literal);
            remainders.literals.add(rewritten);
        }
        return remainders.literals;
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        return null;
    }

    @Override
    protected Term rebuild(Term term, Term[] args) {
        if (term.kind() != Kind.MOD) {
            return super.rebuild(term, args);
        }
        LinearForm dividend = linear.formOf(args[0]);
        Rational divisor = args[1].number();
        Rational remainder = model.number(terms, dividend).mod(divisor);
        literals.add(linear.isIntegral(dividend.plus(remainder.negate()).times(divisor.inverse())));
        return terms.arithmetic().numeral(remainder, Sort.INT);
    }
}
