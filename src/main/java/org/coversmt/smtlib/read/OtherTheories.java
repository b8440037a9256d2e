package org.coversmt.smtlib.read;

import java.util.List;
import java.util.Set;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;

/** Recognizes the names of theories that the solver does not have, so that their use is refused, not called a typo. */
public final class OtherTheories {
    private static final Set<String> SORTS = Set.of(
            "Int",
            "Real",
            "Array",
            "BitVec",
            "String",
            "RegLan",
            "Seq",
            "Set",
            "Bag",
            "List",
            "Tuple",
            "FloatingPoint",
            "Float16",
            "Float32",
            "Float64",
            "Float128",
            "RoundingMode",
            "->");
    private static final Set<String> FUNCTIONS = Set.of(
            "+", "-", "*", "/", "<", "<=", ">", ">=", "div", "mod", "abs", "to_real", "to_int", "is_int", "select",
            "store", "const", "concat", "fp", "RNE", "RNA", "RTP", "RTN", "RTZ");
    private static final List<String> PREFIXES = List.of("bv", "str.", "re.", "fp.", "seq.", "set.", "bag.", "int.");

    private OtherTheories() {}

    public static boolean hasSort(String name) {
        return SORTS.contains(name);
    }

    public static boolean hasFunction(String name) {
        boolean negativeNumber = name.length() > 1 && name.charAt(0) == '-' && Spelling.isDigit(name.charAt(1));
        return negativeNumber || FUNCTIONS.contains(name) || PREFIXES.stream().anyMatch(name::startsWith);
    }

    static Rejection refusal(SExpr place) {
        return place.unsupported(
                place.excerpt() + " is not supported: the only theory is that of uninterpreted sorts and functions");
    }
}
