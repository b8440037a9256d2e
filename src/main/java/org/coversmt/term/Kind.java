package org.coversmt.term;

import java.util.Locale;

/** The operator at the root of a term. */
public enum Kind {
    TRUE,
    FALSE,
    /** A symbol applied to arguments; a constant has none. */
    APPLY,
    NOT,
    AND,
    OR,
    /** Binary. */
    IMPLIES,
    /** Binary. */
    XOR,
    /** Binary, over any sort. */
    EQUAL,
    /** Three or more arguments, never Bool. */
    DISTINCT,
    ITE,
    /** The arguments are the bound variables and then the body. */
    EXISTS,
    /** The arguments are the bound variables and then the body. */
    FORALL,
    /** A number of sort Int or Real. */
    NUMERAL,
    /** Two or more summands. */
    ADD,
    /** Binary, or unary for the negative. */
    SUBTRACT,
    /** A numeral and a term. */
    MULTIPLY,
    /** An integer and a numeral other than zero. */
    DIV,
    /** An integer and a numeral other than zero. */
    MOD,
    TO_REAL,
    TO_INT,
    /** Binary. */
    LESS_EQUAL,
    /** Binary. */
    LESS,
    /** The value of a word. */
    BITS,
    /** A {@link WordOperator} with its operands. */
    WORD;

    /** The name of the operator in SMT-LIB. */
    public String spelling() {
        return switch (this) {
            case IMPLIES -> "=>";
            case EQUAL -> "=";
            case ADD -> "+";
            case SUBTRACT -> "-";
            case MULTIPLY -> "*";
            case LESS_EQUAL -> "<=";
            case LESS -> "<";
            default -> name().toLowerCase(Locale.ROOT);
        };
    }

    /** Whether this is a numeral, an operator on numbers, or an order between them. */
    public boolean isArithmetic() {
        return switch (this) {
            case NUMERAL, ADD, SUBTRACT, MULTIPLY, DIV, MOD, TO_REAL, TO_INT, LESS_EQUAL, LESS -> true;
            case TRUE, FALSE, APPLY, NOT, AND, OR, IMPLIES, XOR, EQUAL, DISTINCT, ITE, EXISTS, FORALL, BITS, WORD ->
                false;
        };
    }
}
