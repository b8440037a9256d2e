package org.coversmt.evidence;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.axiom.Universal;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.system.BadStates;
import org.coversmt.system.Claim;
import org.coversmt.system.Transition;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Kind;
import org.coversmt.term.Renaming;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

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

    /**
     * Checks the proof. Quantifiers are over indexes, which no function gives, so it is enough to take each universal
     * one at the indexes that a counterexample would name.
     */
    public boolean holds(Workspace workspace, TransitionSystem system) {
        TermFactory terms = workspace.terms();
        Iterator<Map.Entry<Symbol, Term>> both = definitions.entrySet().iterator();
        Map.Entry<Symbol, Term> now = both.next();
        Map.Entry<Symbol, Term> next = both.next();
        Set<Term> indexes = new LinkedHashSet<>();
        Term openNow = withoutQuantifiers(terms, now.getValue(), indexes);
        Term openNext = withoutQuantifiers(terms, next.getValue(), indexes);
        List<Term> named = new ArrayList<>(indexes);
        named.add(system.chosenIndex());
        GroundSolver solver = new GroundSolver(workspace);
        solver.addAll(system.background());
        solver.add(terms.implies(openNow, terms.constant(now.getKey())));
        solver.add(terms.implies(openNext, terms.constant(next.getKey())));
        solver.add(terms.implies(terms.constant(now.getKey()), instantiated(workspace, now.getValue(), named)));
        int firstBad = refutations.size() - system.bad().size();
        for (int i = 0; i < refutations.size(); i++) {
            Term claim = refutations.get(i).formula();
            List<Term> own =
                    i < firstBad ? List.of() : system.bad().get(i - firstBad).indexes();
            Term more = own.isEmpty() ? terms.bool(true) : instantiated(workspace, now.getValue(), own);
            if (solver.check(List.of(more, instantiated(workspace, claim, named)))) {
                return false;
            }
        }
        return true;
    }

    /** Whether each conjunct of an invariant has no quantifier, or only one {@code forall} over indexes in front. */
    public static boolean canCheck(TermFactory terms, TransitionSystem system, Term invariant) {
        return Junctions.conjuncts(terms, invariant).stream()
                .allMatch(clause -> !clause.hasQuantifier()
                        || (clause.kind() == Kind.FORALL
                                && !clause.body().hasQuantifier()
                                && clause.boundVariables().stream()
                                        .allMatch(variable -> variable.sort() == system.indexSort())));
    }

    private static Term withoutQuantifiers(TermFactory terms, Term invariant, Set<Term> variables) {
        List<Term> bodies = new ArrayList<>();
        for (Term clause : Junctions.conjuncts(terms, invariant)) {
            variables.addAll(clause.isQuantifier() ? clause.boundVariables() : List.of());
            bodies.add(clause.isQuantifier() ? clause.body() : clause);
        }
        return terms.and(bodies);
    }

    /** A conjunction with each universal conjunct at every choice of indexes. */
    private static Term instantiated(Workspace workspace, Term formula, List<Term> indexes) {
        TermFactory terms = workspace.terms();
        List<Term> instances = new ArrayList<>();
        for (Term conjunct : Junctions.conjuncts(terms, formula)) {
            instances.addAll(
                    conjunct.isQuantifier()
                            ? new Universal(conjunct.boundVariables(), conjunct.body(), List.of())
                                    .instances(terms, workspace.budget(), sort -> indexes)
                            : List.of(conjunct));
        }
        return terms.and(instances);
    }
}
