package org.coversmt.engine.ic3;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearAtom;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each {@code mod} and {@code div} in the comparisons of some literals by what it is where its remainder is that of a
 * model, and says by a congruence that it is. Predecessors of predecessors would otherwise nest quotients without end.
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
        Term rebuilt = super.rebuild(term, args);
        if (rebuilt.kind() == Kind.MOD) {
            return terms.arithmetic()
                    .numeral(fix(withoutQuotients(linear.formOf(args[0])), args[1].number()), Sort.INT);
        }
        if (!rebuilt.isComparison()) {
            return rebuilt;
        }
        LinearAtom atom = LinearAtom.of(linear, rebuilt);
        LinearForm form = withoutQuotients(atom.form());
        return form == atom.form() ? rebuilt : atom.with(form).toTerm(linear);
    }

    /** The newest leaf goes first, so that the quotients in its dividend are still to come. */
    private LinearForm withoutQuotients(LinearForm given) {
        LinearForm form = given;
        for (int i = form.size() - 1; i >= 0; i--) {
            Term leaf = linear.leaf(form, i);
            if (leaf.kind() == Kind.DIV) {
                LinearForm dividend = linear.formOf(leaf.arg(0));
                Rational divisor = leaf.arg(1).number();
                form = form.substitute(
                        leaf.id(),
                        dividend.plus(fix(dividend, divisor).negate()).times(divisor.inverse()));
                i = form.size();
            }
        }
        return form;
    }

    /** The remainder in the model, which a new literal then requires. */
    private Rational fix(LinearForm dividend, Rational divisor) {
        Rational remainder = model.number(terms, dividend).mod(divisor);
        literals.add(linear.isIntegral(dividend.plus(remainder.negate()).times(divisor.inverse())));
        return remainder;
    }
}
