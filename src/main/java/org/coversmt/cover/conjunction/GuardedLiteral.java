package org.coversmt.cover.conjunction;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/** An open flat literal that holds under a kept condition. To the calculus, the condition is just a constraint. */
public record GuardedLiteral(Term guard, Term literal) {
    /** Reads disjunctions that each have one open disjunct, a conjunction of flat literals. Null if any is not so. */
    public static @Nullable List<GuardedLiteral> readAll(Job job, List<Term> formulas) {
        List<GuardedLiteral> guarded = new ArrayList<>();
        for (Term formula : formulas) {
            if (!read(job, formula, guarded)) {
                return null;
            }
        }
        return guarded;
    }

    private static boolean read(Job job, Term formula, List<GuardedLiteral> into) {
        TermFactory terms = job.terms();
        List<Term> conditions = new ArrayList<>();
        List<Term> open = new ArrayList<>();
        for (Term disjunct : Junctions.operands(terms, Kind.OR, formula, job.elimination())) {
            if (job.isOpen(disjunct)) {
                open.add(disjunct);
            } else {
                conditions.add(terms.not(disjunct));
            }
        }
        if (open.size() != 1) {
            return false;
        }
        Term guard = terms.and(conditions);
        for (Term literal : Junctions.conjuncts(terms, open.get(0))) {
            if (!job.isOpen(literal) || !job.elimination().isFlatLiteral(literal) || literal.kind() == Kind.DISTINCT) {
                return false;
            }
            into.add(new GuardedLiteral(guard, literal));
        }
        return true;
    }
}
