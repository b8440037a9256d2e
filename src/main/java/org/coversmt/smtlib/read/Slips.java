package org.coversmt.smtlib.read;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.session.names.Signature;
import org.coversmt.smtlib.syntax.SExpr;
import org.jspecify.annotations.Nullable;

/** The habits of other languages that show in a term, with what is written in their place. */
final class Slips {
    private static final Map<String, String> OPERATORS =
            Map.of("!=", "distinct", "<>", "distinct", "/=", "distinct", "==", "=", "%", "mod", "=<", "<=");

    private static final Set<String> INFIX = infixOperators();

    private Slips() {}

    private static Set<String> infixOperators() {
        Set<String> names = new HashSet<>(OPERATORS.keySet());
        names.addAll(NumberTheory.NAMES);
        names.addAll(CoreTheory.names());
        names.removeAll(List.of("true", "false"));
        return names;
    }

    /** The end of the message for an unknown symbol that is an operator elsewhere, or null. */
    static @Nullable String hint(String name) {
        return OPERATORS.containsKey(name) ? "; SMT-LIB writes (" + OPERATORS.get(name) + " A B)" : null;
    }

    /** Refuses a list whose second item is an operator that nothing else could mean. */
    static void refuseInfix(SExpr list, Signature signature, LocalNames locals) {
        SExpr second = list.get(1);
        String name = second.text();
        if (list.size() < 3
                || second.type() != SExpr.Type.SYMBOL
                || !INFIX.contains(name)
                || signature.hasTermName(name)
                || locals.get(name) != null) {
            return;
        }
        SExpr first = list.get(0);
        boolean isOperand = !first.isSymbol()
                ? !first.startsWith("_")
                : locals.get(first.text()) != null || signature.meaning(first.text(), List.of()) != null;
        if (isOperand) {
            throw second.invalid("an operator comes before its arguments: write (" + OPERATORS.getOrDefault(name, name)
                    + " " + first.excerpt() + " " + list.get(2).excerpt() + ")");
        }
    }
}
