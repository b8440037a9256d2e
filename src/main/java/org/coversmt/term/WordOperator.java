package org.coversmt.term;

import java.util.List;

/** The operators on words that terms keep. The others of the standard are read as these. All are unary or binary. */
public enum WordOperator {
    NOT("bvnot"),
    NEG("bvneg"),
    AND("bvand"),
    OR("bvor"),
    XOR("bvxor"),
    ADD("bvadd"),
    SUB("bvsub"),
    MUL("bvmul"),
    UDIV("bvudiv"),
    UREM("bvurem"),
    SDIV("bvsdiv"),
    SREM("bvsrem"),
    SMOD("bvsmod"),
    SHL("bvshl"),
    LSHR("bvlshr"),
    ASHR("bvashr"),
    CONCAT("concat"),
    /** Its index is the lowest bit. */
    EXTRACT("extract"),
    ZERO_EXTEND("zero_extend"),
    SIGN_EXTEND("sign_extend"),
    REPEAT("repeat"),
    /** To the left, by its index, which is less than the width. */
    ROTATE("rotate_left"),
    ULT("bvult"),
    ULE("bvule"),
    SLT("bvslt"),
    SLE("bvsle"),
    UADDO("bvuaddo"),
    SADDO("bvsaddo"),
    SSUBO("bvssubo"),
    UMULO("bvumulo"),
    SMULO("bvsmulo"),
    TO_NAT("bv2nat"),
    FROM_INT("int2bv");

    static final List<WordOperator> ALL = List.of(values());

    private final String spelling;

    WordOperator(String spelling) {
        this.spelling = spelling;
    }

    public String spelling() {
        return spelling;
    }

    public boolean isOrder() {
        return this == ULT || this == ULE || this == SLT || this == SLE;
    }

    public boolean isSignedOrder() {
        return this == SLT || this == SLE;
    }

    public boolean isStrictOrder() {
        return this == ULT || this == SLT;
    }

    public boolean isPredicate() {
        return compareTo(ULT) >= 0 && compareTo(SMULO) <= 0;
    }

    public boolean isShift() {
        return this == SHL || this == LSHR || this == ASHR;
    }

    /** Whether each bit of the result depends only on the same bit of the operands. */
    public boolean isBitwise() {
        return this == NOT || this == AND || this == OR || this == XOR;
    }

    public static WordOperator order(boolean signed, boolean strict) {
        return signed ? (strict ? SLT : SLE) : (strict ? ULT : ULE);
    }

    /** How a word's value, or the operator of an operation with its indexes, is written. */
    public static String head(Term term) {
        if (term.isWordValue()) {
            return WordValues.text(term.bits(), term.width());
        }
        WordOperator operator = term.operator();
        String indexes =
                switch (operator) {
                    case EXTRACT -> (term.index() + term.width() - 1) + " " + term.index();
                    case ZERO_EXTEND, SIGN_EXTEND ->
                        String.valueOf(term.width() - term.arg(0).width());
                    case REPEAT -> String.valueOf(term.width() / term.arg(0).width());
                    case ROTATE -> String.valueOf(term.index());
                    case FROM_INT -> String.valueOf(term.width());
                    default -> "";
                };
        return indexes.isEmpty() ? operator.spelling : "(_ " + operator.spelling + " " + indexes + ")";
    }
}
