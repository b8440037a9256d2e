package org.coversmt.smtlib.read;

import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The patterns of {@code (match TERM ((PATTERN TERM) ...))} over an enumeration: values, and names that take the rest.
 */
final class Match {
    private Match() {}

    /** The value that the pattern of a case is, or null if it is a variable. */
    static @Nullable Symbol valueOf(SExpr matchCase, Sort sort) {
        if (matchCase.size() != 2) {
            throw matchCase.expected("a pattern and its term, such as (red TERM)");
        }
        SExpr pattern = matchCase.get(0).size() == 1 ? matchCase.get(0).get(0) : matchCase.get(0);
        if (!sort.isEnumeration() || pattern.isList()) {
            throw pattern.unsupported("match is supported only on enumerations");
        }
        int index = sort.constructorIndex(pattern.symbol("a pattern"));
        return index < 0 ? null : sort.constructors().get(index);
    }

    /** The term of the first case that matches. The parts are the term that is matched and then those of the cases. */
    static Term of(TermFactory terms, SExpr cases, Term[] parts) {
        Sort common = Conversions.commonSort(parts, 1);
        Set<Symbol> unmatched = new LinkedHashSet<>(parts[0].sort().constructors());
        Term result = null;
        for (int i = cases.size() - 1; i >= 0; i--) {
            Symbol value = valueOf(cases.get(i), parts[0].sort());
            Term branch = Conversions.convert(terms, parts[i + 1], common, "case " + (i + 1) + " of match");
            if (value == null) {
                unmatched.clear();
            } else {
                unmatched.remove(value);
            }
            result = result == null || value == null
                    ? branch
                    : terms.ite(terms.equal(parts[0], terms.constant(value)), branch, result);
        }
        if (!unmatched.isEmpty()) {
            throw cases.invalid(
                    "no case of this match takes " + unmatched.iterator().next());
        }
        return Objects.requireNonNull(result);
    }
}
