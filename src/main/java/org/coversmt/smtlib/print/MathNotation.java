package org.coversmt.smtlib.print;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.coversmt.session.names.Signature;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.WordOperator;

/** Writes terms as the paper does, {@code f(a, b) ≠ c}, for people. A very large term is cut short. */
final class MathNotation {
    private static final int MOST_DEPTH = 12;
    private static final int MOST_SUBTERMS = 400;

    private final Signature signature;
    private final Map<Symbol, String> variableNames = new HashMap<>();
    private final Set<String> namesGiven = new HashSet<>();
    private int subtermsLeft;

    MathNotation(Signature signature) {
        this.signature = signature;
    }

    String of(Term term) {
        return join(List.of(term), "");
    }

    String join(List<Term> terms, String separator) {
        subtermsLeft = MOST_SUBTERMS;
        return terms.size() == 1 ? write(terms.get(0), 0) : operands(terms, separator, 0);
    }

    private String write(Term term, int depth) {
        subtermsLeft--;
        if (depth > MOST_DEPTH) {
            return "…";
        }
        return switch (term.kind()) {
            case TRUE -> "⊤";
            case FALSE -> "⊥";
            case APPLY ->
                name(term.symbol()) + (term.arity() == 0 ? "" : "(" + operands(term.args(), ", ", depth) + ")");
            case NOT ->
                term.arg(0).isEquation()
                        ? operands(term.arg(0).args(), " ≠ ", depth)
                        : "¬" + operands(term.args(), "", depth);
            case AND -> operands(term.args(), " ∧ ", depth);
            case OR -> operands(term.args(), " ∨ ", depth);
            case IMPLIES -> operands(term.args(), " → ", depth);
            case XOR -> operands(term.args(), " ⊕ ", depth);
            case EQUAL -> operands(term.args(), term.isEquation() ? " = " : " ↔ ", depth);
            case BITS -> WordOperator.head(term);
            case WORD -> WordOperator.head(term) + "(" + operands(term.args(), ", ", depth) + ")";
            case NUMERAL -> term.number().toString();
            case ADD -> operands(term.args(), " + ", depth);
            case SUBTRACT -> (term.arity() == 1 ? "-" : "") + operands(term.args(), " - ", depth);
            case MULTIPLY -> operands(term.args(), "·", depth);
            case LESS_EQUAL -> operands(term.args(), " ≤ ", depth);
            case LESS -> operands(term.args(), " < ", depth);
            case DISTINCT, ITE, EXISTS, FORALL, DIV, MOD, TO_REAL, TO_INT ->
                term.kind().name().toLowerCase(Locale.ROOT) + "(" + operands(term.args(), ", ", depth) + ")";
        };
    }

    private String operands(List<Term> operands, String separator, int depth) {
        StringJoiner text = new StringJoiner(separator);
        for (Term operand : operands) {
            if (subtermsLeft <= 0) {
                return text.add("…").toString();
            }
            boolean infix =
                    switch (operand.kind()) {
                        case AND, OR, IMPLIES, XOR, ADD, SUBTRACT -> true;
                        case EQUAL -> !operand.isEquation();
                        default -> false;
                    };
            text.add(infix ? "(" + write(operand, depth + 1) + ")" : write(operand, depth + 1));
        }
        return text.toString();
    }

    /** A variable gets primes until its name is its own. */
    private String name(Symbol symbol) {
        if (symbol.role() != Symbol.Role.VARIABLE) {
            return symbol.toString();
        }
        return variableNames.computeIfAbsent(symbol, variable -> {
            String name = variable.toString();
            while (signature.hasTermName(name) || !namesGiven.add(name)) {
                name += "'";
            }
            return name;
        });
    }
}
