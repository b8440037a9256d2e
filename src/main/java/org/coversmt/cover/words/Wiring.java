package org.coversmt.cover.words;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.WordOperator;
import org.jspecify.annotations.Nullable;

/**
 * Puts a word together from the equations that take it apart. Slices, masks, shifts by values and their unions only move bits, so an equation
 * of such a term says what those bits of the word are. That is all a byte swap does, or a split into a page and an offset.
 */
final class Wiring {
    private static final int WIDEST = 1024;

    // A bit of a term is one of these, or else the number of the bit of the variable that it always equals.
    private static final int ZERO = -1;
    private static final int ONE = -2;
    private static final int OTHER = -3;

    private final WordJob job;
    private final Uses uses;
    private final Map<Term, int[]> wires = new HashMap<>();

    /** For each bit of the variable, a term without it of which some bit equals it, and which bit that is. */
    private final @Nullable Term[] sources;

    private final int[] positions;

    private Wiring(WordJob job, Uses uses) {
        this.job = job;
        this.uses = uses;
        sources = new Term[uses.variable.width()];
        positions = new int[sources.length];
    }

    /**
     * A term that the conjuncts equate the variable with, or null. If they fix it only {@code inPart}, new narrower variables stand for the rest.
     */
    static @Nullable Term definition(WordJob job, Uses uses, boolean inPart) {
        if (uses.variable.width() > WIDEST) {
            return null;
        }
        Wiring wiring = new Wiring(job, uses);
        for (Term conjunct : uses.conjuncts) {
            if (conjunct.isWordEquation() && uses.isIn(conjunct.arg(0)) != uses.isIn(conjunct.arg(1))) {
                int own = uses.isIn(conjunct.arg(0)) ? 0 : 1;
                wiring.noteEquation(conjunct.arg(own), conjunct.arg(1 - own));
            }
        }
        if (Stream.of(wiring.sources).allMatch(Objects::isNull)) {
            return null;
        }
        uses.conjuncts.forEach(wiring::noteBound);
        return inPart || Stream.of(wiring.sources).allMatch(Objects::nonNull) ? wiring.assembled() : null;
    }

    private void noteEquation(Term own, Term other) {
        for (Term term : Subterms.of(own).keys()) {
            if (term.sort().isWord() && term.width() <= WIDEST && !wires.containsKey(term)) {
                job.job.spend(1 + term.width() / Long.SIZE);
                wires.put(
                        term,
                        IntStream.range(0, term.width())
                                .map(position -> wire(term, position))
                                .toArray());
            }
        }
        for (int position = 0; position < Math.min(own.width(), WIDEST); position++) {
            int bit = at(own, position);
            if (bit >= 0 && sources[bit] == null) {
                sources[bit] = other;
                positions[bit] = position;
            }
        }
    }

    /** A word below a value has no higher bit than that has. */
    private void noteBound(Term conjunct) {
        Term atom = conjunct.atom();
        int own = conjunct.isNegation() ? 1 : 0;
        if (!atom.isWordOrder()
                || atom.operator().isSignedOrder()
                || atom.arg(own) != uses.variable
                || !atom.arg(1 - own).isWordValue()) {
            return;
        }
        boolean isStrict = atom.operator().isStrictOrder() != conjunct.isNegation();
        BigInteger greatest = atom.arg(1 - own).bits().subtract(isStrict ? BigInteger.ONE : BigInteger.ZERO);
        for (int bit = greatest.bitLength(); bit < sources.length; bit++) {
            if (sources[bit] == null) {
                sources[bit] = job.words.value(0, uses.variable.sort());
                positions[bit] = bit;
            }
        }
    }

    private int at(Term term, int position) {
        int[] known = wires.get(term);
        return position < 0 || position >= term.width() ? ZERO : known == null ? OTHER : known[position];
    }

    private int wire(Term term, int position) {
        if (term.isWordValue()) {
            return term.bits().testBit(position) ? ONE : ZERO;
        }
        if (term.kind() != Kind.WORD) {
            return term == uses.variable ? position : OTHER;
        }
        Term first = term.arg(0);
        Term last = term.arg(term.arity() - 1);
        return switch (term.operator()) {
            case EXTRACT -> at(first, position + term.index());
            case ZERO_EXTEND -> at(first, position);
            case SIGN_EXTEND -> at(first, Math.min(position, first.width() - 1));
            case ROTATE -> at(first, Math.floorMod(position - term.index(), term.width()));
            case CONCAT -> position < last.width() ? at(last, position) : at(first, position - last.width());
            case AND -> joined(at(first, position), at(last, position), ONE, ZERO);
            case OR -> joined(at(first, position), at(last, position), ZERO, ONE);
            case XOR -> joined(at(first, position), at(last, position), ZERO, OTHER);
            case SHL, LSHR -> last.isWordValue() ? at(first, position + distance(term)) : OTHER;
            default -> OTHER;
        };
    }

    private static int distance(Term shift) {
        int size = shift.arg(1).bits().min(BigInteger.valueOf(shift.width())).intValue();
        return shift.operator() == WordOperator.SHL ? -size : size;
    }

    private static int joined(int left, int right, int neutral, int absorbing) {
        return left == neutral
                ? right
                : right == neutral ? left : left == absorbing || right == absorbing ? absorbing : OTHER;
    }

    private Term assembled() {
        Term whole = null;
        for (int low = 0, high = 0; low < sources.length; low = ++high) {
            Term source = sources[low];
            while (high + 1 < sources.length
                    && sources[high + 1] == source
                    && (source == null || positions[high + 1] == positions[high] + 1)) {
                high++;
            }
            Term piece = source == null
                    ? job.variableFor(uses.variable.symbol().name(), job.words.extract(high, low, uses.variable))
                    : job.words.extract(positions[high], positions[low], source);
            whole = whole == null ? piece : job.words.apply(WordOperator.CONCAT, piece, whole);
        }
        return Objects.requireNonNull(whole);
    }
}
