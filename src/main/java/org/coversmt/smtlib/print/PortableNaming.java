package org.coversmt.smtlib.print;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.smtlib.read.CoreTheory;
import org.coversmt.smtlib.read.NumberTheory;
import org.coversmt.smtlib.read.OtherTheories;
import org.coversmt.support.Spelling;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;

/** Gives every sort, symbol and element a name of its own that no solver reserves, as near to the user's as can be. */
final class PortableNaming extends Naming {
    private final Map<Object, String> names = new HashMap<>();
    private final Set<String> takenByTerms = new HashSet<>(CoreTheory.names());
    private final Set<String> takenBySorts = new HashSet<>(List.of("Bool", "bool"));

    @Override
    public String symbol(Symbol symbol) {
        return switch (symbol.role()) {
            case SELECT, STORE, PRODUCT -> symbol.name();
            case CONSTANT_ARRAY -> "(as const " + sort(symbol.range()) + ")";
            case TESTER ->
                "(_ is " + declared(symbol.domain().get(0).datatype().of(symbol).symbol()) + ")";
            case DECLARED, VARIABLE, UNDEF, OPERATOR, RECURSIVE, VALUE, CONSTRUCTOR, SELECTOR -> declared(symbol);
        };
    }

    @Override
    public String declared(Symbol symbol) {
        return names.computeIfAbsent(
                symbol,
                unused -> termName(
                        symbol.role() == Symbol.Role.UNDEF
                                ? "undef." + symbol.range().bareName()
                                : symbol.name()));
    }

    @Override
    public String sort(Sort sort) {
        if (sort.isArray()) {
            return "(Array " + sort(sort.array().index()) + " "
                    + sort(sort.array().element()) + ")";
        }
        return sort.isBool() || sort.isNumeric() || sort.isWord()
                ? sort.toString()
                : names.computeIfAbsent(
                        sort,
                        unused -> unique(
                                sort.bareName()
                                        + (OtherTheories.hasSort(sort.bareName())
                                                        || NumberTheory.sort(sort.bareName()) != null
                                                ? "_"
                                                : ""),
                                takenBySorts));
    }

    @Override
    public String element(Sort sort, int element) {
        return names.computeIfAbsent(List.of(sort, element), unused -> termName(sort.bareName() + "!" + element));
    }

    @Override
    public boolean isTaken(String name) {
        return takenByTerms.contains(name);
    }

    /** Solvers reserve names that begin with a dot or an at sign, and models name their parameters x!0 and so on. */
    private String termName(String wanted) {
        boolean reserved = StringUtils.indexOfAny(wanted, ".@") == 0
                || wanted.startsWith("x!")
                || OtherTheories.hasFunction(wanted)
                || NumberTheory.NAMES.contains(wanted)
                || wanted.matches("-[0-9].*")
                || Spelling.isReserved(wanted);
        return unique(reserved ? "_" + wanted : wanted, takenByTerms);
    }

    private static String unique(String wanted, Set<String> taken) {
        // Only z3 reads a bar or a backslash in a name.
        String plain = wanted.replace('|', '_').replace('\\', '_');
        String name = plain;
        for (int number = 2; !taken.add(name); number++) {
            name = plain + "~" + number;
        }
        return Spelling.symbol(name);
    }
}
