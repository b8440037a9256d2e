package org.coversmt.solver.encode;

import java.util.List;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Encodes a {@code distinct} of many terms in linear size. */
final class Distincts {
    /** Up to this size, {@code distinct} is spelt out pair by pair, which propagates better than the linear forms. */
    private static final int MOST_PAIRWISE = 12;

    private Distincts() {}

    /** The linear forms rest on the closure alone, which does not know all about numbers, words and arrays. */
    static boolean isSpelledOut(Term distinct) {
        Sort sort = distinct.arg(0).sort();
        return distinct.arity() <= MOST_PAIRWISE || sort.isNumeric() || sort.isWord() || sort.isArray();
    }

    /** Makes the nodes of its terms differ wherever a literal holds. */
    static void separateIf(TermFactory terms, Circuit circuit, int condition, Term distinct, IntVector nodes) {
        Sort sort = distinct.arg(0).sort();
        circuit.separateIf(
                condition, nodes, terms.fresh("tag", List.of(sort), sort).serial());
    }

    static int literal(TermFactory terms, Circuit circuit, Term distinct, IntVector nodes) {
        int gate = circuit.sat.newLiteral();
        separateIf(terms, circuit, gate, distinct, nodes);
        circuit.collideUnless(gate, nodes);
        return gate;
    }
}
