package org.coversmt.term;

import java.util.Arrays;
import org.coversmt.support.collect.Hashing;
import org.jspecify.annotations.Nullable;

/**
 * The hash-consing table. Terms leave it in the reverse of the order in which they came, so the newest term is
 * always at the head of its bucket. Arrays grow before anything changes, so running out of memory leaves it whole.
 */
final class TermTable {
    private Term[] terms = new Term[256];

    /** Chains of ids plus one, so that zero ends a chain. */
    private int[] buckets = new int[256];

    /** By id, the next in the chain and the hash, which spares a visit to a term that cannot be the one. */
    private int[] links = new int[2 * 256];

    private int size;

    int size() {
        return size;
    }

    Term get(int id) {
        return terms[id];
    }

    boolean isLive(Term term) {
        return term.id() < size && terms[term.id()] == term;
    }

    /** The one term of this structure. An equality keeps the orientation in which it was first made. */
    Term intern(Kind kind, @Nullable Object label, Term[] args, Sort sort) {
        int height = 0;
        boolean mayExist = true;
        int hash = Hashing.mix(label == null ? -kind.ordinal() - 2 : label.hashCode(), 0);
        for (Term arg : args) {
            height = Math.max(height, arg.height() + 1);
            mayExist &= arg.uses > 0;
            hash = kind == Kind.EQUAL ? hash + arg.hashCode() : Hashing.mix(hash, arg.hashCode());
        }
        // Without the height, the hashes along a very deep term could fall into a short cycle.
        hash = Hashing.mix(hash, height);
        for (int link = mayExist ? buckets[bucket(hash)] : 0; link != 0; link = links[2 * link - 2]) {
            if (links[2 * link - 1] == hash
                    && terms[link - 1].has(kind, label, sort)
                    && sameArguments(kind, terms[link - 1].args, args)) {
                return terms[link - 1];
            }
        }
        return append(new Term(kind, label, args, sort, size, hash, height));
    }

    /** Adds a constant, which its symbol finds again without a bucket. */
    Term addConstant(Symbol symbol, Term[] noArguments) {
        return append(
                new Term(Kind.APPLY, symbol, noArguments, symbol.range(), size, Hashing.mix(symbol.serial(), 0), 0));
    }

    void truncate(int newSize) {
        for (int id = size - 1; id >= newSize; id--) {
            Term term = terms[id];
            if (term.isConstant()) {
                term.symbol().constant = null;
            } else {
                buckets[bucket(term.hashCode())] = links[2 * id];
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
        if (!term.isConstant()) {
            link(term.id(), term.hashCode());
        }
        for (Term arg : term.args) {
            arg.uses++;
        }
        return term;
    }

    private void link(int id, int hash) {
        links[2 * id] = buckets[bucket(hash)];
        links[2 * id + 1] = hash;
        buckets[bucket(hash)] = id + 1;
    }

    private void grow() {
        Term[] moreTerms = Arrays.copyOf(terms, 2 * size);
        int[] moreBuckets = new int[2 * size];
        links = new int[4 * size];
        buckets = moreBuckets;
        terms = moreTerms;
        for (int id = 0; id < size; id++) {
            if (!terms[id].isConstant()) {
                link(id, terms[id].hashCode());
            }
        }
    }

    private int bucket(int hash) {
        return hash & (buckets.length - 1);
    }

    private static boolean sameArguments(Kind kind, Term[] first, Term[] second) {
        return Arrays.equals(first, second) || (kind == Kind.EQUAL && first[0] == second[1] && first[1] == second[0]);
    }
}
