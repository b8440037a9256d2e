package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.sat.Literals;
import org.coversmt.support.collect.IntVector;
import org.coversmt.system.table.Action;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Runs an instance at random. A state is kept only as the values of the atoms, so with data a walk may go where no real run does; but no
 * invariant over those atoms could exclude that. The seed is fixed.
 */
final class Walks {
    private static final int MOST_STEPS = 60;
    private static final int MOST_IDLE_STEPS = 8;
    private static final int WISHES_FOR_A_START = 24;

    private final StepSolver steps;
    private final InstanceSolver solver;
    private final Samples samples;
    private final Random random;
    private final List<Atom> atoms;
    private final List<Atom> changing;

    /** For each action, its flag, and for each of its choices the literals of the possible values. */
    private final int[] flags;

    private final List<List<int[]>> choices = new ArrayList<>();

    Walks(StepSolver steps, Atoms described, Samples samples) {
        this.steps = steps;
        this.solver = steps.solver;
        this.samples = samples;
        random = new Random(samples.size());
        atoms = described.descriptive().stream()
                .filter(atom -> atom.origin() != Atom.Origin.QUANTIFIED)
                .toList();
        changing = atoms.stream()
                .filter(atom -> atom.origin() == Atom.Origin.STATE)
                .toList();
        flags = steps.step.flags().stream().mapToInt(solver::literalOf).toArray();
        steps.instance.system.actions().forEach(action -> choices.add(choicesOf(action)));
    }

    private List<int[]> choicesOf(Action action) {
        Instance instance = steps.instance;
        TermFactory terms = instance.terms;
        List<int[]> found = new ArrayList<>();
        for (Symbol symbol : Subterms.symbols(List.of(action.formula()))) {
            boolean isChosen = action.parameters().contains(symbol)
                    || instance.system.inputs().contains(symbol);
            if (isChosen && symbol.arity() == 0 && instance.rows.lists(symbol.range())) {
                Term[] cell = instance.cells.at(steps.moment, symbol, 0, new Term[0]);
                Stream<Term> values = instance.rows.has(symbol.range())
                        ? Stream.of(cell)
                        : terms.finiteValues(symbol.range()).stream().map(value -> terms.equal(cell[0], value));
                found.add(values.mapToInt(solver::literalOf).toArray());
            }
        }
        return found;
    }

    /** Adds the states of one run to the samples. */
    void walk() {
        IntVector demands = new IntVector();
        IntVector wishes = new IntVector();
        demands.add(steps.startLit);
        boolean isFull = random.nextInt(8) != 0;
        for (Sort sort : steps.instance.rows.sorts()) {
            IntStream.of(solver.taken(sort))
                    .forEach(lit -> wishes.add(Literals.withSign(lit, isFull || random.nextInt(3) != 0)));
        }
        // Rows come first, since a later wish gives way to an earlier one.
        for (int i = 0; i < WISHES_FOR_A_START && !atoms.isEmpty(); i++) {
            wishes.add(Literals.withSign(
                    any(steps.now.literalsOf(atoms.get(random.nextInt(atoms.size())))), random.nextBoolean()));
        }
        View state = steps.now;
        for (int step = 0, idle = 0; step < MOST_STEPS && idle < MOST_IDLE_STEPS && grant(demands, wishes); step++) {
            idle = samples.add(state) ? 0 : idle + 1;
            describe(state, demands);
            wishForAStep(state, wishes);
            state = steps.next;
        }
    }

    private int any(int[] lits) {
        return lits[random.nextInt(lits.length)];
    }

    /** Demands a step from a state of the last model. */
    private void describe(View state, IntVector demands) {
        demands.clear();
        demands.add(steps.stepLit);
        for (Sort sort : steps.instance.rows.sorts()) {
            IntStream.of(solver.taken(sort)).forEach(lit -> demands.add(Literals.withSign(lit, solver.sat.isSet(lit))));
        }
        for (Atom atom : atoms) {
            int[] lits = steps.now.literalsOf(atom);
            for (int index = 0; index < lits.length; index++) {
                demands.add(Literals.withSign(lits[index], state.holds(atom, index)));
            }
        }
    }

    /** Wishes that some cells change, which favours the rare steps, and then for any action with any choices. */
    private void wishForAStep(View state, IntVector wishes) {
        wishes.clear();
        for (int i = changing.isEmpty() ? 0 : random.nextInt(6); i > 0; i--) {
            Atom atom = changing.get(random.nextInt(changing.size()));
            int index = random.nextInt(steps.next.literalsOf(atom).length);
            wishes.add(Literals.withSign(steps.next.literalsOf(atom)[index], !state.holds(atom, index)));
        }
        int action = random.nextInt(flags.length);
        wishes.add(flags[action]);
        IntStream.range(0, flags.length)
                .forEach(other ->
                        choices.get((action + other) % flags.length).forEach(values -> wishes.add(any(values))));
    }

    /** Finds a model of the demands, and gives up the last wish that stands in the way until there is one. */
    private boolean grant(IntVector demands, IntVector wishes) {
        int fixed = demands.size();
        BitSet refused = new BitSet();
        while (true) {
            demands.truncate(fixed);
            IntVector numbers = new IntVector();
            for (int wish = refused.nextClearBit(0); wish < wishes.size(); wish = refused.nextClearBit(wish + 1)) {
                demands.add(wishes.get(wish));
                numbers.add(wish);
            }
            if (solver.sat.check(demands)) {
                return true;
            }
            BitSet blamed = new BitSet();
            solver.markNeeded(demands, fixed, demands.size(), blamed);
            if (blamed.isEmpty()) {
                return false;
            }
            refused.set(numbers.get(blamed.length() - 1));
        }
    }
}
