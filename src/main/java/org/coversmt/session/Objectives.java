package org.coversmt.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.optimize.Objective;
import org.coversmt.optimize.Optimizer;
import org.coversmt.optimize.Optimum;
import org.coversmt.optimize.Priority;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.AssertionStack;
import org.coversmt.solver.stack.Verdict;
import org.coversmt.support.Rejection;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** The objectives and soft constraints in force. They follow {@code push} and {@code pop}. */
public final class Objectives {
    /** An objective, or with a group one summand of the cost of that group. */
    private record Entry(Objective objective, @Nullable String group, int level) {}

    private final Workspace workspace;
    private final AssertionStack stack;
    private final List<Entry> entries = new ArrayList<>();

    /** The points of the Pareto front that checks have given, and what they were of. */
    private final List<List<Optimum>> front = new ArrayList<>();

    private List<Object> problemOfFront = List.of();

    Objectives(Workspace workspace, AssertionStack stack) {
        this.workspace = workspace;
        this.stack = stack;
    }

    /** Adds an objective, or with a group a cost that is minimized together with the others of the group. */
    void add(Objective objective, @Nullable String group) {
        if (!objective.term().sort().isNumeric() && !objective.term().sort().isWord()) {
            String cause = "an objective must be a number or a bit-vector, but has sort "
                    + objective.term().sort();
            throw objective.term().isBool() ? Rejection.unsupported(cause) : Rejection.invalid(cause);
        }
        if (objective.term().hasQuantifier()) {
            throw Rejection.unsupported("an objective must have no quantifier");
        }
        entries.add(new Entry(objective, group, stack.depth()));
    }

    void forgetFrom(int level) {
        while (!entries.isEmpty() && entries.get(entries.size() - 1).level() >= level) {
            entries.remove(entries.size() - 1);
        }
    }

    /** That a model is better in some objective than each point of the front so far. The front starts anew when the problem has changed. */
    public List<Term> beyondFront(Priority priority, List<Term> assumptions) {
        if (priority != Priority.PARETO || entries.size() < 2) {
            return List.of();
        }
        List<Object> problem = List.of(List.copyOf(stack.assertions()), List.copyOf(entries), List.copyOf(assumptions));
        if (!problem.equals(problemOfFront)) {
            front.clear();
        }
        problemOfFront = problem;
        TermFactory terms = workspace.terms();
        return front.stream()
                .map(point -> terms.or(point.stream()
                        .map(optimum -> {
                            Term objective = terms.adopt(optimum.objective().term());
                            if (objective.sort().isWord()) {
                                objective = terms.words().toNatural(objective);
                            }
                            Term value = terms.arithmetic()
                                    .numeral(Objects.requireNonNull(optimum.bound()), objective.sort());
                            return optimum.objective().maximizes()
                                    ? terms.arithmetic().less(value, objective)
                                    : terms.arithmetic().less(objective, value);
                        })
                        .toList()))
                .toList();
    }

    /** The answer of a check with an optimal model, or unknown if a limit stops the search. The list gets the optima. */
    public Verdict optimized(Verdict verdict, Priority priority, List<Optimum> optima) {
        if (verdict.status() == Verdict.Status.UNSAT) {
            front.clear();
        }
        if (entries.isEmpty() || verdict.status() != Verdict.Status.SAT) {
            return verdict;
        }
        if (!workspace.axioms().general().isEmpty()) {
            return verdict.stoppedBy(new LimitReached("no optimum is sought under "
                    + workspace
                            .axioms()
                            .general()
                            .get(0)
                            .universal(workspace.terms())
                            .excerpt()));
        }
        List<Term> formulas = stack.formulas();
        formulas.addAll(verdict.assumptions());
        int mark = workspace.terms().mark();
        try {
            Optimizer optimizer = new Optimizer(workspace, formulas, ranked(), priority);
            if (priority == Priority.PARETO && entries.size() > 1) {
                if (!optimizer.optima().stream().allMatch(Optimum::attained)) {
                    throw new LimitReached("the Pareto front has a point that no model attains");
                }
                front.add(optimizer.optima());
            }
            optima.addAll(optimizer.optima());
            return verdict.with(optimizer.model());
        } catch (LimitReached stopped) {
            return verdict.stoppedBy(stopped);
        } catch (OutOfMemoryError exhausted) {
            return verdict.stoppedBy(new LimitReached(LimitReached.Limit.MEMORY));
        } finally {
            workspace.terms().release(mark);
        }
    }

    /** A group ranks where its first member does. */
    private List<Objective> ranked() {
        ListMap<Object, Objective> members = new ListMap<>();
        for (int i = 0; i < entries.size(); i++) {
            members.add(
                    Objects.requireNonNullElse(entries.get(i).group(), (Object) i),
                    entries.get(i).objective());
        }
        Arithmetic arithmetic = workspace.terms().arithmetic();
        List<Objective> ranked = new ArrayList<>();
        for (List<Objective> group : members.lists()) {
            boolean mixed = group.stream().anyMatch(member -> member.term().sort() == Sort.REAL);
            Term[] costs = group.stream()
                    .map(member -> workspace.terms().adopt(member.term()))
                    .map(cost -> mixed ? arithmetic.toReal(cost) : cost)
                    .toArray(Term[]::new);
            ranked.add(
                    group.size() == 1
                            ? group.get(0)
                            : new Objective(
                                    arithmetic.add(costs), false, group.get(0).name()));
        }
        return ranked;
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }
}
