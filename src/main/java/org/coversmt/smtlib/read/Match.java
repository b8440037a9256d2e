package org.coversmt.smtlib.read;

import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.coversmt.session.Session;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Constructor;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Testers, and the patterns of {@code (match TERM ((PATTERN TERM) ...))}: constructors with names for their fields, and names that take the rest. */
public final class Match {
    private Match() {}

    /** The constructor in a tester, which z3 writes with its signature and cvc5 with its sort. */
    static String nameOf(SExpr written) {
        return (written.size() == 3 ? written.get(written.startsWith("as") ? 1 : 0) : written).text();
    }

    /** That a term is built by the constructor of a name, or null if no datatype has such a constructor. */
    public static @Nullable Term tester(Session session, String name, Term tested) {
        Term test = test(session.terms(), name, tested);
        Symbol first = session.signature().symbol(name);
        if (test == null && first != null && first.role() == Symbol.Role.VALUE) {
            return session.terms()
                    .equal(
                            Conversions.convert(session.terms(), tested, first.range(), "argument 1 of is"),
                            session.terms().constant(first));
        }
        if (test == null && !session.signature().datatypesWith(name).isEmpty()) {
            throw Rejection.invalid("the sort "
                    + Conversions.requireSort(tested).sort() + " has no constructor " + Spelling.symbol(name));
        }
        return test;
    }

    private static @Nullable Term test(TermFactory terms, String name, Term tested) {
        Sort sort = tested.sort();
        Constructor constructor = sort.isDatatype() ? sort.datatype().constructor(name) : null;
        if (constructor != null) {
            return terms.apply(constructor.tester(), tested);
        }
        int index = sort.constructorIndex(name);
        return index < 0
                ? null
                : terms.equal(tested, terms.constant(sort.enumerated().get(index)));
    }

    /** The name of the constructor of a case, or null if its pattern is a variable. */
    private static @Nullable String constructorOf(SExpr matchCase, Sort sort) {
        if (matchCase.size() != 2) {
            throw matchCase.expected("a pattern and its term, such as (red TERM)");
        }
        SExpr pattern = matchCase.get(0);
        if (!sort.isEnumeration() && !sort.isDatatype()) {
            throw pattern.invalid("match takes a term of a datatype, not of the sort " + sort);
        }
        String name = (pattern.size() > 0 ? pattern.get(0) : pattern).symbol("a pattern");
        Constructor constructor = sort.isDatatype() ? sort.datatype().constructor(name) : null;
        int fields = constructor != null ? constructor.selectors().size() : sort.constructorIndex(name) >= 0 ? 0 : -1;
        if (fields == Math.max(0, pattern.size() - 1)) {
            return name;
        }
        if (pattern.size() > 1 || (pattern.isList() && fields > 0)) {
            throw pattern.invalid(
                    fields < 0
                            ? "the sort " + sort + " has no constructor " + pattern.get(0)
                            : CoreTheory.wrongCount(pattern.get(0).toString(), fields, pattern.size() - 1));
        }
        return null;
    }

    /** Brings the names of a case's pattern into scope. */
    static void bind(TermFactory terms, SExpr matchCase, Term matched, LocalNames locals) {
        String name = constructorOf(matchCase, matched.sort());
        SExpr pattern = matchCase.get(0);
        int first = locals.size();
        if (name == null) {
            locals.bind(pattern.size() == 1 ? pattern.get(0) : pattern, matched);
        }
        for (int i = 1; name != null && i < pattern.size(); i++) {
            Symbol selector = Objects.requireNonNull(matched.sort().datatype().constructor(name))
                    .selectors()
                    .get(i - 1);
            locals.bind(
                    pattern.get(i),
                    terms.apply(selector, matched),
                    pattern.get(i).is("_") ? Integer.MAX_VALUE : first);
        }
    }

    /** The term of the first case that matches. The parts are the term that is matched and then those of the cases. */
    static Term of(TermFactory terms, SExpr cases, Term[] parts) {
        Sort common = Conversions.commonSort(parts, 1);
        Sort sort = parts[0].sort();
        Set<String> unmatched = new LinkedHashSet<>(
                sort.isDatatype()
                        ? sort.datatype().constructors().stream()
                                .map(Constructor::name)
                                .toList()
                        : sort.enumerated().stream().map(Symbol::name).toList());
        Term result = null;
        for (int i = cases.size() - 1; i >= 0; i--) {
            String name = constructorOf(cases.get(i), sort);
            Term branch = Conversions.convert(terms, parts[i + 1], common, "case " + (i + 1) + " of match");
            if (name == null) {
                unmatched.clear();
            } else {
                unmatched.remove(name);
            }
            result = result == null || name == null
                    ? branch
                    : terms.ite(Objects.requireNonNull(test(terms, name, parts[0])), branch, result);
        }
        if (!unmatched.isEmpty()) {
            throw cases.invalid("no case of this match takes "
                    + Spelling.symbol(unmatched.iterator().next()));
        }
        return Objects.requireNonNull(result);
    }
}
