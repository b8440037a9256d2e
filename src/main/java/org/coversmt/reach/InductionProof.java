package org.coversmt.reach;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * What makes an invariant a proof of safety, as formulas that must each be unsatisfiable with the background.
 *
 * @param definitions two Bool constants that abbreviate the invariant, in this state and the next
 * @param refutations the counterexamples that must not exist, over those constants
 */
public record InductionProof(Map<Symbol, Term> definitions, List<Claim> refutations) {
    public static InductionProof of(TermFactory terms, TransitionSystem system, Term invariant) {
        Map<Symbol, Symbol> nextCopies = new LinkedHashMap<>();
        system.variables().forEach(variable -> nextCopies.put(variable, Renaming.copy(terms, variable, ".next")));
        Term now = terms.variable("invariant", Sort.BOOL);
        Term next = terms.variable("invariant.next", Sort.BOOL);
        Map<Symbol, Term> definitions = new LinkedHashMap<>();
        definitions.put(now.symbol(), invariant);
        definitions.put(next.symbol(), new Renaming(terms, nextCopies).rewrite(invariant));
        List<Claim> refutations = new ArrayList<>();
        refutations.add(new Claim(
                "the invariant holds initially",
                terms.and(system.atEveryIndex(terms, system.initial()), terms.not(now))));
        for (Transition transition : system.transitions()) {
            List<Term> step = new ArrayList<>(List.of(
                    now, transition.guard(), system.atEveryIndex(terms, system.universalCondition(terms, transition))));
            nextCopies.forEach((variable, copy) -> {
                Term value = transition.updates().getOrDefault(variable, system.cell(terms, variable));
                step.add(system.atEveryIndex(terms, terms.equal(system.cell(terms, copy), value)));
            });
            step.add(terms.not(next));
            refutations.add(new Claim("the invariant is kept by " + transition.name(), terms.and(step)));
        }
        for (BadStates bad : system.bad()) {
            refutations.add(new Claim(
                    "the invariant excludes the bad states",
                    terms.and(now, terms.distinct(bad.indexes()), bad.formula())));
        }
        return new InductionProof(definitions, refutations);
    }

    /** Checks the proof of a system without arrays, whose formulas have no quantifiers. */
    public boolean holds(Workspace workspace, List<Term> background) {
        TermFactory terms = workspace.terms();
        GroundSolver solver = new GroundSolver(workspace);
        background.forEach(solver::add);
        definitions.forEach((name, value) -> solver.add(terms.equal(terms.constant(name), value)));
        return refutations.stream().noneMatch(claim -> solver.check(List.of(claim.formula())));
    }
}
