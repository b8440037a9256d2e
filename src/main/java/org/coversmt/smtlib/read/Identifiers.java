package org.coversmt.smtlib.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.math.NumberUtils;
import org.coversmt.session.Session;
import org.coversmt.session.names.Definition;
import org.coversmt.session.names.Signature;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.term.Mentions;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Says what the names in a term mean, and applies them. A name of the script's own comes before any built-in one but Core's, unless only the built-in one fits the sorts.
 */
public final class Identifiers {
    private static final Term[] NO_ARGUMENTS = {};

    private final Session session;
    private final TermFactory terms;
    private final LocalNames locals;

    /** The symbols that have been read, and the mentions of the definitions. */
    private final List<Object> log = new ArrayList<>();

    /** Whether a symbol in the log may be missing from the term. */
    private boolean mayHaveDropped;

    /** The definitions whose calls have not been written out; null where all must be. */
    private @Nullable List<Definition> callees;

    /** The abstract values that have been read, each as a variable; null where they are not allowed. */
    private @Nullable Map<Term, Integer> abstractValues;

    private @Nullable NumberTheory numbers;
    private boolean defersProducts;
    private boolean callsOpenProducts;

    Identifiers(Session session, LocalNames locals) {
        this.session = session;
        this.terms = session.terms();
        this.locals = locals;
    }

    /** A name being introduced. Without bars it cannot be a word that gives terms their structure, except {@code match}, which older scripts use. */
    public static String newName(SExpr name) {
        String text = name.symbol("a name");
        switch (name.type() == SExpr.Type.SYMBOL ? text : "") {
            case "!", "_", "as", "let", "exists", "forall", "par" ->
                throw name.invalid(text + " is a reserved word; as a name it must be written |" + text + "|");
            default -> {
                return text;
            }
        }
    }

    /** What has been read since the log had a size. */
    public Mentions mentionsSince(int logSize) {
        return new Mentions(log, logSize, log.size());
    }

    /**
     * What has been read and may not show in the term. Most assertions have nothing such, and then take no memory for
     * it.
     */
    public Mentions hiddenMentions() {
        return mayHaveDropped ? mentionsSince(0) : Mentions.NONE;
    }

    Mentions mentionsBetween(int from, int to) {
        return from == to ? Mentions.NONE : new Mentions(log, from, to);
    }

    int logSize() {
        return log.size();
    }

    void noteDropped() {
        mayHaveDropped = true;
    }

    /** Lets calls of large definitions stay as they are. The list then gives those definitions. */
    public List<Definition> postponeCalls() {
        callees = new ArrayList<>();
        return callees;
    }

    /** A term within a definition as it would be outside one. */
    Term withoutCalls(Term term) {
        Term expanded = callees == null ? term : session.expansions().expand(term, callees);
        return hasOpenProducts() ? new NumberTheory(terms, session.workspace().budget()).judged(expanded) : expanded;
    }

    /** Has nonlinear terms noted, for a call may yet make them linear. */
    void deferProducts() {
        defersProducts = true;
    }

    boolean hasOpenProducts() {
        return defersProducts && (callsOpenProducts || (numbers != null && numbers.hasDeferred()));
    }

    /** Allows values of the model, such as {@code (as @U_0 U)}. The map then gives the element of each one read. */
    public Map<Term, Integer> allowAbstractValues() {
        abstractValues = new LinkedHashMap<>();
        return abstractValues;
    }

    NumberTheory numbers() {
        if (numbers == null) {
            numbers = new NumberTheory(terms, session.workspace().budget());
        }
        return numbers;
    }

    Term constant(SExpr identifier) {
        try {
            return applyIdentifier(identifier, NO_ARGUMENTS);
        } catch (Rejection rejection) {
            throw rejection.at(identifier.line(), identifier.column());
        }
    }

    /**
     * Refuses the head of an application if it has no meaning here. Its arguments may follow other rules, and bind names for one,
     * so an error in them would mislead.
     */
    void requireKnown(SExpr head) {
        if (HigherOrder.isIndexed(head) || WordTerms.isOperator(head)) {
            return;
        }
        if (head.startsWith("_")
                && !(head.size() == 3 && (head.get(1).is("is") || head.get(1).is("divisible")))) {
            throw OtherTheories.refusal(head);
        }
        SExpr name = head.startsWith("as") && head.size() == 3 ? head.get(1) : head;
        String text = name.text();
        if (name.isSymbol()
                && CoreTheory.operator(text) == null
                && !session.signature().hasTermName(text)
                && !ArrayTerms.NAMES.contains(text)
                && !(name != head && text.equals("const"))
                && !NumberTheory.NAMES.contains(text)
                && locals.get(text) == null
                && !OtherSpellings.isOperator(text)) {
            throw unknown(name);
        }
    }

    Term apply(SExpr identifier, Term[] args) {
        Term result = applyIdentifier(identifier, args);
        for (int i = 0; i < args.length && !mayHaveDropped; i++) {
            mayHaveDropped = result.arity() != args.length || result.height() <= args[i].height();
        }
        return result;
    }

    private Term applyIdentifier(SExpr identifier, Term[] args) {
        if (identifier.isSymbol()) {
            return applyName(identifier, args);
        }
        if (identifier.startsWith("as")) {
            return applyQualified(identifier, args);
        }
        if (identifier.startsWith("_")) {
            if (WordTerms.isIndexed(identifier)) {
                return new WordTerms(terms).applyIndexed(identifier, args);
            }
            return HigherOrder.isIndexed(identifier)
                    ? HigherOrder.apply(this, terms, identifier, args)
                    : applyIndexed(identifier, args);
        }
        boolean isNumber = identifier.type() == SExpr.Type.NUMERAL || identifier.type() == SExpr.Type.DECIMAL;
        if (isNumber && args.length == 0) {
            return numbers().numeral(identifier.text());
        }
        boolean isWord = identifier.type() == SExpr.Type.OTHER_LITERAL
                && identifier.text().startsWith("#");
        if (isWord && args.length == 0) {
            return new WordTerms(terms).literal(identifier);
        }
        if (isNumber || isWord || identifier.isList() || identifier.type() == SExpr.Type.KEYWORD) {
            throw identifier.expected(args.length == 0 ? "a term" : "a function");
        }
        throw OtherTheories.refusal(identifier);
    }

    private Term applyName(SExpr identifier, Term[] args) {
        String name = identifier.text();
        Term local = locals.get(name);
        if (local != null && !fitsBuiltIn(name, args)) {
            if (!local.sort().isArray()) {
                CoreTheory.checkArguments(terms, name, List.of(), args);
            }
            if (locals.mentions(name) != Mentions.NONE) {
                log.add(locals.mentions(name));
            }
            return HigherOrder.applied(terms, local, List.of(args));
        }
        CoreTheory.Operator operator = CoreTheory.operator(name);
        if (operator != null) {
            Term lenient = args.length == 1 || (args.length == 0 && (identifier.is("and") || identifier.is("or")))
                    ? OtherSpellings.withFewArguments(terms, operator, args)
                    : null;
            return lenient != null ? lenient : CoreTheory.apply(terms, operator, args);
        }
        Object meaning = session.signature().meaning(name);
        Term structural = applyStructural(name, args, meaning != null);
        if (structural != null) {
            return structural;
        }
        if (meaning == null
                || (fitsBuiltIn(name, args)
                        && Overloads.fitting(session.signature(), name, args).isEmpty())) {
            return applyBuiltIn(identifier, args);
        }
        if (!session.signature().isOverloaded(name)) {
            return applyMeaning(meaning, args);
        }
        if (args.length == 0 && Signature.symbolOf(meaning).role() == Symbol.Role.VALUE) {
            return terms.variable(name, Conversions.UNKNOWN_SORT);
        }
        return applyMeaning(Overloads.theOnly(session.signature(), name, args), args);
    }

    /** An operation of a datatype or an array, unless the script has a function of the same name for these arguments. */
    private @Nullable Term applyStructural(String name, Term[] args, boolean isDeclared) {
        Signature signature = session.signature();
        if (!isDeclared && !PredefinedDatatypes.prepare(session, name, args.length)) {
            return null;
        }
        boolean ofDatatype = !signature.datatypesWith(name).isEmpty();
        boolean ofArray = args.length > 0
                && (args[0].sort().isArray() || (!isDeclared && !ofDatatype))
                && ArrayTerms.NAMES.contains(name);
        if (!(ofDatatype || ofArray)
                || (isDeclared
                        && args.length > 0
                        && !Overloads.fitting(signature, name, args).isEmpty())) {
            return null;
        }
        Term term = ofArray ? ArrayTerms.apply(terms, name, args) : DatatypeTerms.apply(session, name, args, null);
        if (term == null && !isDeclared && !fitsBuiltIn(name, args)) {
            throw DatatypeTerms.misuse(signature, name, args);
        }
        return term;
    }

    private static boolean fitsBuiltIn(String name, Term[] args) {
        if (args.length > 0 && args[0].sort().isWord()) {
            return WordTerms.NAMES.contains(name);
        }
        for (Term arg : args) {
            if (!arg.sort().isNumeric()) {
                return false;
            }
        }
        return args.length > 0 && (NumberTheory.NAMES.contains(name) || OtherTheories.takesNumbers(name));
    }

    private Term applyMeaning(Object meaning, Term[] args) {
        Symbol symbol = Signature.symbolOf(meaning);
        if (args.length > 0 && symbol.arity() == 0 && symbol.range().isArray()) {
            return HigherOrder.applied(terms, applyMeaning(meaning, new Term[0]), List.of(args));
        }
        if (args.length == 0 && symbol.arity() > 0) {
            throw Rejection.unsupported(CoreTheory.wrongCount(symbol.toString(), symbol.arity(), 0)
                    + "; functions as values are not supported");
        }
        CoreTheory.checkArguments(terms, symbol.name(), symbol.domain(), args);
        if (!(meaning instanceof Definition definition)) {
            log.add(symbol);
            return terms.apply(symbol, args);
        }
        log.add(definition.mentions());
        mayHaveDropped = true;
        callsOpenProducts |= definition.hasOpenProducts();
        if (callees != null && definition.isLarge()) {
            callees.add(definition);
            return terms.apply(symbol, args);
        }
        Term expanded = session.expansions().expand(definition, args);
        return definition.hasOpenProducts() && !defersProducts ? numbers().judged(expanded) : expanded;
    }

    private Term applyBuiltIn(SExpr identifier, Term[] args) {
        String name = identifier.text();
        if (session.losses().causeOfName(name) != null) {
            throw unknown(identifier);
        }
        if (NumberTheory.NAMES.contains(name) && args.length > 0) {
            return numbers().apply(name, args);
        }
        if (args.length > 0 && WordTerms.NAMES.contains(name)) {
            return new WordTerms(terms).apply(name, args);
        }
        if (session.isUndefName(name) && args.length == 0) {
            return terms.variable(name, Conversions.UNKNOWN_SORT);
        }
        String sortName = abstractValues == null || args.length > 0 ? null : OtherSpellings.sortOfValue(name);
        Sort sort = sortName == null ? null : session.signature().sortNamed(sortName);
        Term other = sort != null ? abstractValue(identifier, sort) : OtherSpellings.apply(this, session, name, args);
        if (other == null) {
            throw unknown(identifier);
        }
        return other;
    }

    private Term applyQualified(SExpr identifier, Term[] args) {
        if (identifier.size() != 3
                || !(identifier.get(1).isSymbol() || identifier.get(1).startsWith("_"))) {
            throw identifier.expected("(as NAME SORT)");
        }
        Sort sort = new SortReader(session).read(identifier.get(2));
        SExpr name = identifier.get(1);
        if (abstractValues != null
                && args.length == 0
                && name.text().startsWith("@")
                && !session.signature().hasTermName(name.text())) {
            return abstractValue(name, sort);
        }
        if (name.is("const") && sort.isArray() && args.length == 1) {
            return ArrayTerms.constant(terms, sort, args);
        }
        Term built = sort.isDatatype() && locals.get(name.text()) == null
                ? DatatypeTerms.apply(session, name.text(), args, sort)
                : null;
        Term term = built == null ? applyIdentifier(name, args) : built;
        if (term.sort() == Sort.INT && sort == Sort.REAL) {
            throw identifier.invalid(name.excerpt() + " has sort Int, and as does not convert it; use to_real");
        }
        return Conversions.convert(terms, term, sort, name.excerpt());
    }

    private Term abstractValue(SExpr name, Sort sort) {
        String prefix = sort.abstractValuePrefix(!name.text().startsWith("@"));
        int element =
                name.text().startsWith(prefix) ? NumberUtils.toInt(name.text().substring(prefix.length()), -1) : -1;
        if (!sort.isUninterpreted()
                || element < 0
                || element >= session.answers().model().size(sort)) {
            throw name.invalid(name + " is not a value of sort " + sort + " in this model");
        }
        Term variable = terms.variable(name.text(), sort);
        Objects.requireNonNull(abstractValues).put(variable, element);
        return variable;
    }

    /** The tester of an enumeration, {@code (_ is C)}, and {@code (_ divisible N)}. */
    private Term applyIndexed(SExpr identifier, Term[] args) {
        if (identifier.size() == 3
                && identifier.get(1).is("divisible")
                && identifier.get(2).type() == SExpr.Type.NUMERAL) {
            return numbers()
                    .divisible(numbers().numeral(identifier.get(2).text()).number(), args);
        }
        boolean tests = identifier.size() == 3 && identifier.get(1).is("is");
        if (tests && args.length != 1) {
            throw Rejection.invalid(CoreTheory.wrongCount("is", 1, args.length));
        }
        Term test = tests ? Match.tester(session, Match.nameOf(identifier.get(2)), args[0]) : null;
        if (test == null) {
            throw OtherTheories.refusal(identifier);
        }
        return test;
    }

    Rejection unknown(SExpr identifier) {
        String lost = session.losses().causeOfName(identifier.text());
        if (lost != null) {
            return identifier.unsupported(
                    identifier + " is not supported, because its declaration was refused (" + lost + ")");
        }
        if (OtherTheories.hasFunction(identifier.text())) {
            return OtherTheories.refusal(identifier);
        }
        if (Slips.hint(identifier.text()) != null) {
            return identifier.invalid("unknown symbol " + identifier + Slips.hint(identifier.text()));
        }
        List<String> others = new ArrayList<>(locals.names());
        others.addAll(CoreTheory.names());
        others.addAll(List.of("let", "exists", "forall"));
        return identifier.invalid("unknown symbol " + identifier
                + (identifier.text().equals("undef")
                        ? "; it needs (set-option :undef true) before the first declaration"
                        : session.signature()
                                .hint(identifier.text(), session.signature().termNames(), others)));
    }
}
