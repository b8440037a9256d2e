package org.coversmt.cover.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.OpenInstantiator;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a model of an answer in which the formula has no witness. Every model of a cover extends to one of its formula,
 * so any part of its {@link Diagram} is consistent with the formula. A witness may escape by choosing what a kept function
 * gives at some argument; the diagram then grows by that entry, with another value if the answer allows one.
 */
final class WitnessSearch {
    private static final int PROBES = 12;
    private static final int ROUNDS_PER_PROBE = 5;
    private static final long TICKS_PER_DESCRIPTION = 10;

    private final TermFactory terms;
    private final Budget budget;
    private final Term formula;
    private final Elimination elimination;
    private final GroundSolver answers;
    private final GroundSolver witnesses;
    private final List<Term> keptApplications = new ArrayList<>();

    /** The applications of kept functions to open arguments. */
    private final List<Term> openEntries = new ArrayList<>();

    private final List<Term> eliminatedConstants = new ArrayList<>();
    private final Nudges nudges;
    private final boolean fixesArrays;

    /** That each witness found so far fails. */
    private final List<Term> elsewhere = new ArrayList<>();

    WitnessSearch(Workspace workspace, Term formula, Term answer, Elimination elimination, boolean fixesArrays) {
        this.fixesArrays = fixesArrays;
        this.terms = workspace.terms();
        this.budget = workspace.budget();
        this.formula = formula;
        this.elimination = elimination;
        List<Term> comparisons = new ArrayList<>();
        List<Term> bearing = new ArrayList<>(List.of(formula, answer));
        bearing.addAll(OpenInstantiator.instancesFor(Job.of(workspace, elimination), List.of(formula)));
        for (Term term : Subterms.of(bearing).keys()) {
            if (term.isComparison() && !elimination.isOpen(term)) {
                comparisons.add(term);
            } else if (term.isApplication() && !elimination.eliminates(term.symbol())) {
                (elimination.isOpen(term) ? openEntries : keptApplications).add(term);
            } else if (term.isConstant()) {
                eliminatedConstants.add(term);
            }
        }
        nudges = new Nudges(terms, keptApplications, comparisons);
        answers = new GroundSolver(workspace);
        answers.add(answer);
        witnesses = new GroundSolver(workspace);
        witnesses.add(formula);
    }

    /** Whether the answer has been shown to be too weak. */
    boolean findsGap() {
        for (int probe = 0; probe < (keptApplications.isEmpty() && openEntries.isEmpty() ? 1 : PROBES); probe++) {
            List<Term> wishes = new ArrayList<>(List.of(terms.and(elsewhere)));
            wishes.addAll(probe == 0 ? List.of() : nudges.draw());
            if (lacksWitness(wishes)) {
                return true;
            }
        }
        return false;
    }

    private boolean lacksWitness(List<Term> wishes) {
        Diagram diagram = new Diagram(terms, fixesArrays);
        Set<Term> pending = new LinkedHashSet<>(keptApplications);
        for (int round = 0; round == 0 || (round < ROUNDS_PER_PROBE && !pending.isEmpty()); round++) {
            for (Term term : pending) {
                answers.mention(term);
                witnesses.mention(term);
            }
            Evaluator point = modelOfAnswer(diagram, wishes);
            if (point == null) {
                return false;
            }
            budget.spend(TICKS_PER_DESCRIPTION * pending.size());
            pending.forEach(term -> diagram.describe(term, point));
            budget.spend(diagram.literals().size());
            if (!witnesses.check(diagram.literals())) {
                return true;
            }
            Evaluator witness = new Evaluator(witnesses.model());
            if (round == 0) {
                steerAwayFrom(witness, diagram);
            }
            pending.clear();
            wishes.clear();
            for (Term entry : openEntries) {
                Term named = atNames(entry, diagram, witness);
                Term result = diagram.nameOf(entry, witness);
                if (result != null) {
                    nudges.noteTaken(result);
                }
                if (named != null && !diagram.describes(named) && pending.add(named) && result != null) {
                    wishes.add(terms.not(terms.equal(named, result)));
                }
            }
        }
        return false;
    }

    /** A model of the answer and the diagram that grants most of the wishes, or null if there is none at all. */
    private @Nullable Evaluator modelOfAnswer(Diagram diagram, List<Term> wishes) {
        while (true) {
            List<Term> assumptions = new ArrayList<>(diagram.literals());
            assumptions.addAll(wishes);
            if (answers.check(assumptions)) {
                return new Evaluator(answers.model());
            }
            List<Term> refused = answers.failed(wishes);
            if (refused.isEmpty()) {
                return null;
            }
            wishes.remove(refused.get(refused.size() - 1));
        }
    }

    private void steerAwayFrom(Evaluator witness, Diagram diagram) {
        Map<Term, Term> values = new HashMap<>();
        for (Term constant : eliminatedConstants) {
            values.put(constant, Objects.requireNonNullElse(diagram.nameOf(constant, witness), constant));
        }
        Term instance = new Substitution(terms, values, budget).rewrite(formula);
        if (!elimination.isOpen(instance)) {
            elsewhere.add(terms.not(instance));
        }
    }

    private @Nullable Term atNames(Term entry, Diagram diagram, Evaluator witness) {
        Term[] names = new Term[entry.arity()];
        for (int i = 0; i < names.length; i++) {
            Term name = diagram.nameOf(entry.arg(i), witness);
            if (name == null) {
                return null;
            }
            names[i] = name;
        }
        return terms.apply(entry.symbol(), names);
    }
}
