package org.coversmt.format.pnml;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.coversmt.number.Rational;
import org.coversmt.support.Rejection;
import org.coversmt.support.Suggestions;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** The variables of a net, and the texts that its guards compare them with. Texts are values of a sort of their own, which has no end. */
final class Variables {
    private final TermFactory terms;
    final Sort textSort;
    final Map<Symbol, Term> start = new LinkedHashMap<>();
    final Map<Symbol, Symbol> nextOf = new LinkedHashMap<>();
    private final Map<String, Symbol> byName = new HashMap<>();
    private final Map<Symbol, Term> bounds = new HashMap<>();
    private final Map<String, Term> texts = new HashMap<>();

    /** The variables of other types, which may be written but not compared. */
    private final Map<String, String> unreadable = new HashMap<>();

    /** Whether a guard has said {@code x_r} or {@code x_w}. */
    boolean hasSuffixes;

    Variables(TermFactory terms) {
        this.terms = terms;
        textSort = terms.sort("String");
    }

    void declare(Element variable) {
        String name = variable.textOf("name").isEmpty() ? variable.required("name") : variable.textOf("name");
        String type = variable.required("type");
        if (byName.containsKey(name) || unreadable.containsKey(name)) {
            throw variable.invalid("the variable " + name + " is declared twice");
        }
        Sort sort =
                switch (type.substring(type.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
                    case "integer", "int", "long", "short", "byte" -> Sort.INT;
                    case "real", "double", "float" -> Sort.REAL;
                    case "boolean", "bool" -> Sort.BOOL;
                    case "string" -> textSort;
                    default -> null;
                };
        if (sort == null) {
            unreadable.put(name, type);
            return;
        }
        if (!variable.label("initialValue").isEmpty()) {
            throw variable.unsupported("the initialValue of " + name + " is not supported");
        }
        Symbol symbol = terms.declare(name, List.of(), sort);
        Symbol next = terms.declare(name + "'", List.of(), sort);
        byName.put(name, symbol);
        nextOf.put(symbol, next);
        start.put(
                symbol,
                sort.isBool()
                        ? terms.bool(false)
                        : sort.isNumeric() ? terms.arithmetic().numeral(Rational.ZERO, sort) : text(""));
        bounds.put(
                symbol,
                sort.isNumeric()
                        ? terms.and(
                                bound(variable, "minValue", terms.constant(next)),
                                bound(variable, "maxValue", terms.constant(next)))
                        : terms.bool(true));
    }

    private Term bound(Element variable, String key, Term written) {
        String text = variable.label(key);
        boolean isLower = key.equals("minValue");
        if (text.isEmpty() || text.equals(isLower ? "-Infinity" : "Infinity")) {
            return terms.bool(true);
        }
        Rational value = GuardReader.number(text);
        if (value == null) {
            throw variable.invalid("the " + key + " " + text + " is no number");
        }
        Term limit = terms.arithmetic()
                .numeral(
                        written.sort() == Sort.REAL ? value : isLower ? value.ceiling() : value.floor(),
                        written.sort());
        return isLower
                ? terms.arithmetic().lessEqual(limit, written)
                : terms.arithmetic().lessEqual(written, limit);
    }

    Term text(String text) {
        return texts.computeIfAbsent(text, unused -> terms.constant(terms.value(text, textSort)));
    }

    boolean isLiteral(Term text) {
        return texts.get(text.symbol().name()) == text;
    }

    /** What holds of the value that is written to a variable. */
    Term boundsOf(Symbol variable) {
        return Objects.requireNonNull(bounds.get(variable));
    }

    /** Adds a variable to those that a transition writes. One of another type matters to no guard. */
    void write(String name, Map<Symbol, Symbol> writes) {
        if (!unreadable.containsKey(name)) {
            writes.put(named(name), Objects.requireNonNull(nextOf.get(named(name))));
        }
    }

    /** What a name in a guard means. If that is a value written, its variable joins the {@code writes}. */
    Term meaning(String word, Map<Symbol, Symbol> writes) {
        boolean hasSuffix = !byName.containsKey(word) && (word.endsWith("_r") || word.endsWith("_w"));
        hasSuffixes |= hasSuffix;
        Symbol variable = named(word.substring(0, word.length() - (hasSuffix ? 2 : word.endsWith("'") ? 1 : 0)));
        if (!word.endsWith("'") && !(hasSuffix && word.endsWith("_w"))) {
            return terms.constant(variable);
        }
        write(variable.name(), writes);
        return terms.constant(Objects.requireNonNull(nextOf.get(variable)));
    }

    private Symbol named(String name) {
        Symbol variable = byName.get(name);
        if (variable == null) {
            throw unreadable.containsKey(name)
                    ? Rejection.unsupported("the type " + unreadable.get(name) + " of " + name + " is not supported")
                    : Rejection.invalid("unknown variable " + name + Suggestions.hint(name, byName.keySet()));
        }
        return variable;
    }
}
