package org.coversmt.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes symbols and terms. Callers have checked the sorts. Only trivial simplifications are made, so a term keeps
 * the structure that its author gave it.
 *
 * <p>Memory is given back in stack order: {@link #release} forgets every term made since a {@link #mark}. A released
 * term can still be read, but must go through {@link #adopt} before it is used in another. Weak references would
 * spare callers this, at the price of ids, and so output, that depend on when the collector ran.
 */
public final class TermFactory {
    private static final Term[] NO_ARGUMENTS = {};

    private final TermTable table = new TermTable();
    private final Term trueTerm = table.intern(Kind.TRUE, null, NO_ARGUMENTS, Sort.BOOL);
    private final Term falseTerm = table.intern(Kind.FALSE, null, NO_ARGUMENTS, Sort.BOOL);
    private final Arithmetic arithmetic = new Arithmetic(table, trueTerm, falseTerm);
    private final List<Symbol> operators = new ArrayList<>();
    private @Nullable Structures structures;
    private @Nullable Words words;
    private int symbolCount;
    private int sortCount;

    /** The maker of numerals and of the operators on numbers. */
    public Arithmetic arithmetic() {
        return arithmetic;
    }

    /** The live term that has an id. */
    public Term withId(int id) {
        return table.get(id);
    }

    /** The maker of array sorts and datatypes. */
    public Structures structures() {
        if (structures == null) {
            structures = new Structures(this);
        }
        return structures;
    }

    /** The maker of words and of the operators on them. */
    public Words words() {
        if (words == null) {
            words = new Words(this, table);
        }
        return words;
    }

    public boolean isLive(Term term) {
        return table.isLive(term);
    }

    public Symbol declare(String name, List<Sort> domain, Sort range) {
        return symbol(name, domain, range, Symbol.Role.DECLARED);
    }

    /** A symbol that is different from every other and that no user has declared. */
    public Symbol fresh(String name, List<Sort> domain, Sort range) {
        return symbol(name, domain, range, Symbol.Role.VARIABLE);
    }

    public Term variable(String name, Sort sort) {
        return constant(fresh(name, List.of(), sort));
    }

    /** A constant of an uninterpreted sort that differs from every other such constant. */
    public Symbol value(String name, Sort sort) {
        ((DeclaredSort) sort).noteValue();
        return symbol(name, List.of(), sort, Symbol.Role.VALUE);
    }

    /** A function that is to get a {@link Recursion}. */
    public Symbol recursive(String name, List<Sort> domain, Sort range) {
        return symbol(name, domain, range, Symbol.Role.RECURSIVE);
    }

    /** The product of two numbers of one sort. */
    public Term times(Term left, Term right) {
        return apply(operator("*", left.sort()), left, right);
    }

    /** {@code *}, {@code /}, {@code div} or {@code mod} as a function, which is the same one each time. */
    public Symbol operator(String name, Sort sort) {
        for (Symbol known : operators) {
            if (known.name().equals(name) && known.range() == sort) {
                return known;
            }
        }
        operators.add(
                symbol(name, List.of(sort, sort), sort, name.equals("*") ? Symbol.Role.PRODUCT : Symbol.Role.OPERATOR));
        return operators.get(operators.size() - 1);
    }

    /** Those that have been asked for. */
    public List<Symbol> operators() {
        return Collections.unmodifiableList(operators);
    }

    /** A new uninterpreted sort, which is written as the text says. */
    public Sort sort(String text) {
        return new DeclaredSort(text, nextBirth());
    }

    int nextBirth() {
        return sortCount++;
    }

    public Sort sortWithUndef(String text) {
        DeclaredSort sort = new DeclaredSort(text, nextBirth());
        sort.setUndef(symbol("undef", List.of(), sort, Symbol.Role.UNDEF));
        return sort;
    }

    public Sort enumeration(String text, List<String> valueNames) {
        EnumerationSort sort = new EnumerationSort(text, nextBirth());
        for (String name : valueNames) {
            sort.add(symbol(name, List.of(), sort, Symbol.Role.VALUE));
        }
        return sort;
    }

    Symbol symbol(String name, List<Sort> domain, Sort range, Symbol.Role role) {
        symbolCount = Math.incrementExact(symbolCount);
        return new Symbol(name, domain, range, role, symbolCount - 1);
    }

    public Term bool(boolean value) {
        return value ? trueTerm : falseTerm;
    }

    /** All the values of Bool or an enumeration, in a new list, which is empty for any other sort. */
    public List<Term> finiteValues(Sort sort) {
        List<Term> values = new ArrayList<>(sort.isBool() ? List.of(trueTerm, falseTerm) : List.of());
        for (Symbol constructor : sort.enumerated()) {
            values.add(constant(constructor));
        }
        return values;
    }

    public Term constant(Symbol symbol) {
        Term term = symbol.constant;
        if (term == null) {
            term = table.addConstant(symbol, NO_ARGUMENTS);
            symbol.constant = term;
        }
        return term;
    }

    /** An application, which takes the array as its own. */
    public Term apply(Symbol symbol, Term... args) {
        Term linear = symbol.role() == Symbol.Role.PRODUCT || symbol.role() == Symbol.Role.OPERATOR
                ? arithmetic.ifLinear(symbol.name(), args[0], args[1])
                : null;
        return linear != null
                ? linear
                : args.length == 0 ? constant(symbol) : table.intern(Kind.APPLY, symbol, args, symbol.range());
    }

    public Term not(Term formula) {
        if (formula.isNegation()) {
            return formula.arg(0);
        }
        return isTruthValue(formula) ? bool(formula.isFalse()) : connect(Kind.NOT, formula);
    }

    /** The formula or its negation. */
    public Term withSign(Term formula, boolean positive) {
        return positive ? formula : not(formula);
    }

    public Term and(Term... conjuncts) {
        return and(Arrays.asList(conjuncts));
    }

    public Term and(Collection<Term> conjuncts) {
        return junction(Kind.AND, conjuncts);
    }

    public Term or(Term... disjuncts) {
        return or(Arrays.asList(disjuncts));
    }

    public Term or(Collection<Term> disjuncts) {
        return junction(Kind.OR, disjuncts);
    }

    /** A conjunction or a disjunction, as {@code kind} says. */
    public Term junction(Kind kind, Collection<Term> operands) {
        Term neutral = bool(kind == Kind.AND);
        Term[] kept = new Term[operands.size()];
        int count = 0;
        for (Term operand : operands) {
            if (!isTruthValue(operand)) {
                kept[count++] = operand;
            } else if (operand != neutral) {
                return operand;
            }
        }
        if (count <= 1) {
            return count == 0 ? neutral : kept[0];
        }
        return connect(kind, count == kept.length ? kept : Arrays.copyOf(kept, count));
    }

    public Term implies(Term premise, Term conclusion) {
        if (isTruthValue(premise) || isTruthValue(conclusion)) {
            return or(not(premise), conclusion);
        }
        return premise == conclusion ? trueTerm : connect(Kind.IMPLIES, premise, conclusion);
    }

    public Term xor(Term left, Term right) {
        if (left == right || isTruthValue(left) || isTruthValue(right)) {
            return not(equal(left, right));
        }
        return connect(Kind.XOR, left, right);
    }

    public Term equal(Term left, Term right) {
        if (left == right) {
            return trueTerm;
        }
        if (isTruthValue(left)) {
            return withSign(right, left.isTrue());
        }
        if (isTruthValue(right)) {
            return withSign(left, right.isTrue());
        }
        if (left.isValue() && right.isValue()) {
            return falseTerm;
        }
        // People write x = undef and x = red, not the reverse.
        boolean swap = left.isValue()
                || (left.sort().undef() != null
                        && left.isConstant()
                        && left.symbol() == left.sort().undef());
        return swap ? connect(Kind.EQUAL, right, left) : connect(Kind.EQUAL, left, right);
    }

    public Term distinct(List<Term> operands) {
        if (operands.size() <= 2) {
            return operands.size() < 2 ? trueTerm : not(equal(operands.get(0), operands.get(1)));
        }
        if (operands.get(0).isBool() || new HashSet<>(operands).size() < operands.size()) {
            return falseTerm;
        }
        return connect(Kind.DISTINCT, operands.toArray(NO_ARGUMENTS));
    }

    public Term ite(Term condition, Term then, Term otherwise) {
        if (then == otherwise || isTruthValue(condition)) {
            return condition.isFalse() ? otherwise : then;
        }
        return table.intern(Kind.ITE, null, new Term[] {condition, then, otherwise}, then.sort());
    }

    /** A quantifier. No quantifier in the body may bind one of these variables again. */
    public Term quantify(Kind kind, List<Term> variables, Term body) {
        if (variables.isEmpty() || isTruthValue(body)) {
            return body;
        }
        Term[] args = variables.toArray(new Term[variables.size() + 1]);
        args[variables.size()] = body;
        return connect(kind, args);
    }

    /** The operator of {@code term} applied to other arguments; it takes the array as its own. */
    public Term withArguments(Term term, Term[] args) {
        return switch (term.kind()) {
            case TRUE, FALSE -> term;
            case APPLY -> apply(term.symbol(), args);
            case NOT -> not(args[0]);
            case NUMERAL, ADD, SUBTRACT, MULTIPLY, DIV, MOD, TO_REAL, TO_INT, LESS_EQUAL, LESS ->
                arithmetic.withArguments(term, args);
            case BITS, WORD -> words().withArguments(term, args);
            case AND, OR -> junction(term.kind(), Arrays.asList(args));
            case IMPLIES -> implies(args[0], args[1]);
            case XOR -> xor(args[0], args[1]);
            case EQUAL -> equal(args[0], args[1]);
            case DISTINCT -> distinct(Arrays.asList(args));
            case ITE -> ite(args[0], args[1], args[2]);
            case EXISTS, FORALL ->
                quantify(term.kind(), Arrays.asList(args).subList(0, args.length - 1), args[args.length - 1]);
        };
    }

    public int mark() {
        return table.size();
    }

    public void release(int mark) {
        table.truncate(mark);
    }

    /** Releases every term but true and false. */
    public void releaseAll() {
        release(falseTerm.id() + 1);
    }

    /** The live term that has the structure of a term which may have been released. */
    public Term adopt(Term term) {
        if (table.isLive(term)) {
            return term;
        }
        return new Rewriter(this) {
            @Override
            protected @Nullable Term replacement(Term subterm) {
                return table.isLive(subterm) ? subterm : null;
            }

            @Override
            protected Term rebuild(Term subterm, Term[] args) {
                return withArguments(subterm, args);
            }
        }.rewrite(term);
    }

    private Term connect(Kind kind, Term... args) {
        return table.intern(kind, null, args, Sort.BOOL);
    }

    private boolean isTruthValue(Term term) {
        return term == trueTerm || term == falseTerm;
    }
}
