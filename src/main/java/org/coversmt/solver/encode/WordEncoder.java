package org.coversmt.solver.encode;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.coversmt.refine.Refinement;
import org.coversmt.refine.word.PostponedWords;
import org.coversmt.refine.word.WordCongruence;
import org.coversmt.sat.Literals;
import org.coversmt.solver.bits.GateClauses;
import org.coversmt.solver.bits.Gates;
import org.coversmt.solver.bits.WordCircuits;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.WordOperator;
import org.coversmt.term.word.Lowering;
import org.coversmt.term.word.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * Encodes words bit by bit. Each word also has a node, so that functions can take it. Wide products and quotients, and conversions to and
 * from integers, are at first free words or numbers, which {@link PostponedWords} corrects as far as a model needs.
 */
final class WordEncoder {
    /** A product or a quotient is encoded at once if an operand has no more unknown bits than this. */
    private static final int MOST_EAGER_BITS = 8;

    /** The sizes to which a pop returns. */
    private record Scope(
            int gates,
            int clauses,
            int words,
            int shared,
            int applications,
            int postponed,
            int exact,
            Normalizer.Mark normal) {}

    private final Clausifier clausifier;
    private final Circuit circuit;
    private final Gates gates;
    private final GateClauses clauses;
    private final WordCircuits circuits;
    private final Lowering lowering;
    private final Normalizer normalizer;
    private final TermIntMap words = new TermIntMap();
    private final List<int[]> wires = new ArrayList<>();
    private final List<WordBounds> bounds = new ArrayList<>();
    /** The words that functions take or give. */
    private final TermIntMap shared = new TermIntMap();

    private final List<Term> applications = new ArrayList<>();
    private final List<Term> postponed = new ArrayList<>();
    /** The postponed terms that have got their circuits since. */
    private final TermIntMap exact = new TermIntMap();

    private final List<Scope> scopes = new ArrayList<>();

    /** It may be made when so many scopes are open already. */
    WordEncoder(TermFactory terms, Clausifier clausifier, Circuit circuit, int openScopes) {

        this.clausifier = clausifier;
        this.circuit = circuit;
        gates = new Gates(circuit.budget);
        clauses = new GateClauses(gates, circuit.sat, circuit.budget, circuit.trueLit);
        circuits = new WordCircuits(gates, circuit.budget);
        lowering = new Lowering(terms);
        normalizer = new Normalizer(terms, circuit.budget);
        for (int i = 0; i < openScopes; i++) {
            push();
        }
    }

    /** Whether a term that is no negation is encoded here. */
    static boolean takes(Term term) {
        return term.hasWords()
                && (term.kind() == Kind.WORD
                        || term.isWordEquation()
                        || (term.sort().isWord() && !term.isApplication()));
    }

    Term normal(Term term) {
        return normalizer.of(term);
    }

    /** Lets each constant that one of these conjuncts defines share the wires of its value. */
    void define(List<Term> conjuncts) {
        for (Term constant : normalizer.define(conjuncts, clausifier::isEncoded)) {
            Term value = normal(constant);
            clausifier.encode(value);
            put(constant, wiresOf(value), boundsOf(value));
            clausifier.encode(constant);
        }
    }

    /** What must be encoded before a term. */
    List<Term> operands(Term term) {
        Term lowered = lowering.of(term);
        return lowered == null ? term.args() : List.of(lowered);
    }

    /** The literal, node or variable of a term, once its operands have theirs. */
    int encode(Term term, List<Term> operands) {
        boolean lowered = operands.size() < term.arity();
        if (term.isBool()) {
            return lowered ? clausifier.codeOf(operands.get(0)) : comparison(term);
        }
        if (term.is(WordOperator.TO_NAT)) {
            postponed.add(term);
            return clausifier.numbers().newVariable(Sort.INT);
        }
        if (term.isWordValue()) {
            put(term, WordCircuits.constant(term.bits(), term.width()), null);
            return circuit.closure.newValue();
        }
        if (lowered) {
            put(term, wiresOf(operands.get(0)), null);
        } else if (term.kind() == Kind.ITE) {
            put(
                    term,
                    circuits.choice(condition(term.arg(0)), wiresOf(term.arg(1)), wiresOf(term.arg(2))),
                    boundsByOperands(term));
        } else if (isPostponed(term)) {
            postponed.add(term);
            put(term, circuits.inputs(term.width()), term.arity() == 1 ? null : boundsByOperands(term));
        } else {
            put(term, operation(term), boundsByOperands(term));
        }
        return circuit.closure.newLeaf();
    }

    /** Notes a constant or an application that has words in it. */
    void addApplication(Term application) {
        boolean meets = application.sort().isWord();
        if (meets && !words.contains(application)) {
            put(application, circuits.inputs(application.width()), null);
        }
        for (Term arg : application.args()) {
            if (arg.sort().isWord()) {
                meets = true;
                shared.add(arg);
            }
        }
        if (meets && application.arity() > 0) {
            shared.add(application);
            applications.add(application);
        }
    }

    private void put(Term word, int[] own, @Nullable WordBounds known) {
        circuit.budget.spendOnNumber(own.length);
        WordBounds tightest = known == null ? WordBounds.of(own) : known.within(WordBounds.of(own));
        wires.add(known == null ? own : tightest.settle(own));
        bounds.add(tightest);
        words.add(word);
    }

    private WordBounds boundsOf(Term word) {
        return bounds.get(words.indexOf(word));
    }

    private @Nullable WordBounds boundsByOperands(Term term) {
        return WordBounds.of(
                term, boundsOf(term.arg(Math.max(0, term.arity() - 2))), boundsOf(term.arg(term.arity() - 1)));
    }

    private int less(Term left, Term right, boolean signed) {
        WordBounds a = boundsOf(left);
        WordBounds b = boundsOf(right);
        boolean unsigned = !signed || a.greatest().max(b.greatest()).bitLength() < left.width();
        if (unsigned && (a.isBelow(b) || b.isAtMost(a))) {
            return a.isBelow(b) ? Gates.TRUE : Gates.FALSE;
        }
        return circuits.less(wiresOf(left), wiresOf(right), signed);
    }

    private int[] wiresOf(Term word) {
        return wires.get(words.indexOf(word));
    }

    /** Arithmetic is not told of a literal that is in no clause, so such a condition gets some. */
    private int condition(Term formula) {
        int lit = clausifier.codeOf(formula);
        if (formula.hasNumbers()) {
            circuit.equateUnless(Literals.negate(circuit.trueLit), lit, circuit.sat.newLiteral());
        }
        return clauses.wireOf(lit);
    }

    private int comparison(Term atom) {
        Term left = atom.arg(0);
        Term right = atom.arg(1);
        if (!atom.isEquation()) {
            boolean signed = atom.operator().isSignedOrder();
            return clauses.literalOf(
                    atom.operator().isStrictOrder() ? less(left, right, signed) : Gates.not(less(right, left, signed)));
        }
        boolean apart =
                boundsOf(left).isBelow(boundsOf(right)) || boundsOf(right).isBelow(boundsOf(left));
        int lit = clauses.literalOf(apart ? Gates.FALSE : circuits.equal(wiresOf(left), wiresOf(right)));
        if (shared.contains(left) && shared.contains(right)) {
            circuit.equateUnless(
                    Literals.negate(circuit.trueLit),
                    lit,
                    circuit.equality(clausifier.codeOf(left), clausifier.codeOf(right)));
        }
        return lit;
    }

    private boolean isPostponed(Term term) {
        if (term.is(WordOperator.MUL)) {
            return isWide(term.arg(0)) && isWide(term.arg(1));
        }
        return term.is(WordOperator.FROM_INT)
                || ((term.is(WordOperator.UDIV) || term.is(WordOperator.UREM))
                        && isWide(term.arg(0))
                        && isWide(term.arg(1)));
    }

    private boolean isWide(Term word) {
        return WordCircuits.unknownBits(wiresOf(word)) > MOST_EAGER_BITS;
    }

    private int[] operation(Term term) {
        int[] a = wiresOf(term.arg(0));
        int[] b = wiresOf(term.arg(term.arity() - 1));
        return switch (term.operator()) {
            case NOT -> WordCircuits.not(a);
            case NEG -> circuits.subtract(new int[a.length], a);
            case ADD -> circuits.add(a, b);
            case SUB -> circuits.subtract(a, b);
            case MUL -> circuits.multiply(a, b);
            case UDIV, UREM -> circuits.divide(a, b, term.is(WordOperator.UREM));
            case SHL, LSHR, ASHR ->
                circuits.shift(
                        a, b, term.is(WordOperator.SHL), term.is(WordOperator.ASHR) ? a[a.length - 1] : Gates.FALSE);
            default -> {
                int[] word = new int[term.width()];
                for (int i = 0; i < word.length; i++) {
                    word[i] = bit(term, a, b, i);
                }
                yield word;
            }
        };
    }

    private int bit(Term term, int[] a, int[] b, int i) {
        return switch (term.operator()) {
            case AND -> gates.and(a[i], b[i]);
            case OR -> gates.or(a[i], b[i]);
            case XOR -> gates.xor(a[i], b[i]);
            case CONCAT -> i < b.length ? b[i] : a[i - b.length];
            case EXTRACT -> a[term.index() + i];
            case ZERO_EXTEND -> i < a.length ? a[i] : Gates.FALSE;
            case SIGN_EXTEND -> a[Math.min(i, a.length - 1)];
            case REPEAT -> a[i % a.length];
            case ROTATE -> a[Math.floorMod(i - term.index(), a.length)];
            default -> throw new IllegalStateException("cannot encode " + term.operator());
        };
    }

    /** Gives a postponed product or quotient its circuit. */
    void makeExact(Term term) {
        if (!exact.add(term)) {
            throw new IllegalStateException("a circuit has the wrong value: " + Excerpt.of(term));
        }
        circuit.sat.retractDecisions();
        int[] computed = operation(term);
        int[] assumed = wiresOf(term);
        for (int i = 0; i < computed.length; i++) {
            circuit.equateUnless(
                    Literals.negate(circuit.trueLit), clauses.literalOf(assumed[i]), clauses.literalOf(computed[i]));
        }
    }

    /** The values of the gates, after a satisfiable search. */
    BitSet values() {
        return clauses.values();
    }

    BigInteger valueOf(Term word, BitSet values) {
        int[] own = wiresOf(word);
        byte[] bytes = new byte[own.length / Byte.SIZE + 1];
        for (int i = 0; i < own.length; i++) {
            if (GateClauses.isTrue(values, own[i])) {
                bytes[bytes.length - 1 - i / Byte.SIZE] |= (byte) (1 << (i % Byte.SIZE));
            }
        }
        return new BigInteger(bytes);
    }

    /** Adds what the words need, in the order in which they see a candidate. */
    void addRefinements(List<Refinement> needed) {
        if (!applications.isEmpty()) {
            needed.add(new WordCongruence(applications));
        }
        if (!postponed.isEmpty()) {
            needed.add(new PostponedWords(postponed, this::makeExact));
        }
    }

    void push() {
        scopes.add(new Scope(
                gates.size(),
                clauses.mark(),
                words.size(),
                shared.size(),
                applications.size(),
                postponed.size(),
                exact.size(),
                normalizer.mark()));
    }

    void pop() {
        Scope scope = scopes.remove(scopes.size() - 1);
        clauses.forget(scope.clauses());
        gates.truncate(scope.gates());
        words.truncate(scope.words());
        wires.subList(scope.words(), wires.size()).clear();
        bounds.subList(scope.words(), bounds.size()).clear();
        shared.truncate(scope.shared());
        applications.subList(scope.applications(), applications.size()).clear();
        postponed.subList(scope.postponed(), postponed.size()).clear();
        exact.truncate(scope.exact());
        normalizer.forget(scope.normal());
    }
}
