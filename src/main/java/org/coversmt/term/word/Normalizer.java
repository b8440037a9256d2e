package org.coversmt.term.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordValues;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the formulas of one solver before their bits are encoded, so that words which are equal as polynomials become one term, and
 * constants that an assertion defines give way to their values. The first term of each polynomial stands for it, since multiplying out could
 * cost many more gates. It follows the solver's scopes.
 */
public final class Normalizer extends OperandWalker {
    private static final int MOST_STORES_PASSED = 2000;

    private final TermFactory terms;
    private final Words words;
    private final Budget budget;
    private final Shortcuts shortcuts;
    private final Lowering lowering;
    private final Polynomials polynomials;
    /** The id of the normal form of each term. */
    private final TermIntMap normal = new TermIntMap();

    private final Map<Polynomial, Term> representatives = new HashMap<>();
    private final List<Polynomial> represented = new ArrayList<>();
    private final Map<Term, Term> definitions = new LinkedHashMap<>();
    private final Set<Term> beingDefined = new HashSet<>();

    /** The sizes to which a pop returns. */
    public record Mark(int normal, int polynomials, int represented) {}

    public Normalizer(TermFactory terms, Budget budget) {
        this.terms = terms;
        this.budget = budget;
        words = terms.words();
        polynomials = new Polynomials(words);
        shortcuts = new Shortcuts(terms);
        lowering = new Lowering(terms);
    }

    /** A quantifier-free term that equals the given one wherever the definitions hold. */
    public Term of(Term term) {
        walk(term);
        return resultOf(term);
    }

    /** Takes the definitions among conjuncts that are being asserted, for constants that nothing has used. Returns the constants that now have other normal forms. */
    public List<Term> define(List<Term> conjuncts, Predicate<Term> isUsed) {
        Map<Term, Term> sources = new HashMap<>();
        Equations.among(terms, conjuncts).forEach((formula, equation) -> {
            for (int side = 0; side < 2; side++) {
                Term constant = equation.arg(side);
                if (constant.isConstant()
                        && !normal.contains(constant)
                        && !isUsed.test(constant)
                        && definitions.putIfAbsent(constant, equation.arg(1 - side)) == null) {
                    sources.put(constant, formula);
                    break;
                }
            }
        });
        List<Term> defined = new ArrayList<>(definitions.keySet());
        defined.removeIf(constant -> of(constant) == constant);
        for (Term constant : defined) {
            Term source = Objects.requireNonNull(sources.get(constant));
            if (!normal.contains(source)) {
                normal.put(source, terms.bool(true).id());
            }
        }
        definitions.clear();
        beingDefined.clear();
        return defined;
    }

    private Term resultOf(Term term) {
        return term.hasWords() ? terms.withId(normal.get(term)) : term;
    }

    @Override
    protected @Nullable List<Term> enter(Term term) {
        if (!term.hasWords() || normal.contains(term)) {
            return null;
        }
        if (term.isConstant()) {
            // A constant that is met within its own value stays.
            Term value = definitions.get(term);
            return value != null && beingDefined.add(term) ? List.of(value) : List.of();
        }
        Term lowered = lowering.of(term);
        return lowered == null ? term.args() : List.of(lowered);
    }

    @Override
    protected void leave(Term term, List<Term> operands) {
        budget.spend(1 + operands.size());
        if (normal.contains(term)) {
            return;
        }
        Term result = operands.isEmpty() ? term : resultOf(operands.get(0));
        if (operands.size() == term.arity() && term.arity() > 0) {
            Term[] args = new Term[term.arity()];
            for (int i = 0; i < args.length; i++) {
                args[i] = resultOf(term.arg(i));
            }
            result = improved(shortcuts.of(terms.withArguments(term, args)));
        }
        normal.put(term, result.id());
    }

    private Term improved(Term term) {
        if (Polynomials.isOperator(term)) {
            return sum(term);
        }
        if (term.isWordEquation()) {
            return equation(term);
        }
        if (term.has(Symbol.Role.SELECT) && term.arg(1).sort().isWord()) {
            return read(term.arg(0), term.arg(1));
        }
        if (term.kind() == Kind.ITE && term.arg(0).isNegation()) {
            return terms.ite(term.arg(0).atom(), term.arg(2), term.arg(1));
        }
        if (term.kind() != Kind.WORD) {
            return term;
        }
        return switch (term.operator()) {
            case AND, OR, XOR ->
                !term.arg(1).isWordValue() && term.arg(0).id() > term.arg(1).id()
                        ? words.apply(term.operator(), term.arg(1), term.arg(0))
                        : term;
            case ULE, SLE -> terms.not(WordFolding.opposite(words, term));
            case UDIV, UREM ->
                term.arg(1).isWordValue() && term.arg(1).bits().bitCount() == 1
                        ? byPowerOfTwo(term, term.arg(1).bits().getLowestSetBit())
                        : term;
            case TO_NAT ->
                term.arg(0).is(WordOperator.FROM_INT)
                        ? terms.arithmetic()
                                .mod(term.arg(0).arg(0), Words.count(term.arg(0).width()))
                        : term;
            default -> term;
        };
    }

    private Term byPowerOfTwo(Term division, int exponent) {
        Term word = division.arg(0);
        return division.is(WordOperator.UDIV)
                ? words.apply(WordOperator.LSHR, word, exponent)
                : words.apply(WordOperator.AND, word, words.value(WordValues.ones(exponent), word.sort()));
    }

    /** The constant of a sum is added last, so that addresses with one base share its gates. */
    private Term sum(Term term) {
        Polynomial polynomial = polynomials.of(term);
        Term known = representatives.get(polynomial);
        if (known != null) {
            return known;
        }
        Term best = term;
        if (term.is(WordOperator.ADD) || term.is(WordOperator.SUB)) {
            Term base = polynomial.size() == 0 ? term : withoutOffsets(term);
            Polynomial ofBase = polynomials.of(base);
            Polynomial offset = polynomial.minus(ofBase);
            if (base != term && offset.size() == 0) {
                base = represent(ofBase, base);
                best = offset.constantPart().signum() == 0
                        ? base
                        : words.apply(WordOperator.ADD, base, words.value(offset.constantPart(), term.sort()));
            }
        }
        return represent(polynomial, best);
    }

    private Term withoutOffsets(Term sum) {
        Term left = withoutOffset(sum.arg(0));
        Term right = withoutOffset(sum.arg(1));
        if (left.isWordValue()) {
            return sum.is(WordOperator.ADD) ? right : words.negate(right);
        }
        return right.isWordValue() ? left : words.apply(sum.operator(), left, right);
    }

    private static Term withoutOffset(Term word) {
        return word.is(WordOperator.ADD) && word.arg(1).isWordValue() ? word.arg(0) : word;
    }

    private Term represent(Polynomial polynomial, Term term) {
        Term known = representatives.get(polynomial);
        if (known != null) {
            return known;
        }
        int leaves = polynomial.leaves().size();
        boolean cancels = leaves <= 1
                || (term.arity() == 2
                        && leaves
                                < Math.max(
                                        polynomials.of(term.arg(0)).leaves().size(),
                                        polynomials.of(term.arg(1)).leaves().size()));
        Term written = cancels && Polynomials.isOperator(term) ? polynomial.toTerm(words) : term;
        Term best = Polynomials.length(written) < Polynomials.length(term) ? written : term;
        representatives.put(polynomial, best);
        represented.add(polynomial);
        return best;
    }

    private Term equation(Term term) {
        if (!Polynomials.isOperator(term.arg(0)) && !Polynomials.isOperator(term.arg(1))) {
            return term;
        }
        Polynomial difference = polynomials.difference(term);
        if (difference.size() > 2
                && difference.size()
                        >= Math.max(
                                polynomials.of(term.arg(0)).size(),
                                polynomials.of(term.arg(1)).size())) {
            return term;
        }
        Term cancelled = WordFolding.isZero(terms, difference);
        return Polynomials.length(cancelled) < Polynomials.length(term) ? shortcuts.of(cancelled) : term;
    }

    /** A read passes the stores whose indexes differ from its own by a constant. */
    private Term read(Term array, Term index) {
        Term rest = array;
        for (int passed = 0; passed < MOST_STORES_PASSED && rest.has(Symbol.Role.STORE); passed++) {
            Term written = rest.arg(1);
            if (written == index) {
                return rest.arg(2);
            }
            if (written.isWordValue() ? !index.isWordValue() : withoutOffset(written) != withoutOffset(index)) {
                break;
            }
            if (!written.isWordValue() && offset(written).equals(offset(index))) {
                return rest.arg(2);
            }
            budget.spend(1);
            rest = rest.arg(0);
        }
        return rest.has(Symbol.Role.CONSTANT_ARRAY)
                ? rest.arg(0)
                : terms.structures().select(rest, index);
    }

    private static BigInteger offset(Term word) {
        return withoutOffset(word) == word ? BigInteger.ZERO : word.arg(1).bits();
    }

    public Mark mark() {
        return new Mark(normal.size(), polynomials.mark(), represented.size());
    }

    public void forget(Mark mark) {
        normal.truncate(mark.normal());
        polynomials.forget(mark.polynomials());
        while (represented.size() > mark.represented()) {
            representatives.remove(represented.remove(represented.size() - 1));
        }
    }
}
