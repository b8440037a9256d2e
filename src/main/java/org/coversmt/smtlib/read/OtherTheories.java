package org.coversmt.smtlib.read;

import java.util.List;
import java.util.Set;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;

/** Recognizes the names of theories that the solver does not have, so that their use is refused, not called a typo. */
public final class OtherTheories {
    private static final Set<String> SORTS = words(
            "Array BitVec String RegLan RegEx Seq Set Bag List Tuple UnitTuple Relation Table Nullable FiniteField Unicode Char"
                    + " FloatingPoint Float16 Float32 Float64 Float128 RoundingMode ->");
    private static final Set<String> FUNCTIONS = words(
            "select store const eqrange map default concat fp RNE RNA RTP RTN RTZ to_fp int2bv nat2bv ubv_to_int sbv_to_int"
                    + " ^ ** rem divisible exp sqrt sin cos tan pi iand piand div0 mod0 /0 min max tuple mkTuple cons nil head tail insert union intersection member subset singleton"
                    + " complement setminus card sep pto wand emp lambda witness choice par @ nand nor xnor equiv equals ~ && if_then_else");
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
        return FUNCTIONS.contains(name);
    }

    public static Rejection refusal(SExpr place) {
        return place.unsupported(
                place.excerpt()
                        + " is not supported: the only theories are uninterpreted functions, enumerations and linear arithmetic");
    }
}
