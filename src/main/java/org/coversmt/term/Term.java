package org.coversmt.term;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.coversmt.number.Rational;
import org.jspecify.annotations.Nullable;

/** A node of the term dag. Among the live terms of one {@link TermFactory}, equal terms are the same object. */
public final class Term {
    // The bits of the traits. The first five pass from any argument to its term.
    private static final int QUANTIFIED = 1;
    private static final int NUMERIC = 2;
    private static final int CASES = 4;
    private static final int STRUCTURE = 8;
    private static final int WORDS = 16;
    private static final int VALUE = 32;
    private static final int LITERAL = 64;

    // These pass from any argument to its term as well.
    private static final int NONLINEAR = 256;
    private static final int CALLS = 512;

    private final Kind kind;
    /** The symbol of an application, the value of a numeral or a word, or an operator on words with its index. */
    private final @Nullable Object label;

    private final Sort sort;
    private final int id;
    private final int hash;
    private final int height;
    private final short traits;
    final Term[] args;

    /** In how many argument positions of live terms this one stands: a hint for heuristics. */
    int uses;

    Term(Kind kind, @Nullable Object label, Term[] args, Sort sort, int id, int hash, int height) {
        this.kind = kind;
        this.label = label;
        this.args = args;
        this.sort = sort;
        this.id = id;
        this.hash = hash;
        this.height = height;
        traits = (short) (inheritedTraits() | ownTraits() | lemmaTraits());
    }

    private int lemmaTraits() {
        int found = isNonlinear() ? NONLINEAR : has(Symbol.Role.RECURSIVE) ? CALLS : 0;
        for (Term arg : args) {
            found |= arg.traits & (NONLINEAR | CALLS);
        }
        return found;
    }

    /** Whether this is a product, or a quotient or a remainder whose divisor is no numeral. */
    public boolean isNonlinear() {
        return has(Symbol.Role.PRODUCT) || (has(Symbol.Role.OPERATOR) && !args[1].isNumeral());
    }

    /** Whether this term or one within it {@link #isNonlinear}. */
    public boolean hasProducts() {
        return (traits & NONLINEAR) != 0;
    }

    /** Whether this term or one within it applies a recursive function. */
    public boolean hasCalls() {
        return (traits & CALLS) != 0;
    }

    private int inheritedTraits() {
        int found = (isQuantifier() ? QUANTIFIED : 0) | (sort.isNumeric() ? NUMERIC : 0) | (isQuotient() ? CASES : 0);
        found |= sort.isStructured() ? STRUCTURE : sort.isWord() ? WORDS : 0;
        for (Term arg : args) {
            found |= (arg.traits & (QUANTIFIED | NUMERIC | CASES | STRUCTURE | WORDS)) | (arg.isBool() ? CASES : 0);
        }
        return found;
    }

    private int ownTraits() {
        boolean literal = sort.isNumeric() && kind != Kind.APPLY && kind != Kind.WORD && !isQuotient();
        for (int i = 0; literal && i < args.length; i++) {
            literal = args[i].isLiteral() || args[i].isBool();
        }
        boolean value = label instanceof Symbol symbol ? symbol.role() == Symbol.Role.VALUE : args.length == 0;
        return (literal ? LITERAL : 0) | (value ? VALUE : 0);
    }

    /** Whether this is {@code div}, {@code mod} or {@code to_int}. */
    public boolean isQuotient() {
        return kind == Kind.DIV || kind == Kind.MOD || kind == Kind.TO_INT;
    }

    /** Whether this term or one within it is a quotient or has a Bool argument, as an {@code ite} does. */
    public boolean hasCases() {
        return (traits & CASES) != 0;
    }

    /** Whether this is a formula whose arguments are formulas, and no predicate or quantifier. */
    public boolean isConnective() {
        return isBool() && args.length > 0 && kind != Kind.APPLY && !isQuantifier() && args[0].isBool();
    }

    public Kind kind() {
        return kind;
    }

    /** The symbol of an application. */
    public Symbol symbol() {
        return (Symbol) Objects.requireNonNull(label);
    }

    /** The number of a numeral. */
    public Rational number() {
        return (Rational) Objects.requireNonNull(label);
    }

    public boolean isNumeral() {
        return kind == Kind.NUMERAL;
    }

    /** Whether this term or one within it has sort Int or Real. */
    public boolean hasNumbers() {
        return (traits & NUMERIC) != 0;
    }

    /** Whether this is a number that is made of numerals alone, conditions aside. */
    public boolean isLiteral() {
        return (traits & LITERAL) != 0;
    }

    /** Whether this is such an integer, which can be read as a real without {@code to_real}. */
    public boolean isLiteralInteger() {
        return isLiteral() && sort == Sort.INT;
    }

    /** Whether this is an order or an equality between numbers. */
    public boolean isComparison() {
        return kind == Kind.LESS_EQUAL || kind == Kind.LESS || (kind == Kind.EQUAL && args[0].sort.isNumeric());
    }

    /** Whether this term or one within it is a word. */
    public boolean hasWords() {
        return (traits & WORDS) != 0;
    }

    public boolean isWordValue() {
        return kind == Kind.BITS;
    }

    /** The unsigned value of a word that is one. */
    public BigInteger bits() {
        return (BigInteger) Objects.requireNonNull(label);
    }

    /** The number of bits of a word. */
    public int width() {
        return sort.width();
    }

    /** The operator of an operation on words. */
    public WordOperator operator() {
        return WordOperator.ALL.get((Integer) Objects.requireNonNull(label) & ((1 << Words.OPERATOR_BITS) - 1));
    }

    /** The lowest bit of an extraction, or the distance of a rotation. */
    public int index() {
        return (Integer) Objects.requireNonNull(label) >> Words.OPERATOR_BITS;
    }

    public boolean is(WordOperator operator) {
        return kind == Kind.WORD && operator() == operator;
    }

    public boolean isWordEquation() {
        return kind == Kind.EQUAL && args[0].sort.isWord();
    }

    /** Whether this is a signed or an unsigned order between words. */
    public boolean isWordOrder() {
        return kind == Kind.WORD && operator().isOrder();
    }

    public Sort sort() {
        return sort;
    }

    /** Dense among live terms, and greater than the id of every argument. */
    public int id() {
        return id;
    }

    /** The length of the longest path to a leaf. */
    public int height() {
        return height;
    }

    public int arity() {
        return args.length;
    }

    public Term arg(int index) {
        return args[index];
    }

    public List<Term> args() {
        return Collections.unmodifiableList(Arrays.asList(args));
    }

    /** The body of a quantifier. */
    public Term body() {
        return args[args.length - 1];
    }

    /** The variables of a quantifier. */
    public List<Term> boundVariables() {
        return args().subList(0, args.length - 1);
    }

    public boolean isBool() {
        return sort.isBool();
    }

    public boolean isTrue() {
        return kind == Kind.TRUE;
    }

    public boolean isFalse() {
        return kind == Kind.FALSE;
    }

    public boolean isApplication() {
        return kind == Kind.APPLY;
    }

    /** Whether this is an application of a symbol that has a role. */
    public boolean has(Symbol.Role role) {
        return kind == Kind.APPLY && symbol().role() == role;
    }

    /** Whether this takes a part from its first argument, an array or a datatype value, or tests that. */
    public boolean isRead() {
        return has(Symbol.Role.SELECT) || has(Symbol.Role.SELECTOR) || has(Symbol.Role.TESTER);
    }

    /** Whether this term or one within it is an array or a value of a datatype that is no enumeration. */
    public boolean hasStructure() {
        return (traits & STRUCTURE) != 0;
    }

    public boolean isConstant() {
        return kind == Kind.APPLY && height == 0;
    }

    /**
     * Whether this is true, false, a numeral or a value constant. Two such terms are equal only if they are the same.
     */
    public boolean isValue() {
        return (traits & VALUE) != 0;
    }

    public boolean isNegation() {
        return kind == Kind.NOT;
    }

    /** Whether this is an equality between terms that are not Bool. */
    public boolean isEquation() {
        return kind == Kind.EQUAL && !args[0].isBool();
    }

    public boolean isQuantifier() {
        return kind == Kind.EXISTS || kind == Kind.FORALL;
    }

    public boolean hasQuantifier() {
        return (traits & QUANTIFIED) != 0;
    }

    /** This term without its negation, if it is one. */
    public Term atom() {
        return kind == Kind.NOT ? args[0] : this;
    }

    boolean has(Kind otherKind, @Nullable Object otherLabel, Sort otherSort) {
        boolean byValue = kind == Kind.NUMERAL || kind == Kind.BITS || kind == Kind.WORD;
        return kind == otherKind
                && (byValue ? sort == otherSort && Objects.equals(label, otherLabel) : label == otherLabel);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** Depends on the structure alone, so it is the same for a released term and the term that it is adopted as. */
    @Override
    public int hashCode() {
        return hash;
    }

    /** Whether this stands in several argument positions of live terms: a hint for heuristics. */
    public boolean isShared() {
        return uses > 1;
    }
}
