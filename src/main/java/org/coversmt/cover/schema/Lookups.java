package org.coversmt.cover.schema;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.axiom.GroundInstances;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.collect.UnionFind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;

/** A row that is looked up by its key is the row that is known to have that key, and so is no new one. */
final class Lookups {
    private static final long TICKS_PER_QUESTION = 200_000;

    private static final int MOST_INSTANCES_PER_AXIOM = 200;

    private Lookups() {}

    /** A formula with the same cover, in which a kept term stands for each eliminated row that the axioms make equal to it. */
    static Term resolved(Workspace whole, Term formula, Elimination elimination) {
        TermFactory terms = whole.terms();
        List<Term> equations = Junctions.conjuncts(terms, formula).stream()
                .filter(Term::isEquation)
                .toList();
        TermIntMap sides = new TermIntMap();
        UnionFind equal = new UnionFind();
        equations.forEach(equation -> equal.union(sides.number(equation.arg(0)), sides.number(equation.arg(1))));
        ListMap<IntTuple, Term> rows = new ListMap<>();
        for (Term side : sides.keys()) {
            if (side.has(Symbol.Role.DECLARED)
                    && side.arity() == 1
                    && whole.axioms().fixes(side.symbol())) {
                rows.add(new IntTuple(side.symbol().serial(), equal.find(sides.indexOf(side))), side.arg(0));
            }
        }

        List<Term> found = new ArrayList<>();
        for (List<Term> sharing : rows.lists()) {
            for (Term row : sharing.subList(1, sharing.size())) {
                Term same = terms.equal(row, sharing.get(0));
                if (elimination.isOpen(same) && follows(whole, formula, same)) {
                    found.add(same);
                }
            }
        }
        return found.isEmpty()
                ? formula
                : Definitions.substituteAll(
                        Job.of(whole.withoutGeneralAxioms(), elimination), terms.and(terms.and(found), formula));
    }

    /** The axioms are instantiated on the two rows alone, since a check under all of them need not end. */
    private static boolean follows(Workspace whole, Term formula, Term equation) {
        List<Term> premises = GroundInstances.of(
                whole.terms(), whole.axioms(), whole.budget(), equation.args(), MOST_INSTANCES_PER_AXIOM);
        premises.add(formula);
        return Boolean.TRUE.equals(whole.budget()
                .attempt(
                        TICKS_PER_QUESTION,
                        () -> whole.withoutGeneralAxioms().implies(whole.terms().and(premises), equation)));
    }
}
