package org.coversmt.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.smtlib.read.Conversions;
import org.coversmt.smtlib.read.CoreTheory;
import org.coversmt.smtlib.read.NumberTheory;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Recursion;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.TermFactory;

/** Builds the terms of one solver. Every method throws {@link SolverException} if the sorts do not fit. */
public final class Terms {
    private final Binding binding;

    Terms(Binding binding) {
        this.binding = binding;
    }

    /** The builder of bit-vectors. */
    public BitVectors bitVectors() {
        return new BitVectors(binding);
    }

    /** The constant true or false. */
    public Term bool(boolean value) {
        return binding.build(() -> binding.terms().bool(value));
    }

    /** The undefined value of a sort, in a solver made by {@link Solver#withUndef()}. */
    public Term undef(Sort sort) {
        Symbol undef = binding.unwrap(sort).undef();
        if (undef == null) {
            throw new SolverException(
                    "the sort " + sort + " has no undef; only the uninterpreted sorts of Solver.withUndef() do");
        }
        return new Function(binding, undef).apply();
    }

    /** Negation. */
    public Term not(Term formula) {
        return apply(CoreTheory.Operator.NOT, List.of(formula));
    }

    /** Conjunction; true if there are no conjuncts. */
    public Term and(Term... conjuncts) {
        return and(List.of(conjuncts));
    }

    /** Conjunction; true if there are no conjuncts. */
    public Term and(Collection<Term> conjuncts) {
        return conjuncts.isEmpty() ? bool(true) : apply(CoreTheory.Operator.AND, conjuncts);
    }

    /** Disjunction; false if there are no disjuncts. */
    public Term or(Term... disjuncts) {
        return or(List.of(disjuncts));
    }

    /** Disjunction; false if there are no disjuncts. */
    public Term or(Collection<Term> disjuncts) {
        return disjuncts.isEmpty() ? bool(false) : apply(CoreTheory.Operator.OR, disjuncts);
    }

    /** Implication. */
    public Term implies(Term premise, Term conclusion) {
        return apply(CoreTheory.Operator.IMPLIES, List.of(premise, conclusion));
    }

    /** Exclusive or. */
    public Term xor(Term left, Term right) {
        return apply(CoreTheory.Operator.XOR, List.of(left, right));
    }

    /** Equality of two terms of one sort; between formulas it is equivalence. */
    public Term equal(Term left, Term right) {
        return apply(CoreTheory.Operator.EQUAL, List.of(left, right));
    }

    /** That two or more terms of one sort all differ. */
    public Term distinct(Term... operands) {
        return apply(CoreTheory.Operator.DISTINCT, List.of(operands));
    }

    /** One of two terms of the same sort, as a condition says. */
    public Term ite(Term condition, Term then, Term otherwise) {
        return apply(CoreTheory.Operator.ITE, List.of(condition, then, otherwise));
    }

    /** An integer. Where a real is expected, it is read as one. */
    public Term integer(long value) {
        return integer(BigInteger.valueOf(value));
    }

    /** An integer of any size. */
    public Term integer(BigInteger value) {
        return numeral(new Rational(value, BigInteger.ONE), Sort.INT);
    }

    /** A real. */
    public Term real(Rational value) {
        return numeral(value, Sort.REAL);
    }

    /** The sum of one or more numbers. Here and elsewhere, an integer beside a real is read as a real. */
    public Term add(Term... summands) {
        return compute("+", summands);
    }

    /** The difference. */
    public Term subtract(Term left, Term right) {
        return compute("-", left, right);
    }

    /** The negative. */
    public Term negate(Term number) {
        return compute("-", number);
    }

    /** The product. A check in which both factors are unknown may be left undecided. */
    public Term multiply(Term left, Term right) {
        return compute("*", left, right);
    }

    /** The quotient of reals. By zero it is some function of the dividend, as {@link #div} and {@link #mod} are. */
    public Term divide(Term dividend, Term divisor) {
        return compute("/", dividend, divisor);
    }

    /** The integer quotient, such that the remainder is not negative. */
    public Term div(Term dividend, Term divisor) {
        return compute("div", dividend, divisor);
    }

    /** That remainder. */
    public Term mod(Term dividend, Term divisor) {
        return compute("mod", dividend, divisor);
    }

    /** The absolute value. */
    public Term abs(Term number) {
        return compute("abs", number);
    }

    /** That each of two or more numbers is less than the next. */
    public Term less(Term... numbers) {
        return compute("<", numbers);
    }

    /** That each of two or more numbers is at most the next. */
    public Term lessEqual(Term... numbers) {
        return compute("<=", numbers);
    }

    /** That each of two or more numbers is greater than the next. */
    public Term greater(Term... numbers) {
        return compute(">", numbers);
    }

    /** That each of two or more numbers is at least the next. */
    public Term greaterEqual(Term... numbers) {
        return compute(">=", numbers);
    }

    /** An integer as a real. */
    public Term toReal(Term integer) {
        return compute("to_real", integer);
    }

    /** The floor of a real. */
    public Term toInt(Term real) {
        return compute("to_int", real);
    }

    /** That a real is an integer. */
    public Term isInt(Term real) {
        return compute("is_int", real);
    }

    /** Binds declared constants existentially in a formula. Outside it they are as before. */
    public Term exists(Collection<Term> constants, Term body) {
        return quantify(Kind.EXISTS, constants, body);
    }

    /** Binds declared constants universally in a formula. The result can be asserted as an axiom. */
    public Term forall(Collection<Term> constants, Term body) {
        return quantify(Kind.FORALL, constants, body);
    }

    /** Replaces subterms by others of the same sorts, all at once. */
    public Term substitute(Term term, Map<Term, Term> replacements) {
        return binding.build(() -> {
            Map<org.coversmt.term.Term, org.coversmt.term.Term> images = new HashMap<>();
            replacements.forEach((from, to) -> images.put(
                    binding.closed(from),
                    Conversions.convert(binding.terms(), binding.closed(to), from.sort().sort, "a replacement")));
            return Substitution.withOwnVariables(binding.terms(), binding.unwrap(term), images);
        });
    }

    private Term apply(CoreTheory.Operator operator, Collection<Term> operands) {
        return binding.build(() -> CoreTheory.apply(
                binding.terms(), operator, binding.unwrap(operands).toArray(new org.coversmt.term.Term[0])));
    }

    private Term numeral(Rational value, Sort sort) {
        return binding.build(() -> binding.terms().arithmetic().numeral(value.unwrap(), sort.sort));
    }

    private Term compute(String operator, Term... operands) {
        return binding.build(() -> new NumberTheory(binding.terms(), new Budget())
                .apply(operator, binding.unwrap(List.of(operands)).toArray(new org.coversmt.term.Term[0])));
    }

    private Term quantify(Kind kind, Collection<Term> constants, Term body) {
        TermFactory terms = binding.terms();
        Map<org.coversmt.term.Term, org.coversmt.term.Term> variables = new LinkedHashMap<>();
        for (org.coversmt.term.Term constant : binding.unwrap(constants)) {
            if (!constant.isConstant() || constant.symbol().role() != Symbol.Role.DECLARED) {
                throw new SolverException("only a declared constant can be bound, not " + new Term(binding, constant));
            }
            variables.put(constant, terms.variable(constant.symbol().name(), constant.sort()));
        }
        if (Recursion.firstDependingOn(binding.formula(body), Subterms.symbols(variables.keySet())::contains) != null) {
            throw new SolverException("a constant cannot be bound where a recursive definition mentions it");
        }
        return binding.build(() -> terms.quantify(
                kind,
                new ArrayList<>(variables.values()),
                Substitution.withOwnVariables(terms, binding.formula(body), variables)));
    }
}
