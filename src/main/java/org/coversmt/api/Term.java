package org.coversmt.api;

import java.math.BigInteger;
import java.util.List;
import org.coversmt.smtlib.print.Naming;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.WordOperator;
import org.jspecify.annotations.Nullable;

/**
 * A formula or another term, made by {@link Terms} or {@link Function#apply}. Terms of the same structure are equal. A
 * term outlives the level on which it was made, and can be used for as long as its symbols are declared.
 */
public final class Term {
    /** The operator at the root of a term. */
    public enum Kind {
        /** The constant true. */
        TRUE,
        /** The constant false. */
        FALSE,
        /** A {@link Term#function()} applied to arguments; a constant has none. So are the operations of arrays and datatypes. */
        APPLY,
        /** Negation. */
        NOT,
        /** Conjunction of two or more. */
        AND,
        /** Disjunction of two or more. */
        OR,
        /** A premise and a conclusion. */
        IMPLIES,
        /** Exclusive or of two. */
        XOR,
        /** Equality of two terms, which may be formulas. */
        EQUAL,
        /** Three or more terms that all differ. */
        DISTINCT,
        /** A condition and two branches. */
        ITE,
        /** The bound variables and then the body. */
        EXISTS,
        /** The bound variables and then the body. */
        FORALL,
        /** A {@link Term#number()} of sort Int or Real. */
        NUMERAL,
        /** The sum of two or more. */
        ADD,
        /** The difference of two, or the negative of one. */
        SUBTRACT,
        /** A numeral times a term. */
        MULTIPLY,
        /** The integer quotient by a numeral. */
        DIV,
        /** The remainder by a numeral, which is never negative. */
        MOD,
        /** An integer as a real. */
        TO_REAL,
        /** The floor of a real. */
        TO_INT,
        /** The first of two is at most the second. */
        LESS_EQUAL,
        /** The first of two is less than the second. */
        LESS,
        /** A bit-vector whose unsigned value is its {@link Term#number()}. */
        BITS,
        /** An {@link Term#operator()} of bit-vectors. */
        WORD
    }

    final Binding binding;
    private org.coversmt.term.Term term;

    Term(Binding binding, org.coversmt.term.Term term) {
        this.binding = binding;
        this.term = term;
    }

    /** The operator at the root. Trivial terms are simplified as they are built, so it may not be the one asked for. */
    public Kind kind() {
        return Kind.valueOf(term.kind().name());
    }

    /** The sort of this term. */
    public Sort sort() {
        return new Sort(term.sort());
    }

    /** The operands of the root. */
    public List<Term> arguments() {
        return binding.wrap(term.args());
    }

    /**
     * The function or constant at the root.
     *
     * @throws SolverException if the kind is not {@link Kind#APPLY}
     */
    public Function function() {
        if (!term.isApplication()) {
            throw new SolverException("a term of kind " + kind() + " has no function");
        }
        return new Function(binding, term.symbol());
    }

    /**
     * The number at the root.
     *
     * @throws SolverException if the kind is neither {@link Kind#NUMERAL} nor {@link Kind#BITS}
     */
    public Rational number() {
        if (term.isWordValue()) {
            return new Rational(term.bits(), BigInteger.ONE);
        }
        if (!term.isNumeral()) {
            throw new SolverException("a term of kind " + kind() + " has no number");
        }
        return Rational.wrap(term.number());
    }

    /**
     * The operator of bit-vectors at the root, as SMT-LIB writes it: {@code bvadd}, or {@code (_ extract 7 0)}.
     *
     * @throws SolverException if the kind is not {@link Kind#WORD}
     */
    public String operator() {
        if (kind() != Kind.WORD) {
            throw new SolverException("a term of kind " + kind() + " has no operator of bit-vectors");
        }
        return WordOperator.head(term);
    }

    org.coversmt.term.Term live() {
        term = binding.terms().adopt(term);
        return term;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term that
                && binding == that.binding
                && hashCode() == that.hashCode()
                && live() == that.live();
    }

    @Override
    public int hashCode() {
        return term.hashCode();
    }

    /** The term in SMT-LIB syntax, on one line, with {@code let} for shared subterms. */
    @Override
    public String toString() {
        return new TermPrinter(new Naming(), true, new Budget()).print(term);
    }
}
