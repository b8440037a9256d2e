package org.coversmt.smtlib.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.session.names.NamedParts;
import org.coversmt.smtlib.syntax.SExpr;

/** Finds the {@link NamedParts} in the text of a formula that has been read without error. */
final class NamedPartsReader {
    private final Set<String> shadowed = new HashSet<>();
    private boolean onlyNames = true;

    private NamedPartsReader() {}

    static NamedParts read(SExpr formula) {
        return formula.isSymbol() || formula.startsWith("and") || formula.startsWith("or") || isWrapper(formula)
                ? new NamedPartsReader().partsOf(formula)
                : NamedParts.NONE;
    }

    private static boolean isWrapper(SExpr text) {
        return text.startsWith("!") || text.startsWith("exists") || text.startsWith("let");
    }

    private NamedParts partsOf(SExpr formula) {
        List<String> conjuncts = new ArrayList<>();
        List<List<String>> disjunctions = new ArrayList<>();
        List<SExpr> operands = operands(formula, "and");
        for (SExpr conjunct : operands) {
            if (conjunct.isSymbol() || conjunct.startsWith("!")) {
                conjuncts.addAll(names(List.of(conjunct)));
            }
            SExpr plain = conjunct.startsWith("!") ? conjunct.get(1) : conjunct;
            List<String> names = plain.startsWith("or") ? names(operands(plain, "or")) : List.of();
            if (!names.isEmpty()) {
                disjunctions.add(names);
            }
        }
        return conjuncts.isEmpty() && disjunctions.isEmpty()
                ? NamedParts.NONE
                : new NamedParts(conjuncts, disjunctions, onlyNames && operands.size() == 1 && !disjunctions.isEmpty());
    }

    /** Nested applications are flattened, and binders and attributes other than a name are looked through. */
    private List<SExpr> operands(SExpr formula, String connective) {
        List<SExpr> operands = new ArrayList<>();
        Deque<SExpr> pending = new ArrayDeque<>(List.of(formula));
        while (!pending.isEmpty()) {
            SExpr text = pending.pop();
            if (text.startsWith(connective)) {
                text.items().subList(1, text.size()).forEach(pending::push);
            } else if (!isWrapper(text) || (text != formula && Attributes.topValue(text, ":named") != null)) {
                operands.add(text);
            } else if (text.startsWith("!")) {
                pending.push(text.get(1));
            } else {
                text.get(1)
                        .items()
                        .forEach(binding -> shadowed.add(binding.get(0).text()));
                pending.push(text.get(2));
            }
        }
        return operands;
    }

    private List<String> names(List<SExpr> operands) {
        List<String> names = new ArrayList<>();
        for (SExpr operand : operands) {
            String name = operand.isSymbol() ? operand.text() : Attributes.topValue(operand, ":named");
            if (name == null || shadowed.contains(name)) {
                onlyNames = false;
            } else {
                names.add(name);
            }
        }
        return names;
    }
}
