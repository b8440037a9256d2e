package org.coversmt.engine.backward;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.engine.StepCovers;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.Workspace;
import org.coversmt.system.BadStates;
import org.coversmt.system.Transition;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Algorithm 1: take the preimage of a cube, eliminate its inputs by a cover, and split what
 * is new in it into cubes, until nothing is new. It notes each cube that holds an initial state, and goes on.
 */
final class BackwardSearch {
    /** For a search that allows any number of indexes. */
    static final int UNBOUNDED = 0;

    private final TermFactory terms;
    private final TransitionSystem system;
    private final int fixedIndexCount;
    private final @Nullable CoverLog log;
    private final Indexes indexes;
    private final Preimages preimages;
    private final ReachedSet reached;
    private final Elimination existentials;
    private final StepCovers covers;

    /** Takes every term as open, so that an implicant goes all the way down to literals. */
    private final Elimination everything = Elimination.ofAllBut(Set.of());

    private final InitialStates initialStates;
    private final Frontier frontier = new Frontier();
    private final Deque<Cube> initialCubes = new ArrayDeque<>();
    private final List<Cube> expanded = new ArrayList<>();
    private int depth;

    /** With a fixed number of indexes, every cube names them all, so universal guards are exact. */
    BackwardSearch(
            Workspace workspace,
            TransitionSystem system,
            Set<Symbol> hidden,
            int fixedIndexCount,
            @Nullable CoverLog log) {
        this.terms = workspace.terms();
        this.system = system;
        this.fixedIndexCount = fixedIndexCount;
        this.log = log;
        indexes = new Indexes(terms, system.indexSort());
        preimages = new Preimages(terms, system, indexes, hidden);
        reached = new ReachedSet(workspace, indexes, system.background(), system.databaseSymbols(workspace.axioms()));
        existentials = preimages.existentials();
        covers = new StepCovers(workspace, system, existentials);
        initialStates = new InitialStates(workspace, system, indexes);
        for (BadStates bad : system.bad()) {
            Map<Term, Term> placing = new HashMap<>();
            bad.indexes().forEach(index -> placing.put(index, indexes.get(placing.size())));
            if (fixedIndexCount == UNBOUNDED || placing.size() <= fixedIndexCount) {
                List<Term> conjuncts =
                        Junctions.conjuncts(terms, new Substitution(terms, placing).rewrite(bad.formula()));
                addCubes(conjuncts, new Cube(List.of(), Math.max(placing.size(), fixedIndexCount), bad, 0, null, null));
            }
        }
    }

    /** A cube that holds an initial state and has not been taken before, if there is one. */
    @Nullable
    Cube takeInitialCube() {
        return initialCubes.poll();
    }

    /** Expands one more cube, or returns false at the fixpoint. */
    boolean expandNext() {
        if (frontier.isEmpty()) {
            return false;
        }
        int number = frontier.take();
        Cube cube = reached.get(number);
        depth = Math.max(depth, cube.depth());
        if (!reached.isSubsumed(number)) {
            expanded.add(cube);
            expand(cube);
        }
        return true;
    }

    String progress() {
        return "backward depth " + depth + " with " + reached.size() + " cubes";
    }

    /** At the fixpoint, the negation of all cubes. */
    Term invariant() {
        List<Term> clauses = new ArrayList<>();
        List<Term> variables = new ArrayList<>();
        Map<Term, Term> variableOfIndex = new HashMap<>();
        for (Cube cube : expanded) {
            while (variables.size() < cube.indexCount()) {
                Term index = indexes.get(variables.size());
                variables.add(terms.variable(index.symbol().name(), index.sort()));
                variableOfIndex.put(index, variables.get(variables.size() - 1));
            }
            List<Term> bound = variables.subList(0, cube.indexCount());
            List<Term> disjuncts = new ArrayList<>(List.of(terms.not(terms.distinct(bound))));
            Substitution generalizing = new Substitution(terms, variableOfIndex);
            cube.literals().forEach(literal -> disjuncts.add(terms.not(generalizing.rewrite(literal))));
            clauses.add(terms.quantify(Kind.FORALL, bound, Shapes.clause(terms, disjuncts)));
        }
        return terms.and(clauses);
    }

    private void expand(Cube cube) {
        int choices = cube.indexCount() + (fixedIndexCount == UNBOUNDED ? 1 : 0);
        for (Transition transition : system.transitions()) {
            for (int chosen = 0; chosen < (transition.choosesIndex() ? choices : 1); chosen++) {
                int indexCount = Math.max(cube.indexCount(), transition.choosesIndex() ? chosen + 1 : 0);
                List<Term> preimage = preimages.of(cube, transition, chosen, indexCount);
                if (preimage != null) {
                    addCubes(
                            preimage, new Cube(List.of(), indexCount, cube.goal(), cube.depth() + 1, transition, cube));
                }
            }
        }
    }

    /**
     * Adds cubes like {@code origin} until they hold all the states of a formula. A formula with no new state needs no
     * cover.
     */
    private void addCubes(List<Term> conjuncts, Cube origin) {
        Term cover = null;
        Evaluator state = reached.findNewState(conjuncts, origin.indexCount());
        while (state != null) {
            cover = cover == null ? coverOf(terms.and(conjuncts)) : cover;
            Cube cube = cubeLike(origin, literalsAround(state, cover));
            frontier.add(reached.size(), initialStates.distanceTo(cube));
            reached.add(cube);
            if (initialStates.meet(cube)) {
                initialCubes.add(cube);
            }
            state = reached.findNewState(conjuncts, origin.indexCount());
        }
    }

    private Term coverOf(Term formula) {
        if (log != null) {
            List<Term> bound = new ArrayList<>(Subterms.of(formula).keys());
            bound.removeIf(term -> !term.isConstant() || !existentials.eliminates(term.symbol()));
            log.query(terms.quantify(Kind.EXISTS, bound, formula));
        }
        return covers.cover(formula);
    }

    /**
     * A cube within a formula that holds a state. A wide clause counts as one literal: a guard with a few of them would
     * otherwise multiply every cube that passes through it.
     */
    private List<Term> literalsAround(Evaluator state, Term formula) {
        List<Term> clauses = new ArrayList<>();
        List<Term> others = new ArrayList<>();
        for (Term conjunct : Junctions.conjuncts(terms, formula)) {
            List<Term> disjuncts = Junctions.disjuncts(terms, conjunct);
            boolean wide = disjuncts.size() > 2 && disjuncts.stream().allMatch(everything::isFlatLiteral);
            (wide ? clauses : others).add(conjunct);
        }
        List<Term> literals = withoutImplied(Implicant.of(terms, everything, state, others));
        Set<Term> known = new HashSet<>(literals);
        clauses.removeIf(clause -> !Collections.disjoint(known, Junctions.disjuncts(terms, clause)));
        literals.addAll(clauses);
        return literals;
    }

    /** Drops {@code t != v} where {@code t} is known to equal another value. */
    private static List<Term> withoutImplied(List<Term> literals) {
        Set<Term> withValue = new HashSet<>();
        for (Term literal : literals) {
            if (comparesWithValue(literal)) {
                withValue.addAll(literal.args());
            }
        }
        List<Term> remaining = new ArrayList<>(literals);
        remaining.removeIf(literal -> literal.isNegation()
                && comparesWithValue(literal.atom())
                && withValue.contains(literal.atom().arg(literal.atom().arg(0).isValue() ? 1 : 0)));
        return remaining;
    }

    private static boolean comparesWithValue(Term literal) {
        return literal.isEquation()
                && (literal.arg(0).isValue() || literal.arg(1).isValue());
    }

    /** Unless their number is fixed, a cube keeps only the indexes that its literals mention, moved to the front. */
    private Cube cubeLike(Cube origin, List<Term> literals) {
        int indexCount = fixedIndexCount;
        if (fixedIndexCount == UNBOUNDED && origin.indexCount() > 0) {
            int[] used = indexes.positionsIn(literals);
            indexCount = used.length;
            if (indexCount < origin.indexCount()) {
                literals.replaceAll(
                        indexes.moving(used, IntStream.range(0, indexCount).toArray())::rewrite);
            }
        }
        return new Cube(literals, indexCount, origin.goal(), origin.depth(), origin.transition(), origin.successor());
    }
}
