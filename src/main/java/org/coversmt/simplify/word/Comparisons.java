package org.coversmt.simplify.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.model.Evaluator;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordValues;
import org.coversmt.term.Words;
import org.coversmt.term.word.WordFolding;
import org.jspecify.annotations.Nullable;

/** The literals of which a short formula about some words may be made, with what each says of the samples so far. */
final class Comparisons {
    static final int MOST_SAMPLES = Long.SIZE;

    private static final int MOST_LEAVES_TO_PAIR = 3;
    private static final int MOST_OWN_TERMS = 12;
    private static final int MOST_VALUES = 8;
    private static final int LARGEST_TERM = 7;
    private static final int MOST_ATOMS = 40;

    /** An atom. A comparison has its term made only when it is chosen. */
    static final class Atom {
        final @Nullable WordOperator order;
        final Term left;
        /** Null if the left term is the atom itself. */
        final @Nullable Term right;

        final int cost;
        /** By the truth of the formula, the samples in which this atom holds. */
        final long[] holds = new long[2];

        Atom(@Nullable WordOperator order, Term left, @Nullable Term right, int cost) {
            this.order = order;
            this.left = left;
            this.right = right;
            this.cost = cost;
        }
    }

    final List<Atom> atoms = new ArrayList<>();
    /** By the truth of the formula, how many samples there are. */
    final int[] samples = new int[2];

    final List<Term> values = new ArrayList<>();

    private final TermFactory terms;
    private final Words words;
    private final Set<Term> pool = new LinkedHashSet<>();

    Comparisons(TermFactory terms, List<Term> subterms, List<Term> leaves) {
        this.terms = terms;
        words = terms.words();
        pool.addAll(leaves);
        subterms.stream()
                .filter(term -> term.kind() == Kind.WORD
                        && term.sort().isWord()
                        && term.height() < LARGEST_TERM
                        && cost(term) <= LARGEST_TERM)
                .limit(MOST_OWN_TERMS)
                .forEach(pool::add);
        subterms.stream().filter(Term::isWordValue).limit(MOST_VALUES).forEach(values::add);
        subterms.stream()
                .filter(term -> term.is(WordOperator.SIGN_EXTEND) || term.is(WordOperator.ZERO_EXTEND))
                .limit(MOST_VALUES)
                .forEach(wide -> values.add(terms.withArguments(
                        wide, new Term[] {words.greatest(wide.arg(0).sort(), wide.is(WordOperator.SIGN_EXTEND))})));
        leaves.forEach(leaf -> addDerived(leaf, leaves));
        for (Term value : values) {
            pool.addAll(List.of(
                    value,
                    words.not(value),
                    words.apply(WordOperator.ADD, value, 1),
                    words.apply(WordOperator.SUB, value, 1)));
        }
        subterms.stream()
                .filter(term -> term.isBool() && !term.isConnective() && !term.isValue())
                .limit(MOST_ATOMS)
                .forEach(atom -> atoms.add(new Atom(null, atom, null, cost(atom))));
        List<Term> all = new ArrayList<>(pool);
        int[] costs = all.stream().mapToInt(Comparisons::cost).toArray();
        for (int i = 0; i < all.size(); i++) {
            for (int j = i + 1; j < all.size(); j++) {
                addPair(all.get(i), all.get(j), 1 + costs[i] + costs[j]);
            }
        }
        atoms.sort(Comparator.comparingInt(atom -> atom.cost));
    }

    private void addDerived(Term leaf, List<Term> leaves) {
        Sort sort = leaf.sort();
        Term less = words.apply(WordOperator.SUB, leaf, 1);
        pool.addAll(List.of(
                words.value(0, sort),
                words.value(-1, sort),
                words.least(sort, true),
                words.greatest(sort, true),
                words.not(leaf),
                less));
        if (leaves.size() == 1) {
            pool.addAll(List.of(words.apply(WordOperator.AND, leaf, less), words.apply(WordOperator.XOR, leaf, less)));
        }
        for (Term other : leaves.size() <= MOST_LEAVES_TO_PAIR ? leaves : List.<Term>of()) {
            if (other != leaf && other.sort() == sort) {
                pool.add(words.apply(WordOperator.SUB, leaf, other));
                pool.add(words.apply(
                        leaf.id() < other.id() ? WordOperator.AND : WordOperator.ADD,
                        leaf.id() < other.id() ? leaf : other,
                        leaf.id() < other.id() ? other : leaf));
            }
        }
        for (Term value : List.copyOf(values)) {
            BigInteger bits = value.bits();
            int low = bits.bitCount() == bits.bitLength() ? bits.bitLength() : bits.getLowestSetBit();
            if (value.sort() == sort && low > 0 && low < sort.width() && leaves.size() <= MOST_LEAVES_TO_PAIR) {
                pool.add(words.apply(
                        WordOperator.AND, leaf, words.value(WordValues.ones(low).not(), sort)));
            } else if (value.width() < sort.width()) {
                pool.add(words.extend(false, sort.width() - value.width(), value));
            }
        }
    }

    private void addPair(Term first, Term second, int cost) {
        if (first.sort() == second.sort() && !(first.isValue() && second.isValue())) {
            atoms.add(new Atom(null, first, second, cost));
            for (WordOperator order : List.of(WordOperator.ULT, WordOperator.SLT)) {
                atoms.add(new Atom(order, first, second, cost));
                atoms.add(new Atom(order, second, first, cost));
            }
        }
    }

    /** The operators and operands of a term as a tree, counted no further than it matters. */
    static int cost(Term term) {
        List<Term> pending = new ArrayList<>(List.of(term));
        int cost = 0;
        for (; !pending.isEmpty() && cost < Byte.MAX_VALUE; cost++) {
            pending.addAll(pending.remove(pending.size() - 1).args());
        }
        return cost;
    }

    /** Notes what each atom says in a model, in which the formula has a truth value. There must be room for it. */
    void addSample(Evaluator model, boolean truth) {
        int side = truth ? 1 : 0;
        long bit = 1L << samples[side]++;
        Map<Term, BigInteger> known = new HashMap<>();
        pool.forEach(term -> known.put(term, model.word(term)));
        for (Atom atom : atoms) {
            boolean holds;
            if (atom.right == null) {
                holds = model.holds(atom.left);
            } else {
                BigInteger left = Objects.requireNonNull(known.get(atom.left));
                BigInteger right = Objects.requireNonNull(known.get(atom.right));
                boolean signsDiffer = atom.order == WordOperator.SLT
                        && left.testBit(atom.left.width() - 1) != right.testBit(atom.left.width() - 1);
                holds = atom.order == null ? left.equals(right) : (left.compareTo(right) < 0) != signsDiffer;
            }
            atom.holds[side] |= holds ? bit : 0;
        }
    }

    Term literal(Atom atom, boolean positive) {
        Term term = atom.right == null
                ? atom.left
                : atom.order == null
                        ? terms.equal(atom.left, atom.right)
                        : words.apply(atom.order, atom.left, atom.right);
        return !positive && term.isWordOrder() ? WordFolding.opposite(words, term) : terms.withSign(term, positive);
    }
}
