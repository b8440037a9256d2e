package org.coversmt.smtlib.read;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.math.NumberUtils;
import org.coversmt.session.Definition;
import org.coversmt.session.Session;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.solver.Model;
import org.coversmt.support.Rejection;
import org.coversmt.support.Suggestions;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Says what the names in a term mean, and applies them. */
public final class Identifiers {
    private static final Term[] NO_ARGUMENTS = {};

    private final Session session;
    private final TermFactory terms;
    private final LocalNames locals;

    /** Kept only if interpolants may be asked for. */
    private final @Nullable Set<Symbol> symbolsRead;

    /** Stands for a plain {@code undef} until its context gives it a sort. */
    private @Nullable Term plainUndef;

    /** The abstract values that have been read, each as a variable; null where they are not allowed. */
    private @Nullable Map<Term, Integer> abstractValues;

    Identifiers(Session session, LocalNames locals) {
        this.session = session;
        this.terms = session.terms();
        this.locals = locals;
        this.symbolsRead = session.mayInterpolate() ? new HashSet<>() : null;
    }

    public Set<Symbol> symbolsRead() {
        return symbolsRead == null ? Set.of() : symbolsRead;
    }

    /** Allows values of the model, such as {@code (as @U_0 U)}. The map then gives the element of each one read. */
    public Map<Term, Integer> allowAbstractValues() {
        abstractValues = new LinkedHashMap<>();
        return abstractValues;
    }

    Term constant(SExpr identifier) {
        try {
            return apply(identifier, NO_ARGUMENTS);
        } catch (Rejection rejection) {
            throw rejection.at(identifier.line(), identifier.column());
        }
    }

    Term apply(SExpr identifier, Term[] args) {
        if (identifier.isSymbol()) {
            return applyName(identifier, args);
        }
        if (identifier.startsWith("as")) {
            return applyQualified(identifier, args);
        }
        if (identifier.startsWith("_")) {
            return applyIndexed(identifier, args);
        }
        if (identifier.isList() || identifier.type() == SExpr.Type.KEYWORD) {
            throw identifier.expected(args.length == 0 ? "a term" : "a function");
        }
        throw OtherTheories.refusal(identifier);
    }

    private Term applyName(SExpr identifier, Term[] args) {
        String name = identifier.text();
        Term local = locals.get(name);
        if (local != null) {
            CoreTheory.checkArguments(terms, name, List.of(), args);
            return local;
        }
        CoreTheory.Operator operator = CoreTheory.operator(name);
        if (operator != null) {
            return CoreTheory.apply(terms, operator, args);
        }
        Symbol symbol = session.signature().symbol(name);
        if (symbol != null) {
            CoreTheory.checkArguments(terms, name, symbol.domain(), args);
            if (symbolsRead != null) {
                symbolsRead.add(symbol);
            }
            return terms.apply(symbol, args);
        }
        Definition definition = session.signature().definition(name);
        if (definition != null) {
            CoreTheory.checkArguments(terms, name, definition.domain(), args);
            if (symbolsRead != null) {
                symbolsRead.addAll(definition.writtenSymbols());
            }
            return definition.expand(terms, args);
        }
        if (session.isUndefName(name) && args.length == 0) {
            if (plainUndef == null) {
                plainUndef = terms.variable(name, CoreTheory.UNKNOWN_SORT);
            }
            return plainUndef;
        }
        throw unknown(identifier);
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
            Term variable = terms.variable(name.text(), sort);
            abstractValues.put(variable, element(session.model(), sort, name));
            return variable;
        }
        return CoreTheory.convert(terms, apply(name, args), sort, name.excerpt());
    }

    /** The only indexed identifier that is supported is the tester of an enumeration, {@code (_ is C)}. */
    private Term applyIndexed(SExpr identifier, Term[] args) {
        Symbol constructor = identifier.size() == 3 && identifier.get(1).is("is")
                ? session.signature().symbol(identifier.get(2).text())
                : null;
        if (constructor == null || constructor.role() != Symbol.Role.VALUE) {
            throw OtherTheories.refusal(identifier);
        }
        CoreTheory.checkArguments(terms, "is", List.of(constructor.range()), args);
        return terms.equal(args[0], terms.constant(constructor));
    }

    Rejection unknown(SExpr identifier) {
        if (OtherTheories.hasFunction(identifier.text())) {
            return OtherTheories.refusal(identifier);
        }
        List<String> known = session.signature().termNames();
        known.addAll(locals.names());
        known.addAll(CoreTheory.names());
        known.addAll(List.of("let", "exists", "forall"));
        boolean undef = identifier.text().equals("undef");
        return identifier.invalid("unknown symbol " + identifier
                + (undef
                        ? "; it needs (set-option :undef true) before the first declaration"
                        : Suggestions.hint(identifier.text(), known)));
    }

    /** A name being introduced. Without bars it cannot be a word that gives terms their structure. */
    public static String newName(SExpr name) {
        String text = name.symbol("a name");
        switch (name.type() == SExpr.Type.SYMBOL ? text : "") {
            case "!", "_", "as", "let", "exists", "forall", "match", "par" ->
                throw name.invalid(text + " is a reserved word; as a name it must be written |" + text + "|");
            default -> {
                return text;
            }
        }
    }

    /** The element of a model that an abstract value stands for. */
    private static int element(Model model, Sort sort, SExpr name) {
        String prefix = sort.abstractValuePrefix();
        int element =
                name.text().startsWith(prefix) ? NumberUtils.toInt(name.text().substring(prefix.length()), -1) : -1;
        if (sort.isBool() || sort.isEnumeration() || element < 0 || element >= model.size(sort)) {
            throw name.invalid(name + " is not a value of sort " + sort + " in this model");
        }
        return element;
    }
}
