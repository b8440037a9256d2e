package org.coversmt.simplify.range;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.number.LinearForm;
import org.coversmt.term.Kind;
import org.coversmt.term.StoreChain;
import org.coversmt.term.Structures;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearTerms;

/** Folds reads over writes, and writes over writes. Each looks only so far down a chain, so folding all of one takes linear time. */
final class Writes {
    private static final int MOST_STORES_SEEN = 200;

    private final TermFactory terms;
    private final Structures structures;
    private final LinearTerms linear;

    Writes(TermFactory terms, LinearTerms linear) {
        this.terms = terms;
        this.structures = terms.structures();
        this.linear = linear;
    }

    /** An operation on arrays or datatype values, or an equation between arrays, whose arguments have been folded. */
    Term folded(Term term) {
        if (term.isEquation()) {
            return equation(term);
        }
        if (term.has(Symbol.Role.SELECT) && term.arg(0).kind() == Kind.ITE) {
            return readOfChoice(term);
        }
        if (term.has(Symbol.Role.SELECT)) {
            return read(term.arg(0), term.arg(1));
        }
        return term.has(Symbol.Role.STORE) ? write(term) : Objects.requireNonNullElse(structures.folded(term), term);
    }

    /** Arrays that can differ at one index alone are compared there. */
    private Term equation(Term equation) {
        for (int side = 0; side < 2; side++) {
            Term store = equation.arg(side);
            Term other = equation.arg(1 - side);
            if (store.has(Symbol.Role.STORE)
                    && (other == store.arg(0)
                            || (other.has(Symbol.Role.STORE)
                                    && other.arg(0) == store.arg(0)
                                    && other.arg(1) == store.arg(1)))) {
                return terms.equal(read(other, store.arg(1)), store.arg(2));
            }
        }
        return equation;
    }

    /** The read goes into the branches if that leaves neither of them a store to look through. */
    private Term readOfChoice(Term select) {
        Term choice = select.arg(0);
        Term then = read(choice.arg(1), select.arg(1));
        Term otherwise = read(choice.arg(2), select.arg(1));
        boolean wrote = choice.arg(1).has(Symbol.Role.STORE) || choice.arg(2).has(Symbol.Role.STORE);
        return wrote && !looksThrough(then) && !looksThrough(otherwise)
                ? terms.ite(choice.arg(0), then, otherwise)
                : select;
    }

    private static boolean looksThrough(Term read) {
        return read.has(Symbol.Role.SELECT)
                && (read.arg(0).has(Symbol.Role.STORE) || read.arg(0).kind() == Kind.ITE);
    }

    /** Passes the stores at other indexes. If all that may be hit hold one element, it does not matter which is. */
    private Term read(Term array, Term index) {
        Term nearest = null;
        Term element = null;
        Term rest = array;
        for (int seen = 0; seen < MOST_STORES_SEEN && rest.has(Symbol.Role.STORE); seen++, rest = rest.arg(0)) {
            Term hits = areEqual(rest.arg(1), index);
            if (hits.isFalse()) {
                continue;
            }
            nearest = nearest == null ? rest : nearest;
            if (element != null && element != rest.arg(2)) {
                return structures.select(nearest, index);
            }
            element = rest.arg(2);
            if (hits.isTrue()) {
                return element;
            }
        }
        Term below = rest.has(Symbol.Role.CONSTANT_ARRAY) ? rest.arg(0) : structures.select(rest, index);
        return nearest == null || element == below ? below : structures.select(nearest, index);
    }

    /** Drops an earlier store at the same index, and a store of what is there already. */
    private Term write(Term store) {
        List<Term> between = new ArrayList<>();
        Term rest = store.arg(0);
        while (between.size() < MOST_STORES_SEEN
                && rest.has(Symbol.Role.STORE)
                && !areEqual(rest.arg(1), store.arg(1)).isTrue()) {
            between.add(rest);
            rest = rest.arg(0);
        }
        boolean overwrites = between.size() < MOST_STORES_SEEN && rest.has(Symbol.Role.STORE);
        // Rebuilding stores that something else holds too would undo their sharing.
        Term array = overwrites && between.stream().noneMatch(Term::isShared)
                ? new StoreChain(rest.arg(0), between).toTerm(structures)
                : store.arg(0);
        return read(array, store.arg(1)) == store.arg(2) ? array : structures.store(array, store.arg(1), store.arg(2));
    }

    /** True or false if that is plain, and otherwise some other term. */
    private Term areEqual(Term one, Term other) {
        if (one == other || (one.isValue() && other.isValue())) {
            return terms.bool(one == other);
        }
        LinearForm difference = one.sort().isNumeric() ? linear.formOf(one).minus(linear.formOf(other)) : null;
        return difference != null && difference.isConstant()
                ? terms.bool(difference.constantPart().isZero())
                : terms.equal(one, other);
    }
}
