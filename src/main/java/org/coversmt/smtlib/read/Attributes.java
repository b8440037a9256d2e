package org.coversmt.smtlib.read;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.coversmt.session.Annotation;
import org.coversmt.session.Definition;
import org.coversmt.session.Session;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The attributes of {@code (! TERM ...)}: names, and the annotations of VMT-LIB. Others are read past. */
public final class Attributes {
    private Attributes() {}

    /** Records what the attributes say of a term, and returns the term. {@code variables} are those in scope. */
    static Term apply(Session session, SExpr annotated, Term term, List<Symbol> variables) {
        for (int position = 2; position < annotated.size(); position++) {
            SExpr keyword = annotated.get(position);
            if (keyword.type() != SExpr.Type.KEYWORD) {
                throw keyword.expected("an attribute, such as :named");
            }
            boolean hasValue = position + 1 < annotated.size()
                    && annotated.get(position + 1).type() != SExpr.Type.KEYWORD;
            SExpr value = hasValue ? annotated.get(++position) : keyword;
            switch (keyword.text()) {
                case ":named" ->
                    session.define(new Definition(
                            Identifiers.newName(value), List.of(), closed(term, variables), Set.of(), true));
                case ":next" -> session.signature().add(next(session, closed(term, variables), value));
                case ":init" -> annotateFormula(session, Annotation.Role.INIT, closed(term, variables), 0);
                case ":trans" -> annotateFormula(session, Annotation.Role.TRANS, closed(term, variables), 0);
                case ":invar-property" ->
                    annotateFormula(
                            session,
                            Annotation.Role.PROPERTY,
                            closed(term, variables),
                            value.numeral("the number of the property"));
                default -> {}
            }
        }
        return term;
    }

    /** The name that an asserted expression gives itself as a whole, if any. */
    public static @Nullable String topName(SExpr asserted) {
        for (SExpr annotated = asserted; annotated.startsWith("!"); annotated = annotated.get(1)) {
            for (int position = 2; position + 1 < annotated.size(); position++) {
                if (annotated.get(position).is(":named")) {
                    return annotated.get(position + 1).text();
                }
            }
        }
        return null;
    }

    private static Term closed(Term term, List<Symbol> variables) {
        if (term.sort() == CoreTheory.UNKNOWN_SORT) {
            throw CoreTheory.unknownSort();
        }
        if (!variables.isEmpty() && !Collections.disjoint(Subterms.symbols(List.of(term)), variables)) {
            throw Rejection.invalid("a term with this attribute must not mention a bound variable or a parameter");
        }
        return term;
    }

    private static Annotation next(Session session, Term current, SExpr name) {
        Symbol next = session.signature().symbol(name.symbol("the name of the next-state constant"));
        if (next == null) {
            throw new TermReader(session).identifiers().unknown(name);
        }
        boolean declared = current.isConstant()
                && current.symbol().role() == Symbol.Role.DECLARED
                && next.role() == Symbol.Role.DECLARED;
        if (!declared || next.arity() > 0 || next.range() != current.sort() || next == current.symbol()) {
            throw Rejection.invalid(":next must relate two declared constants of the same sort");
        }
        return new Annotation(Annotation.Role.NEXT, current, next, 0);
    }

    private static void annotateFormula(Session session, Annotation.Role role, Term term, long number) {
        session.signature()
                .add(new Annotation(
                        role,
                        CoreTheory.convert(session.terms(), term, Sort.BOOL, "a term with this attribute"),
                        null,
                        number));
    }
}
