package org.coversmt.smtlib.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.session.Session;
import org.coversmt.session.names.Definition;
import org.coversmt.session.names.NamedParts;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Kind;
import org.coversmt.term.Lambdas;
import org.coversmt.term.Mentions;
import org.coversmt.term.Patterns;
import org.coversmt.term.Recursion;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Turns s-expressions into well-sorted terms, on a stack of its own. One reader serves one command. */
public final class TermReader {
    private enum Form {
        APPLICATION,
        LET,
        QUANTIFIER,
        MATCH,
        ANNOTATED
    }

    /** A list being read. Its finished parts lie on the value stack from {@code firstValue} up. */
    private static final class Frame {
        final SExpr expression;
        final Form form;
        final int firstValue;
        final int firstLocal;
        final int firstMention;

        Frame(SExpr expression, Form form, int firstValue, int firstLocal, int firstMention) {
            this.firstMention = firstMention;
            this.expression = expression;
            this.form = form;
            this.firstValue = firstValue;
            this.firstLocal = firstLocal;
        }
    }

    private final Session session;
    private final TermFactory terms;
    private final LocalNames locals = new LocalNames();
    private final Identifiers identifiers;
    private final List<Frame> frames = new ArrayList<>();
    private final List<Term> values = new ArrayList<>();

    /** The variables of the enclosing quantifiers and definition. */
    private final List<Symbol> variables = new ArrayList<>();

    /** In a definition: the size of the log before each term of the lets whose names are not bound yet. */
    private final IntVector letMentions = new IntVector();

    private boolean inDefinition;
    private boolean inPattern;

    public TermReader(Session session) {
        this.session = session;
        this.terms = session.terms();
        this.identifiers = new Identifiers(session, locals);
    }

    public Identifiers identifiers() {
        return identifiers;
    }

    public Term formula(SExpr expression) {
        return read(expression, Sort.BOOL, "this term");
    }

    public Term read(SExpr expression, Sort sort, String role) {
        try {
            return withoutLambdas(Conversions.convert(terms, evaluate(expression), sort, role));
        } catch (Rejection wrongSort) {
            throw wrongSort.at(expression.line(), expression.column());
        }
    }

    public Term read(SExpr expression) {
        try {
            Term term = withoutLambdas(Conversions.requireSort(evaluate(expression)));
            return term.isLiteralInteger() && session.hasOnlyReals()
                    ? Conversions.convert(terms, term, Sort.REAL, "a numeral")
                    : term;
        } catch (Rejection noSort) {
            throw noSort.at(expression.line(), expression.column());
        }
    }

    /** A definition may keep a lambda, which the terms that use it then take apart. */
    private Term withoutLambdas(Term term) {
        if (!term.hasQuantifier()) {
            return term;
        }
        return inDefinition ? Lambdas.reduced(terms, term) : ArrayTerms.withoutLambdas(terms, term);
    }

    /** Reads a definition. Its body is where the annotations of a transition system stand. */
    public Definition definition(String name, @Nullable SExpr parameters, SExpr sort, SExpr body) {
        inDefinition = true;
        identifiers.deferProducts();
        List<Symbol> bound = parameters == null ? List.of() : bindVariables(parameters, false);
        List<Definition> callees = bound.isEmpty() ? List.of() : identifiers.postponeCalls();
        Term term = read(body, new SortReader(session).read(sort), "the body of the definition");
        return Definition.of(
                        terms, name, bound, term, identifiers.mentionsSince(0), callees, identifiers.hasOpenProducts())
                .with(bound.isEmpty() && term.isBool() ? NamedPartsReader.read(body) : NamedParts.NONE);
    }

    public void defineRecursive(Symbol function, SExpr parameters, SExpr body) {
        List<Symbol> bound = bindVariables(parameters, false);
        Term term = read(body, function.range(), "the body of the definition");
        if (term.hasQuantifier()) {
            throw body.unsupported("a recursive definition with a quantifier is not supported");
        }
        Recursion.define(function, bound, term);
    }

    /** Brings sorted variables, {@code ((x S) ...)}, into scope. */
    private List<Symbol> bindVariables(SExpr declarations, boolean mayRepeat) {
        int first = mayRepeat ? Integer.MAX_VALUE : locals.size();
        List<Symbol> bound = new ArrayList<>();
        for (SExpr declaration : declarations.listItems("a list of variables, such as ((x S))")) {
            if (declaration.size() != 2) {
                throw declaration.expected("a variable and its sort, such as (x S)");
            }
            Term variable = terms.variable(
                    declaration.get(0).symbol("a name"), new SortReader(session).read(declaration.get(1)));
            locals.bind(declaration.get(0), variable, first);
            bound.add(variable.symbol());
        }
        variables.addAll(bound);
        return bound;
    }

    private Term evaluate(SExpr root) {
        int base = frames.size();
        begin(root);
        while (frames.size() > base) {
            Frame frame = frames.get(frames.size() - 1);
            session.workspace().budget().poll();
            try {
                advance(frame);
            } catch (Rejection rejection) {
                throw rejection.at(frame.expression.line(), frame.expression.column());
            }
        }
        return values.remove(values.size() - 1);
    }

    private void advance(Frame frame) {
        SExpr next = nextPart(frame);
        if (next != null) {
            begin(next);
            return;
        }
        Term[] parts = new Term[values.size() - frame.firstValue];
        for (int i = parts.length - 1; i >= 0; i--) {
            parts[i] = values.remove(values.size() - 1);
        }
        values.add(finish(frame, parts));
        locals.truncate(frame.firstLocal);
        frames.remove(frames.size() - 1);
    }

    private void begin(SExpr expression) {
        if (!expression.isList()) {
            values.add(identifiers.constant(expression));
            return;
        }
        if (expression.size() == 0) {
            throw expression.expected("a term");
        }
        SExpr head = expression.get(0);
        Form form = Form.APPLICATION;
        switch (head.type() == SExpr.Type.SYMBOL ? head.text() : "") {
            case "as", "_" -> {
                values.add(identifiers.constant(expression));
                return;
            }
            case "match" ->
                form = session.signature().hasTermName("match") && !hasCases(expression) ? form : Form.MATCH;
            case "lambda" -> {
                if (locals.get("lambda") == null && !session.signature().hasTermName("lambda")) {
                    form = binder(expression, Form.QUANTIFIER, "(lambda ((NAME SORT)) TERM)");
                    if (expression.get(1).size() > 1) {
                        throw head.unsupported("a lambda with several variables is not supported; nest them");
                    }
                }
            }
            case "let" -> form = binder(expression, Form.LET, "(let ((NAME TERM) ...) TERM)");
            case "exists", "forall" ->
                form = binder(expression, Form.QUANTIFIER, "(" + head + " ((NAME SORT) ...) TERM)");
            case "!" -> form = Form.ANNOTATED;
            default -> {}
        }
        if (form == Form.MATCH && (expression.size() != 3 || expression.get(2).size() == 0)) {
            throw expression.expected("(match TERM ((PATTERN TERM) ...))");
        }
        if (expression.size() == 1 && OtherSpellings.takesNoArguments(head)) {
            values.add(Objects.requireNonNull(OtherSpellings.withFewArguments(
                    terms, Objects.requireNonNull(CoreTheory.operator(head.text())), new Term[0])));
            return;
        }
        if (expression.size() < (form == Form.ANNOTATED ? 3 : 2)) {
            throw form == Form.ANNOTATED
                    ? expression.expected("(! TERM :ATTRIBUTE ...)")
                    : expression.invalid(
                            expression.excerpt() + " has no arguments; a constant is written without parentheses");
        }
        if (form == Form.APPLICATION) {
            Slips.refuseInfix(expression, session.signature(), locals);
            identifiers.requireKnown(head);
        }
        frames.add(new Frame(expression, form, values.size(), locals.size(), identifiers.logSize()));
    }

    private static boolean hasCases(SExpr match) {
        return match.size() == 3
                && match.get(2).size() > 0
                && match.get(2).items().stream().allMatch(item -> item.size() == 2);
    }

    private static Form binder(SExpr expression, Form form, String shape) {
        if (expression.size() != 3
                || !expression.get(1).isList()
                || (form != Form.LET && expression.get(1).size() == 0)) {
            throw expression.expected(shape);
        }
        return form;
    }

    /** The next subterm to read, or null if all have been. A binder's names come into scope just before its body. */
    private @Nullable SExpr nextPart(Frame frame) {
        SExpr expression = frame.expression;
        int done = values.size() - frame.firstValue;
        return switch (frame.form) {
            case APPLICATION -> done + 1 < expression.size() ? expression.get(done + 1) : null;
            case ANNOTATED -> done == 0 ? expression.get(1) : null;
            case LET -> nextOfLet(frame, done);
            case MATCH -> nextOfMatch(frame, done);
            case QUANTIFIER -> {
                if (done == 0) {
                    bindVariables(expression.get(1), true);
                }
                yield done == 0 ? expression.get(2) : null;
            }
        };
    }

    private @Nullable SExpr nextOfLet(Frame frame, int done) {
        SExpr bindings = frame.expression.get(1);
        if (done < bindings.size()) {
            if (bindings.get(done).size() != 2) {
                throw bindings.get(done).expected("a name and its term, such as (x TERM)");
            }
            if (inDefinition) {
                letMentions.add(identifiers.logSize());
            }
            return bindings.get(done).get(1);
        }
        if (done > bindings.size()) {
            return null;
        }
        // An action may change what is written in it through a name that is bound outside it.
        int first = letMentions.size() - (inDefinition ? done : 0);
        for (int i = 0; i < done; i++) {
            Mentions mentions = !inDefinition
                    ? Mentions.NONE
                    : identifiers.mentionsBetween(
                            letMentions.get(first + i),
                            i + 1 < done ? letMentions.get(first + i + 1) : identifiers.logSize());
            locals.bind(bindings.get(i).get(0), values.get(frame.firstValue + i), mentions, frame.firstLocal);
        }
        letMentions.truncate(first);
        return frame.expression.get(2);
    }

    private @Nullable SExpr nextOfMatch(Frame frame, int done) {
        SExpr cases = frame.expression.get(2);
        locals.truncate(frame.firstLocal);
        if (done == 0 || done > cases.size()) {
            return done == 0 ? frame.expression.get(1) : null;
        }
        Term matched = Conversions.requireSort(values.get(frame.firstValue));
        Match.bind(terms, cases.get(done - 1), matched, locals);
        return cases.get(done - 1).get(1);
    }

    /** Through a name that is bound outside it, a term may mention whatever has been read before. */
    private Term annotate(Frame frame, Term term) {
        Mentions mentions = identifiers.mentionsSince(frame.firstLocal > 0 ? 0 : frame.firstMention);
        new Attributes(session, identifiers, variables, inDefinition)
                .apply(frame.expression, term, mentions, identifiers.mentionsSince(frame.firstMention));
        return term;
    }

    private Term finish(Frame frame, Term[] parts) {
        SExpr expression = frame.expression;
        if (frame.form == Form.LET || frame.form == Form.MATCH) {
            identifiers.noteDropped();
        }
        return switch (frame.form) {
            case APPLICATION -> identifiers.apply(expression.get(0), parts);
            case LET -> parts[parts.length - 1];
            case MATCH -> Match.of(terms, expression.get(2), parts);
            case ANNOTATED -> annotate(frame, parts[0]);
            case QUANTIFIER -> quantify(expression, parts[0]);
        };
    }

    private Term quantify(SExpr expression, Term body) {
        List<Symbol> own =
                variables.subList(variables.size() - expression.get(1).size(), variables.size());
        List<Term> bound = new ArrayList<>();
        for (Symbol variable : own) {
            bound.add(terms.constant(variable));
        }
        if (expression.startsWith("lambda")) {
            own.clear();
            return Lambdas.of(terms, bound.get(0), Conversions.requireSort(body));
        }
        Patterns.set(bound, patterns(expression.get(2)));
        variables.subList(variables.size() - bound.size(), variables.size()).clear();
        Term formula = Conversions.convert(terms, body, Sort.BOOL, "the body of a quantifier");
        return expression.startsWith("exists")
                ? terms.quantify(Kind.EXISTS, bound, ArrayTerms.withoutDefinedArrays(terms, bound, formula))
                : terms.quantify(Kind.FORALL, bound, formula);
    }

    /** The patterns on the body of a quantifier. They are only hints, so one that cannot be read is left out. */
    private List<List<Term>> patterns(SExpr body) {
        List<List<Term>> patterns = new ArrayList<>();
        for (SExpr written : inPattern ? List.<SExpr>of() : Attributes.topValues(body, ":pattern")) {
            int frameCount = frames.size();
            int valueCount = values.size();
            int localCount = locals.size();
            int letCount = letMentions.size();
            int variableCount = variables.size();
            inPattern = true;
            try {
                patterns.add(written.items().stream()
                        .map(part -> Conversions.requireSort(evaluate(part)))
                        .toList());
            } catch (Rejection unreadable) {
                frames.subList(frameCount, frames.size()).clear();
                values.subList(valueCount, values.size()).clear();
                variables.subList(variableCount, variables.size()).clear();
                locals.truncate(localCount);
                letMentions.truncate(letCount);
            }
            inPattern = false;
        }
        return patterns;
    }
}
