package org.coversmt.term;

import java.util.Arrays;
import org.coversmt.support.Hashing;
import org.jspecify.annotations.Nullable;

/**
 * The hash-consing table. Terms leave it in the reverse of the order in which they came, so the newest term is
 * always at the head of its bucket. Arrays grow before anything changes, so running out of memory leaves it whole.
 */
final class TermTable {
    private Term[] terms = new Term[256];

    /** Chains of ids plus one, so that zero ends a chain. */
    private int[] buckets = new int[256];

    private int[] nextInBucket = new int[256];
    private int size;

    int size() {
        return size;
    }

    boolean isLive(Term term) {
        return term.id() < size && terms[term.id()] == term;
    }

    /** The one term of this structure. An equality keeps the orientation in which it was first made. */
    Term intern(Kind kind, @Nullable Symbol symbol, Term[] args, Sort sort) {
        int height = 0;
        int hash = Hashing.mix(symbol == null ? -kind.ordinal() - 2 : symbol.serial(), 0);
        for (Term arg : args) {
            height = Math.max(height, arg.height() + 1);
            hash = kind == Kind.EQUAL ? hash + arg.hashCode() : Hashing.mix(hash, arg.hashCode());
        }
        // Without the height, the hashes along a very deep term could fall into a short cycle.
        hash = Hashing.mix(hash, height);
        for (int link = buckets[bucket(hash)]; link != 0; link = nextInBucket[link - 1]) {
            Term candidate = terms[link - 1];
            if (candidate.hashCode() == hash
                    && candidate.has(kind, symbol)
                    && sameArguments(kind, candidate.args, args)) {
                return candidate;
            }
        }
        return append(new Term(kind, symbol, args, sort, size, hash, height));
    }

    /** Adds a constant, which its symbol finds again without a bucket. */
    Term addConstant(Symbol symbol, Term[] noArguments) {
        return append(
                new Term(Kind.APPLY, symbol, noArguments, symbol.range(), size, Hashing.mix(symbol.serial(), 0), 0));
    }

    void truncate(int newSize) {
        for (int id = size - 1; id >= newSize; id--) {
            Term term = terms[id];
            if (!term.isConstant()) {
                buckets[bucket(term.hashCode())] = nextInBucket[id];
            }
            for (Term arg : term.args) {
                arg.uses--;
            }
        }
        if (newSize < size) {
            Arrays.fill(terms, newSize, size, null);
            size = newSize;
        }
    }

    private Term append(Term term) {
        if (size == terms.length) {
            grow();
        }
        terms[size++] = term;
        link(term);
        for (Term arg : term.args) {
            arg.uses++;
        }
        return term;
    }

    private void link(Term term) {
        if (!term.isConstant()) {
            int bucket = bucket(term.hashCode());
            nextInBucket[term.id()] = buckets[bucket];
            buckets[bucket] = term.id() + 1;
        }
    }

    private void grow() {
        Term[] moreTerms = Arrays.copyOf(terms, 2 * size);
        int[] moreBuckets = new int[2 * size];
        nextInBucket = new int[2 * size];
        buckets = moreBuckets;
        terms = moreTerms;
        for (int id = 0; id < size; id++) {
            link(terms[id]);
        }
    }

    private int bucket(int hash) {
        return hash & (buckets.length - 1);
    }

    private static boolean sameArguments(Kind kind, Term[] first, Term[] second) {
        return Arrays.equals(first, second) || (kind == Kind.EQUAL && first[0] == second[1] && first[1] == second[0]);
    }
}
