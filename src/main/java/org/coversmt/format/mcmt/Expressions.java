package org.coversmt.format.mcmt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.coversmt.smtlib.read.Conversions;
import org.coversmt.smtlib.read.CoreTheory;
import org.coversmt.support.Rejection;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Reads the prefix expressions of one directive, on a stack of its own, and checks their sorts. */
final class Expressions {
    static final Set<String> ARITHMETIC = Set.of("<", "<=", ">", ">=", "+", "-", "*", "/");
    private static final Pattern NUMERAL = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");
    private static final Pattern BAD_STATE_INDEX = Pattern.compile("z[0-9]*|x");

    private record Application(String head, List<Term> args) {}

    private final TermFactory terms;
    private final Schema schema;
    private final Directive directive;
    private final Map<String, Term> locals;
    private final Consumer<String> warnings;
    private boolean declaresIndexes;

    /** Makes a reader in which {@code locals} are the index variables or parameters in scope. */
    Expressions(
            TermFactory terms,
            Schema schema,
            Directive directive,
            Map<String, Term> locals,
            Consumer<String> warnings) {
        this.terms = terms;
        this.schema = schema;
        this.directive = directive;
        this.locals = locals;
        this.warnings = warnings;
    }

    /** Lets index variables be used without a declaration, which adds them to the locals. */
    Expressions declaringIndexes() {
        declaresIndexes = true;
        return this;
    }

    /** The rest of the line: the conjunction of any number of formulas. */
    Term conjunction() {
        List<Term> conjuncts = new ArrayList<>();
        while (directive.hasMore()) {
            conjuncts.add(term(Sort.BOOL));
        }
        return terms.and(conjuncts);
    }

    Term term(Sort sort) {
        try {
            return Conversions.convert(terms, withNullOf(sort, read()), sort, "this term");
        } catch (Rejection rejection) {
            throw directive.place(rejection);
        }
    }

    private Term read() {
        Deque<Application> open = new ArrayDeque<>();
        while (true) {
            if (directive.takeIf("(")) {
                String head = directive.name("an operator");
                open.push(new Application(head, new ArrayList<>()));
                continue;
            }
            Term term = !open.isEmpty() && directive.takeIf(")")
                    ? apply(open.pop())
                    : atom(directive.name(open.isEmpty() ? "a term" : "a term or )"));
            if (open.isEmpty()) {
                return term;
            }
            open.element().args().add(term);
        }
    }

    private Term atom(String name) {
        Symbol symbol = schema.symbol(name);
        if (directive.takeIf("[")) {
            if (symbol == null || !schema.variables.contains(symbol)) {
                throw symbol == null
                        ? schema.unknown(name, directive)
                        : directive.invalid(name + " is not a state variable, so it has no cells");
            }
            Term index = index(directive.name("an index"));
            directive.expect("]");
            // MCMT holds a global as an array of equal cells.
            return symbol.arity() == 0 ? terms.constant(symbol) : terms.apply(symbol, index);
        }
        if (locals.containsKey(name)
                || (symbol == null
                        && declaresIndexes
                        && BAD_STATE_INDEX.matcher(name).matches())) {
            return locals.computeIfAbsent(name, unused -> terms.variable(name, schema.indexSort));
        }
        if (symbol == null && NUMERAL.matcher(name).matches()) {
            return schema.numeral(name);
        }
        return apply(new Application(name, List.of()));
    }

    private Term index(String name) {
        Term index = declaresIndexes
                ? locals.computeIfAbsent(name, unused -> terms.variable(name, schema.indexSort))
                : locals.get(name);
        if (index == null || index.sort() != schema.indexSort) {
            throw directive.invalid(name + " is not an index variable here");
        }
        return index;
    }

    private Term apply(Application application) {
        String head = application.head();
        Term[] args = application.args().toArray(new Term[0]);
        CoreTheory.Operator operator = CoreTheory.operator(head);
        if (operator != null || ARITHMETIC.contains(head)) {
            mixNumbers(head, args);
        }
        if (ARITHMETIC.contains(head)) {
            return schema.numbers.apply(head, args);
        }
        if (operator != null) {
            if (operator == CoreTheory.Operator.EQUAL && args.length == 2) {
                args[1] = withNullOf(args[0].sort(), args[1]);
                args[0] = withNullOf(args[1].sort(), args[0]);
            }
            return CoreTheory.apply(terms, operator, args);
        }
        Schema.Macro macro = schema.macros.get(head);
        if (macro != null) {
            CoreTheory.checkArguments(
                    terms, head, macro.parameters().stream().map(Term::sort).toList(), args);
            Map<Term, Term> arguments = new HashMap<>();
            macro.parameters().forEach(parameter -> arguments.put(parameter, args[arguments.size()]));
            return new Substitution(terms, arguments).rewrite(macro.body());
        }
        Symbol symbol = schema.symbol(head);
        if (symbol == null) {
            throw schema.unknown(head, directive);
        }
        if (symbol.arity() > 0 && schema.variables.contains(symbol)) {
            throw directive.invalid(head + " is an array; write a cell of it, such as " + head + "[j]");
        }
        CoreTheory.checkArguments(terms, head, symbol.domain(), args);
        return terms.apply(symbol, args);
    }

    /** The format mixes integers and reals freely, and its division is exact. */
    private void mixNumbers(String head, Term[] args) {
        boolean real = head.equals("/");
        for (Term arg : args) {
            real |= arg.sort() == Sort.REAL;
        }
        for (int i = 0; real && i < args.length; i++) {
            args[i] = args[i].sort() == Sort.INT ? terms.arithmetic().toReal(args[i]) : args[i];
        }
    }

    /** Reads the NULL of another sort as that of the expected one, as the files that have this slip mean it. */
    private Term withNullOf(Sort expected, Term term) {
        Symbol meant = schema.nullOf(expected);
        if (meant == null
                || term.sort() == expected
                || !term.isConstant()
                || term.symbol() != schema.nullOf(term.sort())) {
            return term;
        }
        warnings.accept("line " + directive.line + ": " + term.symbol().name() + " has the wrong sort; read as "
                + meant.name());
        return terms.constant(meant);
    }
}
