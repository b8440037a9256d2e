package org.coversmt.smtlib.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.number.Rational;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Kind;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Builds products and quotients. They are linear if a factor, or the divisor, is a constant or a choice among constants. */
final class Products {
    private final TermFactory terms;
    private final Arithmetic arithmetic;
    private final Budget budget;

    private boolean hasDeferred;

    Products(TermFactory terms, Budget budget) {
        this.terms = terms;
        this.arithmetic = terms.arithmetic();
        this.budget = budget;
    }

    /** Whether it has built a nonlinear term. Within a definition, the arguments of a call may yet make that linear. */
    boolean hasDeferred() {
        return hasDeferred;
    }

    /** Both operands have the sort of the operator. */
    Term apply(String name, Term left, Term right) {
        boolean swaps = name.equals("*") && !right.isNumeral() && (left.isNumeral() || !right.isLiteral());
        Term constant = swaps ? left : right;
        Term operand = swaps ? right : left;
        Term result = constant.isNumeral()
                ? byNumeral(name, operand, constant)
                : constant.isLiteral() ? new Distribution(name, operand).of(constant) : null;
        hasDeferred |= result == null;
        return result == null ? nonlinear(name, left, right) : result;
    }

    private Term nonlinear(String name, Term left, Term right) {
        Term zero = arithmetic.numeral(Rational.ZERO, left.sort());
        Term plain = terms.apply(
                terms.operator(name.equals("rem") ? "mod" : name.replace("_total", ""), left.sort()), left, right);
        if (name.equals("rem")) {
            return terms.ite(arithmetic.less(right, zero), arithmetic.negate(plain), plain);
        }
        return name.endsWith("_total")
                ? terms.ite(terms.equal(right, zero), name.equals("mod_total") ? left : zero, plain)
                : plain;
    }

    private Term byNumeral(String name, Term operand, Term numeral) {
        Rational number = numeral.number();
        if (number.isZero() && !name.equals("*")) {
            return switch (name) {
                case "div_total", "/_total" -> numeral;
                case "mod_total" -> operand;
                default ->
                    terms.apply(terms.operator(name.equals("rem") ? "mod" : name, operand.sort()), operand, numeral);
            };
        }
        return switch (name) {
            case "*" -> arithmetic.multiply(number, operand);
            case "/", "/_total" -> arithmetic.multiply(number.inverse(), operand);
            case "div", "div_total" -> arithmetic.div(operand, number);
            case "mod", "mod_total" -> arithmetic.mod(operand, number);
            // z3's remainder has the sign of the divisor.
            case "rem" -> arithmetic.multiply(Rational.of(number.signum()), arithmetic.mod(operand, number));
            default -> throw new IllegalArgumentException("not a product or a quotient: " + name);
        };
    }

    /** Takes an operator to the numerals of a constant: through choices, and a product through sums too. */
    private final class Distribution extends OperandWalker {
        private final String name;
        private final Term operand;
        private final Map<Term, Term> results = new HashMap<>();
        private boolean failed;

        Distribution(String name, Term operand) {
            this.name = name;
            this.operand = operand;
        }

        @Nullable
        Term of(Term constant) {
            walk(constant);
            return failed ? null : results.get(constant);
        }

        @Override
        protected @Nullable List<Term> enter(Term term) {
            budget.poll();
            failed |= !term.isNumeral() && term.kind() != Kind.ITE && !name.equals("*");
            if (failed || results.containsKey(term)) {
                return null;
            }
            return term.args().subList(term.kind() == Kind.ITE || term.kind() == Kind.MULTIPLY ? 1 : 0, term.arity());
        }

        @Override
        protected void leave(Term term, List<Term> parts) {
            if (term.isNumeral()) {
                results.put(term, byNumeral(name, operand, arithmetic.numeral(term.number(), operand.sort())));
            } else if (!failed) {
                Term[] args = term.args().toArray(new Term[0]);
                for (int i = args.length - parts.size(); i < args.length; i++) {
                    args[i] = Objects.requireNonNull(results.get(args[i]));
                }
                results.put(term, terms.withArguments(term, args));
            }
        }
    }
}
