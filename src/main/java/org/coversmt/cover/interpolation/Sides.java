package org.coversmt.cover.interpolation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.coversmt.axiom.GroundInstances;
import org.coversmt.cover.job.Elimination;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/**
 * The two sides of one interpolant, and a background over their shared symbols.
 *
 * @param first what implies the interpolant
 * @param second what refutes it
 * @param background what both may assume
 */
record Sides(List<Term> first, List<Term> second, List<Term> background) {
    private static final int MOST_INSTANCES_PER_AXIOM = 2000;
    private static final int ROUNDS_OF_INSTANCES = 2;

    List<Term> all() {
        List<Term> all = new ArrayList<>(first);
        all.addAll(second);
        all.addAll(background);
        return all;
    }

    /**
     * These sides with the lemmas and the instances of general axioms that refute them, so that no general axiom is needed.
     * One that mixes the own symbols of both fits neither. Instances on the terms of each side may make up for it.
     */
    Sides withLemmas(Workspace whole, Elimination own) {
        GroundSolver solver = new GroundSolver(whole);
        solver.addAll(all());
        int given = solver.facts().size();
        solver.check(List.of());
        Sides sides = with(solver.facts().subList(given, solver.facts().size()), own);
        for (int round = 0; whole.withoutGeneralAxioms().withOpaqueProducts().isSatisfiable(sides.all()); round++) {
            if (round == ROUNDS_OF_INSTANCES) {
                throw mixed();
            }
            List<Term> instances = sides.instancesOn(whole, sides.first, own);
            instances.addAll(sides.instancesOn(whole, sides.second, own));
            sides = sides.with(instances, own);
        }
        return sides;
    }

    static Rejection mixed() {
        return Rejection.unsupported("there may be no interpolant without quantifiers: the parts are refuted by a "
                + "fact that mixes the symbols of one with those of another");
    }

    private List<Term> instancesOn(Workspace whole, List<Term> side, Elimination own) {
        List<Term> roots = new ArrayList<>(side);
        Subterms.of(all()).keys().stream().filter(term -> !own.isOpen(term)).forEach(roots::add);
        return GroundInstances.of(whole.terms(), whole.axioms(), whole.budget(), roots, MOST_INSTANCES_PER_AXIOM);
    }

    /** A symbol that neither side has, such as a Skolem function, goes to the first. */
    private Sides with(List<Term> facts, Elimination own) {
        Set<Symbol> ofSecond = own.symbolsIn(second);
        Sides more = new Sides(new ArrayList<>(first), new ArrayList<>(second), new ArrayList<>(background));
        for (Term fact : facts) {
            Set<Symbol> symbols = own.symbolsIn(List.of(fact));
            if (symbols.isEmpty()) {
                more.background.add(fact);
            } else if (ofSecond.containsAll(symbols)) {
                more.second.add(fact);
            } else if (Collections.disjoint(ofSecond, symbols)) {
                more.first.add(fact);
            }
        }
        return more;
    }
}
