package org.coversmt.cover.define;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.cover.job.Job;
import org.coversmt.simplify.range.Folding;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * Values that a constant or an atom may be forced to have, although no branch assigns it: a flag that implies its guard, a
 * maximum that is given by its contract, a test of an error code. A solver confirms each from the branches around it.
 */
final class Guesses {
    private static final int MOST_BRANCHES = 24;
    private static final int MOST_GUESSES = 3;

    private final Job job;
    private final TermFactory terms;
    private final Settled settled;
    private final Conditions conditions;
    private final Spellings spellings;
    private final ListMap<Term, Branch> waiting;

    Guesses(Job job, Settled settled, Conditions conditions, Spellings spellings, ListMap<Term, Branch> waiting) {
        this.job = job;
        this.terms = job.terms();
        this.settled = settled;
        this.conditions = conditions;
        this.spellings = spellings;
        this.waiting = waiting;
    }

    /** The branches without parts that speak of a constant and of nothing else that is not settled; none if it has many. */
    List<Branch> ownBranches(Term constant) {
        List<Branch> own = new ArrayList<>();
        for (Branch branch : conditions.isPatient() && waiting.get(constant).size() <= MOST_BRANCHES
                ? waiting.get(constant)
                : List.<Branch>of()) {
            if (branch.parts().isEmpty() && branch.pending == 1) {
                own.add(branch);
            }
        }
        return own;
    }

    /** A settled term that the formula has been shown to make equal to a constant, or null. */
    @Nullable
    Term valueOf(Term constant, List<CaseTree.Case> offers) {
        List<Term> guesses = new ArrayList<>();
        for (CaseTree.Case offer : constant.isBool() ? offers : List.<CaseTree.Case>of()) {
            if (offer.value().isValue()) {
                guesses.add(
                        terms.withSign(terms.and(offer.guard()), offer.value().isTrue()));
            }
        }
        for (Branch branch : constant.isBool() ? List.<Branch>of() : ownBranches(constant)) {
            Term choice = branch.isGuarded() ? null : firstThatFits(constant, branch);
            if (choice != null) {
                guesses.add(choice);
            }
        }
        for (Term guess : guesses.subList(0, Math.min(guesses.size(), MOST_GUESSES))) {
            if (isForced(constant, terms.equal(constant, guess))) {
                return guess;
            }
        }
        return null;
    }

    /** For a disjunction of equations, the first of its values of which the other conditions on the constant hold. */
    private @Nullable Term firstThatFits(Term constant, Branch disjunction) {
        List<Term> others = new ArrayList<>();
        for (Branch branch : ownBranches(constant)) {
            if (branch != disjunction && !branch.isGuarded()) {
                others.add(branch.formula);
            }
        }
        List<Term> disjuncts = Junctions.disjuncts(terms, disjunction.formula);
        Term choice = null;
        for (int i = disjuncts.size() - 1; i >= 0 && !others.isEmpty() && disjuncts.size() <= MOST_BRANCHES; i--) {
            Term value = spellings.valueIn(disjuncts.get(i), constant);
            if (value == null) {
                return null;
            }
            Term fits = new Substitution(terms, Map.of(constant, value), job.budget()).rewrite(terms.and(others));
            choice = choice == null ? value : terms.ite(new Folding(job.workspace()).rewrite(fits), value, choice);
        }
        return choice;
    }

    /** The conditions in other branches that test only this constant, each with the guard that it is shown to be equal to. */
    Map<Term, Term> testsOf(Term constant) {
        Map<Term, Term> tests = new LinkedHashMap<>();
        List<Branch> own = ownBranches(constant);
        Term guard = own.isEmpty() ? terms.bool(true) : terms.and(own.get(0).guard(terms));
        for (Branch use : guard.isTrue() ? List.<Branch>of() : waiting.get(constant)) {
            for (Term atom :
                    use.parts().isEmpty() && use.pending > 1 ? settled.pendingIn(use.formula) : List.<Term>of()) {
                if (!atom.isBool()
                        || atom.isConnective()
                        || tests.containsKey(atom)
                        || !settled.constantsPendingIn(atom).equals(List.of(constant))) {
                    continue;
                }
                for (Term guess : List.of(guard, terms.not(guard))) {
                    if (isForced(constant, terms.equal(atom, guess))) {
                        tests.put(atom, guess);
                        break;
                    }
                }
            }
        }
        return tests;
    }

    /** Whether the branches that wait for a constant, or for a flag beside it, imply a claim. */
    private boolean isForced(Term constant, Term claim) {
        TermIntMap constants = new TermIntMap();
        constants.add(constant);
        TermIntMap known = new TermIntMap();
        for (int index = 0; index < constants.size(); index++) {
            for (Branch branch : waiting.get(constants.key(index))) {
                job.spend(1);
                List<Term> pending = branch.parts().isEmpty() && branch.pending <= 2 && known.size() < MOST_BRANCHES
                        ? settled.constantsPendingIn(branch.formula)
                        : List.of();
                for (Term other : pending) {
                    known.add(terms.implies(terms.and(branch.guard(terms)), branch.formula));
                    if (other.isBool()) {
                        constants.add(other);
                    }
                }
            }
        }
        return conditions.areRefuted(terms.and(terms.and(known.keys()), terms.not(claim)));
    }
}
