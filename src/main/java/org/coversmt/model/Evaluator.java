package org.coversmt.model;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordValues;
import org.jspecify.annotations.Nullable;

/** Evaluates quantifier-free terms in a model. It remembers terms, so it must not outlive their release. */
public final class Evaluator extends TermWalker {
    private final Model model;
    private final TermIntMap values = new TermIntMap();
    private long guesses;
    private int[] scratch = new int[2];

    public Evaluator(Model model) {
        this.model = model;
    }

    /** Gives a variable a value, before any term that holds it is evaluated. */
    public void bind(Term variable, int element) {
        if (!values.contains(variable)) {
            values.put(variable, element);
        }
    }

    boolean knows(Term term) {
        return values.contains(term);
    }

    public int value(Term term) {
        if (term.hasCalls() && model.runsCalls() && !knows(term)) {
            new Calls(model, this, null).evaluate(term);
        }
        walk(term);
        return values.get(term);
    }

    /** The selectors that running a term, and the definitions that it calls, applies to values of other constructors. */
    public Set<Symbol> misappliedInRunning(Term term) {
        Set<Symbol> selectors = new LinkedHashSet<>();
        new Calls(model, new Evaluator(model), selectors).evaluate(term);
        return selectors;
    }

    public Rational number(Term term) {
        return model.numbers().number(value(term));
    }

    /** The unsigned value of a word. */
    public BigInteger word(Term term) {
        return model.numbers().word(term.sort(), value(term));
    }

    /** The value of a linear form whose variables are the ids of terms. */
    public Rational number(TermFactory terms, LinearForm form) {
        Rational sum = form.constantPart();
        for (int i = 0; i < form.size(); i++) {
            sum = sum.plus(form.coefficient(i).times(number(terms.withId(form.variable(i)))));
        }
        return sum;
    }

    /** The value of a term as a numeral, a truth value or a constructor; null where it has an element of an uninterpreted sort, which has no such terms. */
    public @Nullable Term valueTerm(TermFactory terms, Term term) {
        Sort sort = term.sort();
        return switch (sort.family()) {
            case BOOL -> terms.bool(holds(term));
            case NUMBER -> terms.arithmetic().numeral(number(term), sort);
            case WORD -> terms.words().value(word(term), sort);
            case DECLARED -> null;
            case ENUMERATION -> terms.constant(sort.enumerated().get(value(term)));
            case ARRAY, DATATYPE ->
                new ValueTerms(terms, model.numbers(), model.values(), element -> null).of(sort, value(term));
        };
    }

    public boolean holds(Term formula) {
        return value(formula) == 1;
    }

    @Override
    protected boolean enter(Term term) {
        return !values.contains(term);
    }

    @Override
    protected void leave(Term term) {
        int value =
                switch (term.kind()) {
                    case APPLY ->
                        term.symbol().isStructural()
                                ? operate(term)
                                : term.isConstant() ? model.value(term.symbol()) : entry(term);
                    case ITE -> argument(term, argument(term, 0) == 1 ? 1 : 2);
                    case BITS -> model.numbers().wordElement(term.sort(), term.bits());
                    case WORD -> operateOnWords(term);
                    default -> !term.isBool() ? model.numbers().element(compute(term)) : connectiveHolds(term) ? 1 : 0;
                };
        values.put(term, value);
    }

    private int operateOnWords(Term term) {
        NumberTable numbers = model.numbers();
        int last = term.arity() - 1;
        BigInteger first = term.is(WordOperator.FROM_INT)
                ? operand(term, 0).numerator()
                : numbers.word(term.arg(0).sort(), argument(term, 0));
        BigInteger result = WordValues.of(
                term, first, last == 0 ? first : numbers.word(term.arg(last).sort(), argument(term, last)));
        return term.isBool()
                ? result.signum()
                : term.sort().isWord()
                        ? numbers.wordElement(term.sort(), result)
                        : numbers.element(Rational.of(result));
    }

    private int entry(Term application) {
        if (scratch.length < application.arity()) {
            scratch = new int[application.arity()];
        }
        for (int i = 0; i < application.arity(); i++) {
            scratch[i] = argument(application, i);
        }
        int listed = model.interpretation(application.symbol()).get(scratch);
        guesses += listed == FunctionTable.UNLISTED ? 1 : 0;
        return listed == FunctionTable.UNLISTED ? model.unlisted(application.symbol(), scratch) : listed;
    }

    /** Makes room for the values of so many terms at once. */
    public void reserve(int count) {
        values.reserve(count);
    }

    /** How often a function has been applied outside its table. */
    public long guesses() {
        return guesses;
    }

    public int mark() {
        return values.size();
    }

    /** Forgets the bindings and values since a mark. */
    public void forget(int mark) {
        values.truncate(mark);
    }

    private int operate(Term term) {
        Values structured = model.values();
        Symbol symbol = term.symbol();
        return switch (symbol.role()) {
            case SELECT -> structured.select(term.arg(0).sort(), argument(term, 0), argument(term, 1));
            case STORE -> structured.store(term.sort(), argument(term, 0), argument(term, 1), argument(term, 2));
            case CONSTANT_ARRAY -> structured.constant(term.sort(), argument(term, 0));
            case CONSTRUCTOR -> structured.build(term.sort().datatype().of(symbol), arguments(term));
            case TESTER ->
                structured
                                        .built(term.arg(0).sort(), argument(term, 0))
                                        .constructor()
                                        .tester()
                                == symbol
                        ? 1
                        : 0;
            case SELECTOR -> {
                Values.Built built = structured.built(term.arg(0).sort(), argument(term, 0));
                int field = built.constructor().selectors().indexOf(symbol);
                yield field < 0 ? entry(term) : built.fields().get(field);
            }
            case DECLARED, VARIABLE, UNDEF, OPERATOR, PRODUCT, RECURSIVE, VALUE ->
                throw new IllegalStateException("not an operation: " + symbol);
        };
    }

    private boolean connectiveHolds(Term term) {
        return switch (term.kind()) {
            case TRUE, FALSE -> term.isTrue();
            case NOT -> argument(term, 0) == 0;
            case AND -> !hasArgument(term, 0);
            case OR -> hasArgument(term, 1);
            case IMPLIES -> argument(term, 0) <= argument(term, 1);
            case XOR -> argument(term, 0) != argument(term, 1);
            case EQUAL -> argument(term, 0) == argument(term, 1);
            case DISTINCT -> allDiffer(arguments(term));
            case LESS_EQUAL -> operand(term, 0).compareTo(operand(term, 1)) <= 0;
            case LESS -> operand(term, 0).compareTo(operand(term, 1)) < 0;
            default -> throw new IllegalStateException("not a connective: " + term.kind());
        };
    }

    private boolean hasArgument(Term term, int element) {
        for (int i = 0; i < term.arity(); i++) {
            if (argument(term, i) == element) {
                return true;
            }
        }
        return false;
    }

    private Rational compute(Term term) {
        return switch (term.kind()) {
            case NUMERAL -> term.number();
            case ADD -> {
                Rational sum = Rational.ZERO;
                for (int i = 0; i < term.arity(); i++) {
                    sum = sum.plus(operand(term, i));
                }
                yield sum;
            }
            case SUBTRACT ->
                term.arity() == 1 ? operand(term, 0).negate() : operand(term, 0).minus(operand(term, 1));
            case MULTIPLY -> operand(term, 0).times(operand(term, 1));
            case DIV -> operand(term, 0).div(operand(term, 1));
            case MOD -> operand(term, 0).mod(operand(term, 1));
            case TO_INT -> operand(term, 0).floor();
            default -> operand(term, 0);
        };
    }

    private Rational operand(Term term, int position) {
        return model.numbers().number(argument(term, position));
    }

    private static boolean allDiffer(int[] elements) {
        Arrays.sort(elements);
        for (int i = 1; i < elements.length; i++) {
            if (elements[i] == elements[i - 1]) {
                return false;
            }
        }
        return true;
    }

    private int argument(Term term, int position) {
        return values.get(term.arg(position));
    }

    private int[] arguments(Term term) {
        int[] arguments = new int[term.arity()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = argument(term, i);
        }
        return arguments;
    }
}
