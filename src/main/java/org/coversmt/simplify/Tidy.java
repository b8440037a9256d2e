package org.coversmt.simplify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.Supplier;
import org.coversmt.model.Evaluator;
import org.coversmt.sat.SatSolver;
import org.coversmt.simplify.present.Idioms;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Budget;
import org.coversmt.term.Junctions;
import org.coversmt.term.Kind;
import org.coversmt.term.Shapes;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Makes a cover small without changing its meaning modulo the axioms. Whether it is {@code false} or {@code true} is
 * always decided. The rest is bounded by a count of steps, so the same input gives the same text on any machine. A
 * subformula in which nothing is redundant stays exactly as it was.
 */
public final class Tidy {
    private static final long MOST_TICKS = 400_000;
    private static final int CONFLICTS_PER_QUESTION = 200;
    private static final int CONJUNCTS_TO_EVALUATE = 8;
    private static final int HEIGHT_OF_PLAIN_CLAUSE = 4;
    private static final long TICKS_TO_DECIDE = 100_000;
    private static final long TICKS_PER_CONJUNCT_TO_DECIDE = 200;
    private static final long TICKS_PER_LEVEL_TO_DECIDE = 10;

    /** Each operand is tested against all the others, so a wider junction would only exhaust the budget. */
    private static final int MOST_OPERANDS = 600;

    /** Junctions nested deeper than this count as atoms, which also bounds the recursion. */
    private static final int MOST_DEPTH = 12;

    private static final Comparator<Term> SHALLOWEST_FIRST = new Comparator<>() {
        @Override
        public int compare(Term first, Term second) {
            int byHeight = Integer.compare(first.height(), second.height());
            return byHeight != 0 ? byHeight : Integer.compare(first.arity(), second.arity());
        }
    };

    private final TermFactory terms;
    private final Budget budget;
    private final Workspace workspace;
    private final RestartingSolver solver;

    /** What may be assumed at the subformula in hand: its fellow conjuncts, and that its fellow disjuncts are false. */
    private final List<Term> context = new ArrayList<>();

    private long lastTick;

    private Tidy(Workspace workspace) {
        terms = workspace.terms();
        budget = workspace.budget();
        this.workspace = workspace;
        solver = new RestartingSolver(workspace, List.of());
    }

    public static Term of(Workspace workspace, Term formula) {
        return of(workspace, formula, null);
    }

    /** The same for the cover of a formula, which is satisfiable just when that is, and can be far harder to decide. */
    public static Term of(Workspace workspace, Term formula, @Nullable Source source) {
        if (formula.isFalse() || (formula.isTrue() && workspace.axioms().isEmpty())) {
            return formula;
        }
        return new Tidy(workspace).run(formula, source);
    }

    private Term run(Term formula, @Nullable Source source) {
        List<Term> conjuncts = formula.kind() == Kind.AND ? formula.args() : List.of(formula);
        if (!isSatisfiable(conjuncts, source)) {
            return terms.bool(false);
        }
        if (allValid(conjuncts)) {
            return terms.bool(true);
        }
        lastTick = budget.ticks() + MOST_TICKS;
        Term simplified = simplify(formula, 0);
        // A clause that has lost literals may now subsume one that was tested before it.
        return simplified == formula || isExhausted() ? simplified : simplify(simplified, 0);
    }

    private boolean isSatisfiable(List<Term> conjuncts, @Nullable Source source) {
        if (source == null) {
            return solver.ready().check(conjuncts);
        }
        // Merely reading the cover takes steps for each conjunct, and for each level of a deep one.
        long ticks = TICKS_TO_DECIDE;
        for (Term conjunct : conjuncts) {
            ticks += TICKS_PER_CONJUNCT_TO_DECIDE + TICKS_PER_LEVEL_TO_DECIDE * conjunct.height();
        }
        Boolean quickly = source.isDecided() ? null : attempt(conjuncts, ticks, Long.MAX_VALUE);
        return quickly == null ? source.isSatisfiable() : quickly;
    }

    /** Whether the formulas have a model, or null if that takes too many ticks or conflicts. */
    private @Nullable Boolean attempt(List<Term> formulas, long ticks, long conflicts) {
        SatSolver.Outcome outcome = budget.attempt(ticks, new Supplier<SatSolver.Outcome>() {
            @Override
            public SatSolver.Outcome get() {
                return solver.ready().checkBriefly(formulas, conflicts);
            }
        });
        if (outcome == null || outcome == SatSolver.Outcome.CONFLICT_LIMIT) {
            return null;
        }
        return outcome == SatSolver.Outcome.SATISFIABLE;
    }

    private boolean allValid(List<Term> conjuncts) {
        // Nearly any model falsifies a large formula, and evaluating it is far cheaper than a search.
        for (Term conjunct : conjuncts.subList(0, Math.min(conjuncts.size(), CONJUNCTS_TO_EVALUATE))) {
            if (conjunct.height() > HEIGHT_OF_PLAIN_CLAUSE
                    && workspace.axioms().isEmpty()
                    && isFalseByDefault(conjunct)) {
                return false;
            }
        }
        for (Term conjunct : conjuncts) {
            if (solver.ready().check(List.of(terms.not(conjunct)))) {
                return false;
            }
        }
        return true;
    }

    private boolean isFalseByDefault(Term formula) {
        GroundSolver plain = new GroundSolver(workspace);
        for (Term term : Subterms.of(formula).keys()) {
            if (term.isConstant() && term.isValue()) {
                plain.mention(term);
            }
        }
        return plain.check(List.of()) && !new Evaluator(plain.model()).holds(formula);
    }

    private Term simplify(Term formula, int depth) {
        Kind kind = Junctions.is(Kind.AND, formula) ? Kind.AND : Kind.OR;
        if (!Junctions.is(kind, formula) || depth > MOST_DEPTH) {
            return formula;
        }
        List<Term> original = Junctions.operands(terms, kind, formula);
        budget.spend(original.size());
        List<Term> operands = original.size() > MOST_OPERANDS ? original : withoutRedundancy(kind, original, depth);
        if (original.size() > MOST_OPERANDS || isExhausted()) {
            operands = Subsumption.filter(terms, kind, operands);
        }
        operands = Idioms.recover(terms, kind, operands);
        if (operands.equals(original) && original.size() >= formula.atom().arity() && !repeatsOperand(formula.atom())) {
            return formula;
        }
        return kind == Kind.AND ? Shapes.flat(terms, kind, operands) : Shapes.clause(terms, operands);
    }

    private static boolean repeatsOperand(Term junction) {
        return new HashSet<>(junction.args()).size() < junction.arity();
    }

    /**
     * Drops the operands that the context and the others make idle, the most complex first, and simplifies the rest.
     */
    private List<Term> withoutRedundancy(Kind kind, List<Term> original, int depth) {
        boolean conjunction = kind == Kind.AND;
        List<Term> byComplexity = new ArrayList<>(original);
        byComplexity.sort(SHALLOWEST_FIRST);
        List<Term> current = new ArrayList<>(byComplexity);
        int outerSize = context.size();
        for (int i = current.size() - 1; i >= 0 && !isExhausted(); i--) {
            for (int other = 0; other < current.size(); other++) {
                if (other != i) {
                    context.add(terms.withSign(current.get(other), conjunction));
                }
            }
            boolean idle = isRefuted(terms.withSign(current.get(i), !conjunction));
            current.set(i, idle ? terms.bool(conjunction) : simplify(current.get(i), depth + 1));
            context.subList(outerSize, context.size()).clear();
        }
        List<Term> remaining = new ArrayList<>();
        for (Term operand : original) {
            Term simplified = current.get(byComplexity.indexOf(operand));
            if (simplified != terms.bool(conjunction)) {
                remaining.add(simplified);
            }
        }
        return remaining;
    }

    private boolean isRefuted(Term formula) {
        budget.spend(context.size());
        context.add(formula);
        boolean refuted = Boolean.FALSE.equals(attempt(context, MOST_TICKS, CONFLICTS_PER_QUESTION));
        context.remove(context.size() - 1);
        return refuted;
    }

    private boolean isExhausted() {
        return budget.ticks() > lastTick;
    }
}
