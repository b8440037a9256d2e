package org.coversmt.cover.define;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.coversmt.cover.job.Job;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the conditions of branches exclude each other. Where their spelling does not show it, a solver is asked
 * briefly, with some of the settled conjuncts that share constants with them. No answer rests on an asserted axiom.
 */
final class Conditions {
    private static final int MOST_FACTS = 40;
    private static final int MOST_TERMS_IN_FACT = 60;
    private static final long TICKS_PER_QUESTION = 20_000;
    private static final long TICKS_FOR_A_SOLVER = 300;

    private static final int QUESTIONS_PER_DEFINITION = 10;

    private final Job job;
    private final TermFactory terms;
    private final Settled settled;
    private final List<Term> conjuncts;
    private final Set<Term> refuted = new HashSet<>();
    private final ListMap<Term, Term> learned = new ListMap<>();
    private @Nullable ListMap<Term, Term> factsByConstant;
    private @Nullable Workspace plain;

    /** What may still be spent on questions that turn out to be in vain. */
    private long patience;

    Conditions(Job job, Settled settled, List<Term> conjuncts, long patience) {
        this.job = job;
        this.terms = job.terms();
        this.settled = settled;
        this.conjuncts = conjuncts;
        this.patience = patience;
    }

    /** Whether two conjunctions of literals plainly exclude each other: by a negation, or by two values for one term. */
    static boolean clash(TermFactory terms, Set<Term> one, Set<Term> other) {
        for (Term literal : one) {
            if (other.contains(terms.not(literal))) {
                return true;
            }
            if (givesValue(literal)) {
                for (Term rival : other) {
                    if (givesValue(rival) && rival.arg(0) == literal.arg(0) && rival.arg(1) != literal.arg(1)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static boolean givesValue(Term literal) {
        return literal.isEquation() && literal.arg(1).isValue();
    }

    /** Hears of a settled formula about a constant that the result will imply. */
    void learn(Term constant, Term fact) {
        learned.add(constant, fact);
    }

    /** A definition makes up for a few questions in vain. */
    void reward() {
        patience += QUESTIONS_PER_DEFINITION * TICKS_FOR_A_SOLVER;
    }

    boolean isPatient() {
        return patience > 0;
    }

    /** Whether a formula has been shown to be false wherever the settled conjuncts hold. */
    boolean areRefuted(Term formula) {
        if (formula.isFalse() || refuted.contains(formula)) {
            return true;
        }
        boolean shown = isPatient() && (isContradiction(formula) || contradictsFacts(formula));
        if (shown) {
            refuted.add(formula);
        }
        return shown;
    }

    private boolean contradictsFacts(Term formula) {
        List<Term> facts = factsNear(formula);
        if (facts.isEmpty()) {
            return false;
        }
        facts.add(formula);
        boolean shown = isContradiction(terms.and(facts));
        // The question without the facts was not in vain, then.
        patience += shown ? 2 * TICKS_FOR_A_SOLVER : 0;
        return shown;
    }

    /** Whether a formula has been shown to be false whatever else holds. */
    boolean isContradiction(Term formula) {
        if (!isPatient() || formula.hasQuantifier()) {
            return false;
        }
        if (plain == null) {
            plain = job.workspace().withAxioms(job.workspace().axioms().enumerations());
        }
        Workspace workspace = plain;
        long start = job.budget().ticks();
        Boolean satisfiable = job.budget().attempt(TICKS_PER_QUESTION, new Supplier<Boolean>() {
            @Override
            public Boolean get() {
                GroundSolver solver = new GroundSolver(workspace);
                solver.add(formula);
                return !solver.refutesQuickly(List.of(), TICKS_PER_QUESTION);
            }
        });
        boolean shown = Boolean.FALSE.equals(satisfiable);
        patience -= shown ? 0 : TICKS_FOR_A_SOLVER + job.budget().ticks() - start;
        return shown;
    }

    /** The search goes on through flags alone: data would lead back through a whole program. */
    private List<Term> factsNear(Term formula) {
        TermIntMap constants = new TermIntMap();
        addConstants(formula, false, constants);
        TermIntMap facts = new TermIntMap();
        for (int index = 0; index < constants.size(); index++) {
            List<Term> near = new ArrayList<>(learned.get(constants.key(index)));
            near.addAll(factsByConstant().get(constants.key(index)));
            for (Term fact : near) {
                patience--;
                if (facts.size() < MOST_FACTS && settled.holds(fact) && facts.add(fact)) {
                    addConstants(fact, true, constants);
                }
            }
        }
        return new ArrayList<>(facts.keys());
    }

    private static void addConstants(Term formula, boolean flagsOnly, TermIntMap constants) {
        for (Term term : Subterms.of(formula).keys()) {
            if (term.isConstant() && !term.isValue() && (term.isBool() || !flagsOnly)) {
                constants.add(term);
            }
        }
    }

    private ListMap<Term, Term> factsByConstant() {
        if (factsByConstant == null) {
            factsByConstant = new ListMap<>();
            for (Term conjunct : conjuncts) {
                for (Term term : subtermsIfFew(conjunct)) {
                    if (term.isConstant()) {
                        factsByConstant.add(term, conjunct);
                    }
                }
            }
        }
        return factsByConstant;
    }

    private static List<Term> subtermsIfFew(Term root) {
        TermIntMap reached = new TermIntMap();
        reached.add(root);
        for (int index = 0; index < reached.size() && reached.size() <= MOST_TERMS_IN_FACT; index++) {
            for (Term arg : reached.key(index).args()) {
                reached.add(arg);
            }
        }
        return reached.size() <= MOST_TERMS_IN_FACT ? reached.keys() : List.of();
    }
}
