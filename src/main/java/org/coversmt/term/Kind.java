package org.coversmt.term;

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
    FORALL
}
