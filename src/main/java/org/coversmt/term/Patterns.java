package org.coversmt.term;

import java.util.List;
import java.util.function.UnaryOperator;

/** The {@code :pattern}s of quantifiers. They are kept with the variables, since they are no part of what a formula means. */
public final class Patterns {
    private Patterns() {}

    public static void set(List<Term> variables, List<List<Term>> patterns) {
        for (Term variable : variables) {
            variable.symbol().patterns = patterns;
        }
    }

    /** Those of the quantifier that binds a variable, as live terms. */
    public static List<List<Term>> of(TermFactory terms, Term variable) {
        return rewritten(variable.symbol().patterns, terms::adopt);
    }

    public static List<List<Term>> rewritten(List<List<Term>> patterns, UnaryOperator<Term> change) {
        if (patterns.isEmpty()) {
            return patterns;
        }
        return patterns.stream()
                .map(pattern -> pattern.stream().map(change).toList())
                .toList();
    }
}
