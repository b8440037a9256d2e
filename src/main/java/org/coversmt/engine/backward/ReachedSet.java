package org.coversmt.engine.backward;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The cubes found so far, and the fixpoint test against them. One solver lives through the whole search and holds
 * the negations of cubes. A cube must be negated at every way of placing its indexes, and there are too many, so a
 * placing is added only when a model turns out to satisfy it.
 */
final class ReachedSet {
    private final TermFactory terms;
    private final Budget budget;
    private final Indexes indexes;
    private final GroundSolver solver;
    private final List<CubePattern> patterns = new ArrayList<>();
    private final Map<Term, CubePattern.Literal> literalPatterns = new HashMap<>();

    ReachedSet(Workspace workspace, Indexes indexes, List<Term> background, List<Symbol> database) {
        this.terms = workspace.terms();
        this.budget = workspace.budget();
        this.indexes = indexes;
        solver = new GroundSolver(workspace);
        background.forEach(solver::add);
        // A model would otherwise be free to give two values that it has not met the same element.
        for (Symbol symbol : database) {
            if (symbol.role() == Symbol.Role.VALUE) {
                solver.mention(terms.constant(symbol));
            }
        }
    }

    int size() {
        return patterns.size();
    }

    void add(Cube cube) {
        List<CubePattern.Literal> literals = new ArrayList<>();
        for (Term literal : cube.literals()) {
            literals.add(literalPatterns.computeIfAbsent(literal, term -> new CubePattern.Literal(term, indexes)));
        }
        patterns.add(new CubePattern(cube, literals));
        exclude(cube.literals(), cube.indexCount());
    }

    /** A model of the conjuncts, over their first indexes, that lies in no cube; null if there is none. */
    @Nullable
    Evaluator findNewState(List<Term> conjuncts, int indexCount) {
        for (int position = 0; position < indexCount; position++) {
            solver.mention(indexes.get(position));
        }
        List<Term> assumptions = new ArrayList<>(indexes.existence(indexCount));
        assumptions.addAll(conjuncts);
        while (solver.check(assumptions)) {
            Evaluator state = new Evaluator(solver.model());
            Predicate<Term> holds = state::holds;
            List<Term> satisfied = null;
            for (int i = 0; satisfied == null && i < patterns.size(); i++) {
                satisfied = patterns.get(i).findPlacing(holds, indexCount);
            }
            budget.spend(patterns.size());
            if (satisfied == null) {
                return state;
            }
            int[] positions = indexes.positionsIn(satisfied);
            exclude(satisfied, positions.length == 0 ? 0 : positions[positions.length - 1] + 1);
        }
        return null;
    }

    /** Whether a cube has all the literals of a newer one, at some placing of that one's indexes. */
    boolean isSubsumed(int number) {
        Cube cube = patterns.get(number).cube();
        Predicate<Term> isLiteral = new HashSet<>(cube.literals())::contains;
        budget.spend(patterns.size() - number);
        for (CubePattern newer : patterns.subList(number + 1, patterns.size())) {
            if (newer.findPlacing(isLiteral, cube.indexCount()) != null) {
                return true;
            }
        }
        return false;
    }

    Cube get(int number) {
        return patterns.get(number).cube();
    }

    private void exclude(List<Term> literals, int indexCount) {
        List<Term> clause = new ArrayList<>();
        for (Term literal : literals) {
            clause.add(terms.not(literal));
        }
        if (indexCount > 0) {
            clause.add(terms.not(indexes.existence(indexCount).get(indexCount - 1)));
        }
        solver.add(terms.or(clause));
    }
}
