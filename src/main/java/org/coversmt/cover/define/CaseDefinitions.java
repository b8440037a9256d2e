package org.coversmt.cover.define;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * Finds the eliminated constants that each branch defines, however the branches are spelled, and puts in their values as
 * {@code ite} terms. For some values of the constants, the result holds just where the formula does.
 *
 * <p>It works as unit propagation does. A branch is read when its condition is {@link Settled}, and an equation is offered
 * to the one constant in it that is not. A constant is defined when a guard of its equations holds wherever anything else
 * depends on it. When nothing moves, one constant is settled as a free choice. So no definition leads round in a cycle.
 */
final class CaseDefinitions {
    private static final long TICKS_AT_LEAST = 100_000;
    private static final long TICKS_PER_TERM = 100;

    /** The share of those ticks that may go to questions in vain. */
    private static final int PATIENCE_DIVISOR = 10;

    private final Job job;
    private final TermFactory terms;
    private final List<Term> conjuncts;
    private final Settled settled;
    private final Conditions conditions;
    private final Spellings spellings;
    private final Agenda agenda;

    /** Each comes after the one that it is a part of. Those up to {@link #examined} have been looked at. */
    private final List<Branch> branches = new ArrayList<>();

    private int examined;
    private final Set<Branch> woken = new LinkedHashSet<>();
    private final ListMap<Term, Branch> waiting = new ListMap<>();
    private final ListMap<Term, CaseTree.Case> offers = new ListMap<>();
    private final Map<Term, Term> values = new LinkedHashMap<>();

    /** It is given only settled terms, so what it remembers stays right as values are added. */
    private final Rewriter substitution;

    /** That each atom which has been replaced is equal to its replacement. */
    private final List<Term> tests = new ArrayList<>();

    private boolean foundCases;
    private int keptChoices;
    private long deadline;

    private CaseDefinitions(Job job, List<Term> conjuncts) {
        this.job = job;
        this.terms = job.terms();
        this.conjuncts = conjuncts;
        TermIntMap open = job.elimination().openSubterms(conjuncts);
        long ticks = TICKS_AT_LEAST + TICKS_PER_TERM * open.size();
        deadline = job.budget().ticks() + ticks;
        settled = new Settled(job);
        conditions = new Conditions(job, settled, conjuncts, ticks / PATIENCE_DIVISOR);

        agenda = new Agenda(settled, conjuncts, open);
        substitution = new Rewriter(terms) {
            @Override
            protected @Nullable Term replacement(Term term) {
                return job.isOpen(term) ? values.get(term) : term;
            }
        };
        spellings = new Spellings(job, settled, conditions, substitution);
    }

    /** The conjunction with all definitions put in, and how many of those choose between values by kept conditions. */
    record Outcome(Term formula, int keptChoices) {}

    /** Null if no definition has cases. */
    static @Nullable Outcome substitute(Job job, List<Term> conjuncts) {
        for (Term conjunct : conjuncts) {
            if (job.isOpen(conjunct) && Spellings.branches(conjunct)) {
                return new CaseDefinitions(job, conjuncts).run();
            }
        }
        return null;
    }

    private @Nullable Outcome run() {
        for (Term conjunct : conjuncts) {
            branches.add(new Branch(conjunct, branches.size()));
        }
        boolean moves = true;
        while (moves && job.budget().ticks() < deadline) {
            moves = examineNext() || defineNext();
        }
        return foundCases ? new Outcome(result(), keptChoices) : null;
    }

    private boolean examineNext() {
        if (examined < branches.size()) {
            examine(branches.get(examined++), false);
            return true;
        }
        List<Branch> batch = new ArrayList<>(woken);
        for (Branch branch : batch) {
            woken.remove(branch);
            examine(branch, false);
        }
        return !batch.isEmpty();
    }

    /** Every branch has been examined, so each use of a constant is in a branch that waits for it. */
    private boolean defineNext() {
        Agenda.Task task = agenda.next();
        if (task == null) {
            return false;
        }
        Term constant = task.constant();
        if (constant == null) {
            examine(Objects.requireNonNull(task.branch()), true);
        } else if (!settled.holds(constant)
                && (task.effort() == Agenda.Effort.GUESS || !define(constant, task.effort() != Agenda.Effort.PLAIN))) {
            if (task.effort() == Agenda.Effort.GUESS) {
                settleByGuess(constant);
            } else if (task.effort() == Agenda.Effort.LAST) {
                settle(constant);
            } else if (task.effort() == Agenda.Effort.PLAIN) {
                agenda.doubt(constant, offers.get(constant).get(0).branch());
            }
        }
        return true;
    }

    private void examine(Branch branch, boolean thorough) {
        job.spend(1);
        if (!branch.parts().isEmpty() || settled.holds(branch.formula)) {
            return;
        }
        spellings.read(branch, thorough);
        branches.addAll(branch.parts());
        if (!branch.parts().isEmpty()) {
            return;
        }
        if (branch.pending < 0) {
            List<Term> constants = settled.constantsPendingIn(branch.formula);
            branch.pending = constants.size();
            for (Term constant : constants) {
                waiting.add(constant, branch);
            }
        }
        if (Junctions.is(Kind.OR, branch.formula) && !thorough) {
            agenda.doubt(null, branch);
        } else if (branch.pending == 1 && !Spellings.branches(branch.formula)) {
            offer(branch, settled.constantsPendingIn(branch.formula).get(0));
        }
    }

    private void offer(Branch branch, Term constant) {
        Term value = spellings.valueIn(branch.formula, constant);
        if (value != null) {
            Set<Term> guard = branch.guard(terms);
            offers.add(constant, new CaseTree.Case(branch, guard, guard.isEmpty() ? value : under(guard, value)));
            agenda.offer(constant, branch, value);
        }
    }

    /** A term with the values that its constants have under a guard, which spares an {@code ite} with a dead branch. */
    private Term under(Set<Term> guard, Term term) {
        Map<Term, Term> known = new HashMap<>();
        for (Term part : job.elimination().openSubterms(List.of(term)).keys()) {
            job.spend(1);
            for (CaseTree.Case defining : values.containsKey(part) ? offers.get(part) : List.<CaseTree.Case>of()) {
                if (defining.branch().isGuarded()
                        && defining.branch().result().isTrue()
                        && guard.containsAll(defining.guard())) {
                    known.putIfAbsent(part, defining.value());
                }
            }
        }
        return new Substitution(terms, known).rewrite(term);
    }

    private boolean define(Term constant, boolean thorough) {
        List<CaseTree.Case> cases = new ArrayList<>();
        CaseTree.Case plain = null;
        for (CaseTree.Case offer : offers.get(constant)) {
            if (offer.branch().isGuarded()) {
                cases.add(offer);
            } else if (plain == null || offer.value().isValue() || Agenda.isAlias(plain.value())) {
                plain = offer;
            }
        }
        CaseTree tree = cases.isEmpty() ? null : new CaseTree(job, cases);
        if (tree != null
                && (plain == null || !plain.value().isValue())
                && (tree.isExhaustive() || (plain == null && coverAllUses(constant, cases, thorough)))) {
            dropImplied(cases, tree);
            Term value = substitution.rewrite(tree.value());
            values.put(constant, value);
            conditions.learn(constant, terms.equal(constant, tree.value()));
            foundCases = true;
            keptChoices += cases.size() > 1 && !job.isOpen(substitution.rewrite(terms.and(tree.tests()))) ? 1 : 0;
        } else if (plain == null) {
            return false;
        } else if (!Definitions.isOpenSum(job, substitution.rewrite(plain.value()))) {
            plain.branch().drop(terms);
            values.put(constant, substitution.rewrite(plain.value()));
        }
        settle(constant);
        return true;
    }

    /** Whether a guard of the cases holds wherever another branch depends on the constant. Elsewhere any value will do. */
    private boolean coverAllUses(Term constant, List<CaseTree.Case> cases, boolean thorough) {
        Set<Branch> own = new HashSet<>();
        List<Term> guards = new ArrayList<>();
        for (CaseTree.Case defining : cases) {
            own.add(defining.branch());
            guards.add(terms.and(defining.guard()));
        }
        List<Term> uses = new ArrayList<>();
        for (Branch use : waiting.get(constant)) {
            job.spend(cases.size());
            Set<Term> guard = use.parts().isEmpty() && !own.contains(use) ? use.guard(terms) : null;
            if (guard != null && !liesWithin(guard, cases)) {
                if (!thorough || !conditions.isPatient()) {
                    return false;
                }
                uses.add(terms.and(terms.and(guard), spellings.relevance(use.formula, constant)));
            }
        }
        return conditions.areRefuted(terms.and(terms.or(uses), terms.not(terms.or(guards))));
    }

    private static boolean liesWithin(Set<Term> guard, List<CaseTree.Case> cases) {
        for (CaseTree.Case defining : cases) {
            if (guard.containsAll(defining.guard())) {
                return true;
            }
        }
        return false;
    }

    /** An equation stays where an earlier case with another value may take its place: it then says that the two values agree. */
    private void dropImplied(List<CaseTree.Case> cases, CaseTree tree) {
        Set<Branch> staying = new HashSet<>();
        for (CaseTree.Overlap overlap : tree.overlaps()) {
            List<Term> guards = new ArrayList<>();
            for (CaseTree.Case later : overlap.later()) {
                guards.add(terms.and(
                        terms.and(later.guard()),
                        terms.not(terms.equal(later.value(), overlap.first().value()))));
            }
            if (!conditions.areRefuted(terms.and(terms.and(overlap.first().guard()), terms.or(guards)))) {
                for (CaseTree.Case later : overlap.later()) {
                    staying.add(later.branch());
                }
            }
        }
        for (CaseTree.Case defining : cases) {
            if (!staying.contains(defining.branch())) {
                defining.branch().drop(terms);
            }
        }
        reward(cases.size());
    }

    /** Work that has led to a definition was not in vain. */
    private void reward(long cases) {
        deadline += TICKS_PER_TERM * cases * cases + TICKS_AT_LEAST / PATIENCE_DIVISOR;
        conditions.reward();
    }

    /** Settles a constant that no branches define: if a value is forced on it or on its tests. */
    private void settleByGuess(Term constant) {
        Guesses guesses = new Guesses(job, settled, conditions, spellings, waiting);
        Term forced = guesses.valueOf(constant, offers.get(constant));
        Map<Term, Term> found = forced == null ? guesses.testsOf(constant) : Map.of(constant, forced);
        if (forced != null) {
            for (Branch branch : guesses.ownBranches(constant)) {
                Term fails = terms.and(terms.and(branch.guard(terms)), terms.not(branch.formula));
                if (conditions.isContradiction(terms.and(terms.equal(constant, forced), fails))) {
                    branch.drop(terms);
                }
            }
        }
        for (Map.Entry<Term, Term> equal : found.entrySet()) {
            Term value = substitution.rewrite(equal.getValue());
            if (equal.getKey() != constant) {
                // The test still says something of the constant.
                Term[] args = equal.getKey().args().stream()
                        .map(substitution::rewrite)
                        .toArray(Term[]::new);
                tests.add(terms.equal(terms.withArguments(equal.getKey(), args), value));
            }
            values.put(equal.getKey(), value);
            conditions.learn(constant, terms.equal(equal.getKey(), equal.getValue()));
            keptChoices += job.isOpen(value) ? 0 : 1;
            foundCases = true;
            reward(1);
        }
        if (!found.isEmpty()) {
            settle(constant);
        }
    }

    private void settle(Term constant) {
        settled.add(constant);
        for (Branch branch : waiting.get(constant)) {
            branch.pending--;
            if (branch.parts().isEmpty() && (branch.pending == 1 || Spellings.branches(branch.formula))) {
                woken.add(branch);
            }
        }
    }

    private Term result() {
        for (int index = branches.size() - 1; index >= 0; index--) {
            Branch branch = branches.get(index);
            branch.rebuild(terms);
            // All that is left of cases may be that one of their guards holds.
            if (branch.result() != branch.formula
                    && Junctions.is(Kind.OR, branch.formula)
                    && Junctions.is(Kind.OR, branch.result())
                    && conditions.isContradiction(terms.not(branch.result()))) {
                branch.drop(terms);
            }
        }
        List<Term> rest = new ArrayList<>(tests);
        for (Branch conjunct : branches.subList(0, conjuncts.size())) {
            rest.add(substitution.rewrite(conjunct.result()));
        }
        if (job.derivation() != null) {
            values.forEach(job.derivation()::definition);
        }
        return terms.and(rest);
    }
}
