package org.coversmt.smtlib.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.coversmt.session.Session;
import org.coversmt.session.names.Annotation;
import org.coversmt.session.names.Definition;
import org.coversmt.session.names.Label;
import org.coversmt.session.names.NamedParts;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.Suggestions;
import org.coversmt.term.Mentions;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of {@code (! TERM ...)}: names, and the annotations of VMT-LIB. Others are read past, unless they may
 * change a system.
 */
public final class Attributes {

    /** Annotations of other dialects that change a system, and words that can only be meant for ours. */
    private static final Set<String> FOREIGN = Set.of(
            ":invar",
            ":invariant",
            ":invarspec",
            ":constraint",
            ":assume",
            ":assumption",
            ":frozen",
            ":rigid",
            ":initial",
            ":transition",
            ":property",
            ":safety-property",
            ":invariant-property",
            ":bad",
            ":prime",
            ":next-state");

    private final Session session;
    private final Identifiers identifiers;

    /** Those in scope. */
    private final List<Symbol> variables;

    private final boolean inDefinition;
    private Annotation.Source source = Annotation.Source.NONE;

    Attributes(Session session, Identifiers identifiers, List<Symbol> variables, boolean inDefinition) {
        this.session = session;
        this.identifiers = identifiers;
        this.variables = variables;
        this.inDefinition = inDefinition;
    }

    /** Records what the attributes say of a term, which may mention the first symbols, and has the second in its own text. */
    void apply(SExpr annotated, Term term, Mentions mentions, Mentions written) {
        NamedParts parts =
                topValues(annotated, ":trans").isEmpty() ? NamedParts.NONE : NamedPartsReader.read(annotated);
        source = new Annotation.Source("", written, parts, annotated.line(), annotated.column());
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
                    session.define(
                            Definition.label(session.terms(), Identifiers.newName(value), closed(term), mentions));
                case ":lblpos", ":lblneg" -> label(term, value, keyword.is(":lblpos"));
                default -> annotate(term, keyword, value);
            }
        }
    }

    private void annotate(Term term, SExpr keyword, SExpr value) {
        Annotation.Role role = Annotation.Role.of(keyword.text());
        if (role == null) {
            refuseIfMeantForSystem(keyword, value);
            return;
        }
        switch (role) {
            case NEXT -> annotateNext(term, value);
            case ACTION, AXIOM, DEFINITION -> {
                // Elsewhere, and with a string, these words are other tools' remarks.
                if (inDefinition && value.type() != SExpr.Type.STRING) {
                    annotatePart(role, term, keyword, value);
                }
            }
            case SORT -> {
                if (inDefinition && value.type() == SExpr.Type.NUMERAL) {
                    note(role, Conversions.requireSort(term), null, value.numeral(""));
                }
            }
            case INIT, TRANS -> annotateFormula(role, term, requireTrue(keyword, value));
            case PROPERTY -> annotateFormula(role, term, value.numeral("the number of the property"));
            case GLOBAL -> annotateGlobal(term, value);
            case LIVENESS -> note(role, term, null, value.type() == SExpr.Type.NUMERAL ? value.numeral("") : 0);
        }
    }

    /** The value that an asserted expression gives an attribute as a whole, if any. */
    public static @Nullable String topValue(SExpr asserted, String keyword) {
        List<SExpr> values = asserted.startsWith("!") ? topValues(asserted, keyword) : List.of();
        return values.isEmpty() ? null : values.get(0).text();
    }

    static List<SExpr> topValues(SExpr expression, String keyword) {
        List<SExpr> values = new ArrayList<>();
        for (SExpr annotated = expression; annotated.startsWith("!"); annotated = annotated.get(1)) {
            for (int position = 2; position + 1 < annotated.size(); position++) {
                if (annotated.get(position).is(keyword)) {
                    values.add(annotated.get(position + 1));
                }
            }
        }
        return values;
    }

    /** Whether a keyword that is none of ours would be meant to change a system. */
    public static boolean isForeign(String keyword) {
        return FOREIGN.contains(keyword.toLowerCase(Locale.ROOT)) || meant(keyword) != null;
    }

    private static @Nullable String meant(String keyword) {
        String plain = keyword.toLowerCase(Locale.ROOT).replace('_', '-');
        for (String ours : Annotation.Role.keywords()) {
            if (!ours.equals(keyword) && Suggestions.isSlip(plain, ours)) {
                return ours;
            }
        }
        return null;
    }

    private void refuseIfMeantForSystem(SExpr keyword, SExpr value) {
        if (inDefinition && value.type() != SExpr.Type.STRING && isForeign(keyword.text())) {
            String meant = meant(keyword.text());
            throw meant != null
                    ? keyword.invalid("unknown annotation " + keyword + "; did you mean " + meant + "?")
                    : keyword.unsupported("the annotation " + keyword + " is not supported: a system is written with "
                            + String.join(", ", Annotation.Role.keywords()));
        }
    }

    private static long requireTrue(SExpr keyword, SExpr value) {
        if (value.is("false")) {
            throw value.invalid(keyword + " takes the value true");
        }
        return 0;
    }

    private Term closed(Term written) {
        Term term =
                ArrayTerms.withoutLambdas(session.terms(), identifiers.withoutCalls(Conversions.requireSort(written)));
        if (!variables.isEmpty() && !Collections.disjoint(Subterms.symbols(List.of(term)), variables)) {
            throw Rejection.invalid("a term with this attribute must not mention a bound variable or a parameter");
        }
        return term;
    }

    private void annotateNext(Term written, SExpr name) {
        Term current = written.arity() == 0 ? closed(written) : written;
        String text = name.symbol("the name of the next-state constant");
        if (!current.has(Symbol.Role.DECLARED)
                || !current.args().stream().allMatch(arg -> arg.isConstant() && variables.contains(arg.symbol()))
                || Set.copyOf(current.args()).size() < current.arity()) {
            throw Rejection.invalid(
                    ":next must relate two declared constants of the same sort, or stand on a declared function of different parameters");
        }
        List<Sort> domain = current.symbol().domain();
        if (!session.signature().hasTermName(text)) {
            if (session.losses().causeOfName(text) != null) {
                throw identifiers.unknown(name);
            }
            session.declareFunction(Identifiers.newName(name), domain, current.sort());
        }
        if (!(session.signature().meaning(text, domain) instanceof Symbol next)
                || next.role() != Symbol.Role.DECLARED
                || next.range() != current.sort()
                || next == current.symbol()) {
            throw Rejection.invalid(":next must relate two declared "
                    + (domain.isEmpty() ? "constants of the same sort" : "functions of the same sorts"));
        }
        note(Annotation.Role.NEXT, current, next, 0);
    }

    /** A function may be marked in any application. */
    private void annotateGlobal(Term term, SExpr value) {
        if (!term.isApplication()) {
            throw Rejection.invalid(":global must stand on a declared constant or function");
        }
        if (!value.is("false")) {
            note(Annotation.Role.GLOBAL, term.isConstant() ? closed(term) : term, null, 0);
        }
    }

    private void annotatePart(Annotation.Role role, Term term, SExpr keyword, SExpr value) {
        if (role == Annotation.Role.AXIOM) {
            annotateFormula(role, term, requireTrue(keyword, value));
        } else if (role == Annotation.Role.ACTION) {
            source = new Annotation.Source(
                    value.symbol("the name of the action"),
                    source.mentions(),
                    source.parts(),
                    source.line(),
                    source.column());
            annotateFormula(role, term, 0);
        } else {
            String name = value.symbol("the name of the symbol that is defined");
            Term formula = formula(term);
            Symbol defined = Subterms.symbols(List.of(formula)).stream()
                    .filter(symbol -> symbol.role() == Symbol.Role.DECLARED
                            && symbol.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> value.invalid("this definition does not mention a declared symbol " + value));
            note(role, formula, defined, 0);
        }
    }

    private void annotateFormula(Annotation.Role role, Term term, long number) {
        note(role, formula(term), null, number);
    }

    private Term formula(Term term) {
        return Conversions.convert(session.terms(), closed(term), Sort.BOOL, "a term with this attribute");
    }

    private void note(Annotation.Role role, Term term, @Nullable Symbol symbol, long number) {
        session.annotate(new Annotation(role, term, symbol, number, source));
    }

    /** A formula with a bound variable has no value in a model. */
    private void label(Term term, SExpr name, boolean positive) {
        if (term.isBool() && variables.isEmpty() && name.isSymbol()) {
            session.signature().add(new Label(name.text(), ArrayTerms.withoutLambdas(session.terms(), term), positive));
        }
    }
}
