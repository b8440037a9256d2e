package org.coversmt.simplify.range;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.coversmt.term.linear.Floors;
import org.coversmt.term.linear.LinearAtom;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * Folds constants, cancels summands and quotients, and writes a negated bound as the opposite one. A term is replaced
 * only by a shorter one, so what is already as short stays as its author wrote it.
 */
public final class Folding extends Rewriter {
    /** A longer sum is likely to be shared, and writing it out in each place would undo that. */
    private static final int LONGEST_REWRITTEN = 60;

    private static final int MOST_NEGATED_OPERANDS = 8;
    private static final int MOST_NEGATED_DEPTH = 3;

    private final Budget budget;
    private final LinearTerms linear;

    public Folding(Workspace workspace) {
        super(workspace.terms());
        budget = workspace.budget();
        linear = new LinearTerms(terms, budget);
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        return term.arity() == 0 || !(term.hasNumbers() || term.hasCases() || term.hasStructure()) ? term : null;
    }

    @Override
    protected Term rebuild(Term written, Term[] args) {
        budget.spend(1);
        Term term = super.rebuild(written, args);
        if (term.kind() == Kind.ITE) {
            return choice(term);
        }
        if (term.hasStructure()
                && (term.isApplication()
                        || (term.isEquation() && term.arg(0).sort().isArray()))) {
            return new Writes(terms, linear).folded(term);
        }
        if (term.isNegation()) {
            // A junction may be shared with its other sign.
            return term.arg(0).isConnective() ? term : negation(term.arg(0));
        }
        if (!term.isComparison() && !term.kind().isArithmetic()) {
            return term;
        }
        return length(term) > LONGEST_REWRITTEN ? term : term.isBool() ? comparison(term) : number(term);
    }

    /** The negation of a formula that has been folded. It goes into a small junction with numbers, where it can vanish. */
    public Term negation(Term formula) {
        return negation(formula, 0);
    }

    private Term negation(Term formula, int depth) {
        Kind kind = Junctions.kindOf(formula);
        if (kind != null
                && !formula.isNegation()
                && formula.hasNumbers()
                && formula.arity() <= MOST_NEGATED_OPERANDS
                && depth < MOST_NEGATED_DEPTH) {
            List<Term> negated = new ArrayList<>();
            for (int i = 0; i < formula.arity(); i++) {
                negated.add(
                        i == 0 && formula.kind() == Kind.IMPLIES
                                ? formula.arg(0)
                                : negation(formula.arg(i), depth + 1));
            }
            budget.spend(negated.size());
            return Shapes.junction(terms, Junctions.dual(kind), negated);
        }
        LinearAtom bound = formula.isNegation() ? null : LinearAtom.ofBound(linear, formula);
        if (bound == null) {
            return terms.not(formula);
        }
        Term flipped = terms.arithmetic().compare(formula.arg(1), formula.arg(0), formula.kind() != Kind.LESS);
        return length(flipped) > LONGEST_REWRITTEN
                ? flipped
                : shorter(bound.opposite().toTerm(linear), flipped);
    }

    private Term choice(Term ite) {
        Term condition = ite.arg(0).atom();
        Term then = ite.arg(ite.arg(0).isNegation() ? 2 : 1);
        Term otherwise = ite.arg(ite.arg(0).isNegation() ? 1 : 2);
        then = then.kind() == Kind.ITE && then.arg(0) == condition ? then.arg(1) : then;
        otherwise = otherwise.kind() == Kind.ITE && otherwise.arg(0) == condition ? otherwise.arg(2) : otherwise;
        if (ite.isBool() && then.isFalse()) {
            return terms.and(condition.isConnective() ? terms.not(condition) : negation(condition), otherwise);
        }
        return ite.isBool() ? Shapes.choice(terms, condition, then, otherwise) : terms.ite(condition, then, otherwise);
    }

    private Term comparison(Term comparison) {
        LinearAtom atom = LinearAtom.of(linear, comparison);
        Term best = shorter(comparison, atom.toTerm(linear));
        for (LinearForm form : respellings(atom.form())) {
            best = shorter(best, atom.with(form).toTerm(linear));
        }
        Range range = Range.of(linear, best);
        if (range != null && range.modulus(linear) != null) {
            Term plain = range.toTerm(terms, linear);
            if (plain.isValue() || LinearAtom.isCongruence(plain.atom())) {
                return plain.isValue()
                        ? plain
                        : terms.withSign(
                                shorter(
                                        plain.atom(),
                                        LinearAtom.of(linear, plain.atom()).toTerm(linear)),
                                !plain.isNegation());
            }
        }
        LinearAtom bound = LinearAtom.ofBound(linear, comparison.isEquation() ? comparison : atom.toTerm(linear));
        if (bound != null && linear.hasIntegerLeaves(bound.form())) {
            // The floor of a form is at most zero where the form is less than one.
            LinearForm below = Floors.withoutQuotient(linear, bound.weakened(), null);
            best = below == null ? best : shorter(best, linear.atMostZero(below.plus(Rational.MINUS_ONE), true));
        }
        return best;
    }

    private Term number(Term number) {
        LinearForm form = linear.formOf(number);
        if (number.kind() == Kind.DIV) {
            Rational divisor = number.arg(1).number();
            form = Floors.floor(
                            linear,
                            linear.formOf(number.arg(0)).times(divisor.abs().inverse()))
                    .times(Rational.of(divisor.signum()));
        } else if (number.kind() == Kind.MOD) {
            form = linear.formOf(remainder(
                    linear.formOf(number.arg(0)), number.arg(1).number().abs()));
        }
        Term best = shorter(number, linear.termOf(form, number.sort()));
        for (LinearForm other : respellings(form)) {
            best = shorter(best, linear.termOf(other, number.sort()));
        }
        return intoBranches(best);
    }

    /** A sum with one choice as a choice between sums, if the other summands merge with the branches. */
    private Term intoBranches(Term sum) {
        LinearForm form = linear.formOf(sum);
        List<Term> choices = linear.leaves(form).stream()
                .filter(leaf -> leaf.kind() == Kind.ITE)
                .toList();
        if (choices.size() != 1 || sum == choices.get(0)) {
            return sum;
        }
        Term ite = choices.get(0);
        Term then = linear.termOf(form.substitute(ite.id(), linear.formOf(ite.arg(1))), sum.sort());
        Term otherwise = linear.termOf(form.substitute(ite.id(), linear.formOf(ite.arg(2))), sum.sort());
        return length(then) + length(otherwise) <= length(ite.arg(1)) + length(ite.arg(2))
                ? terms.ite(ite.arg(0), then, otherwise)
                : sum;
    }

    /** Multiples of the modulus go, and so does an inner {@code mod} by one of them. */
    private Term remainder(LinearForm dividend, Rational modulus) {
        LinearForm.Builder opened = new LinearForm.Builder().add(dividend.constantPart());
        for (int i = 0; i < dividend.size(); i++) {
            Term leaf = linear.leaf(dividend, i);
            boolean idle = leaf.kind() == Kind.MOD
                    && leaf.arg(1)
                            .number()
                            .times(dividend.coefficient(i))
                            .over(modulus)
                            .isInteger();
            opened.add(linear.formOf(idle ? leaf.arg(0) : leaf), dividend.coefficient(i));
        }
        return terms.arithmetic().mod(linear.termOf(opened.build().reduced(modulus), Sort.INT), modulus);
    }

    /** The form with one quotient written by its remainder, or the reverse. */
    private List<LinearForm> respellings(LinearForm form) {
        List<LinearForm> forms = new ArrayList<>();
        for (Term leaf : linear.leaves(form)) {
            if (leaf.kind() == Kind.DIV || leaf.kind() == Kind.MOD) {
                Rational divisor = leaf.arg(1).number();
                LinearForm zero = linear.formOf(leaf.arg(0))
                        .plus(linear.formOf(terms.arithmetic().div(leaf.arg(0), divisor)), divisor.negate())
                        .minus(linear.formOf(terms.arithmetic().mod(leaf.arg(0), divisor)));
                forms.add(form.substitute(leaf.id(), zero.solvedFor(leaf.id())));
            }
        }
        return forms;
    }

    private static Term shorter(Term written, Term other) {
        return length(other) < length(written) ? other : written;
    }

    /** The operators and operands of arithmetic in a term as a tree, counted no further than it matters. */
    private static int length(Term term) {
        List<Term> pending = new ArrayList<>(List.of(term));
        int length = 0;
        while (!pending.isEmpty() && length <= LONGEST_REWRITTEN) {
            Term next = pending.remove(pending.size() - 1);
            length++;
            if (next.kind().isArithmetic() || next.isComparison()) {
                pending.addAll(next.args());
            }
        }
        return length;
    }
}
