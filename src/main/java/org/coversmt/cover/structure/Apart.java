package org.coversmt.cover.structure;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/** The kept terms that a {@code distinct} among the conjuncts of a formula tells apart. A read need not look at their stores. */
final class Apart {
    private final TermFactory terms;

    /** For each term, the numbers of the conjuncts that have it. */
    private final Map<Term, BitSet> groups = new HashMap<>();

    /** Kept conjuncts stay in the formula, whatever becomes of the others. */
    Apart(Job job, Term formula) {
        terms = job.terms();
        int count = 0;
        for (Term conjunct : Junctions.conjuncts(terms, formula)) {
            boolean differs = conjunct.kind() == Kind.DISTINCT
                    || (conjunct.isNegation() && conjunct.atom().isEquation());
            if (differs && !job.isOpen(conjunct)) {
                for (Term operand : conjunct.atom().args()) {
                    groups.computeIfAbsent(operand, unused -> new BitSet()).set(count);
                }
                count++;
            }
        }
    }

    /** The equation of two terms, or false if they are apart. */
    Term equation(Term one, Term other) {
        BitSet own = groups.get(one);
        BitSet others = groups.get(other);
        return one != other && own != null && others != null && own.intersects(others)
                ? terms.bool(false)
                : terms.equal(one, other);
    }
}
