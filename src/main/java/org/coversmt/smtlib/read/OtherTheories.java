package org.coversmt.smtlib.read;

import java.util.List;
import java.util.Set;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;

/**
 * The sorts and operators that z3 4.14, cvc5 or the standard have and this solver lacks. Their use is refused, and so lost;
 * it is no typing mistake. An indexed operator needs no entry, since a script cannot declare one.
 */
public final class OtherTheories {
    private static final Set<String> SORTS = words(
            "Array BitVec String StringSequence RegLan RegEx Seq Set Bag List Tuple UnitTuple Relation Table Nullable FiniteField"
                    + " Unicode Char FloatingPoint Float16 Float32 Float64 Float128 RoundingMode Proof bv ->");

    /** Those that take numbers alone. */
    private static final Set<String> ON_NUMBERS = words(
            "^ ** ^0 /0 div0 mod0 rem0 divisible iand piand min max pi euler root-obj exp sqrt"
                    + " sin cos tan csc sec cot arcsin arccos arctan arccsc arcsec arccot asin acos atan sinh cosh tanh asinh acosh atanh");

    private static final Set<String> OTHERS = words(
            // Connectives, cardinalities and binders.
            "nand nor xnor equiv equals ~ && if_then_else at-least at-most pbeq pbge pble lambda witness choice par @ ac-op"
                    // Arrays, sets, bags, lists and heaps.
                    + " select store const eqrange map default as-array array-ext union intersection setminus complement subset member"
                    + " singleton insert card set-has-size bag tuple mkTuple update update-field cons nil head tail sep pto wand emp"
                    // Relations.
                    + " linear-order partial-order piecewise-linear-order tree-order transitive-closure"
                    // Bit-vectors, beside those with a prefix.
                    + " concat extract repeat zero_extend sign_extend rotate_left rotate_right ext_rotate_left ext_rotate_right bit0 bit1"
                    + " bit2bool mkbv xor3 int2bv nat2bv int_to_bv ubv_to_int sbv_to_int"
                    // Floating point and characters.
                    + " fp to_fp to_fp_unsigned to_ieee_bv NaN +oo -oo +zero -zero RNE RNA RTP RTN RTZ roundNearestTiesToEven"
                    + " roundNearestTiesToAway roundTowardPositive roundTowardNegative roundTowardZero Char char");

    private static final List<String> PREFIXES = List.of(
            "bv",
            "str.",
            "re.",
            "fp.",
            "seq.",
            "set.",
            "bag.",
            "int.",
            "real.",
            "ff.",
            "rel.",
            "tuple.",
            "table.",
            "sep.",
            "nullable.",
            "char.",
            "fmf.",
            "dt.");

    private OtherTheories() {}

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    public static boolean hasSort(String name) {
        return SORTS.contains(name);
    }

    public static boolean hasFunction(String name) {
        for (String prefix : PREFIXES) {
            if (name.startsWith(prefix)) {
                return true;
            }
        }
        return takesNumbers(name) || OTHERS.contains(name);
    }

    static boolean takesNumbers(String name) {
        return ON_NUMBERS.contains(name);
    }

    public static Rejection refusal(SExpr place) {
        return place.unsupported(
                place.excerpt()
                        + " is not supported: the only theories are uninterpreted functions, arrays, datatypes, bit-vectors and arithmetic");
    }
}
