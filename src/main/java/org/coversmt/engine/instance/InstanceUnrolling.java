package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.coversmt.engine.Engine;
import org.coversmt.evidence.table.Lead;
import org.coversmt.sat.Literals;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.table.RowSorts;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Sort;
import org.jspecify.annotations.Nullable;

/** Looks for bugs by unrolling instances of growing size. The small ones get most of the time, since most bugs need few rows. */
public final class InstanceUnrolling implements Engine<Lead> {
    private static final int LARGEST_SIZE = 8;

    /** The runs of one instance, so far without a bad state. */
    private final class Runs {
        final Instance instance;
        final InstanceSolver solver;
        final List<Instance.Step> steps = new ArrayList<>();
        Moment last = new Moment();
        long spent;

        Runs(int size) {
            Map<Sort, Integer> sizes = new LinkedHashMap<>();
            sorts.forEach(sort -> sizes.put(sort, size));
            instance = new Instance(workspace, system, sizes);
            solver = new InstanceSolver(instance);
            solver.add(instance.at(last, instance.terms.and(system.initial(), system.constraint())));
            for (Sort sort : sorts) {
                // The places are alike, so those that are taken may as well come first.
                int[] taken = solver.taken(sort);
                IntStream.range(1, size)
                        .forEach(place -> solver.sat.addClause(Literals.negate(taken[place]), taken[place - 1]));
            }
        }

        void ground() {
            instance.at(last, system.anyBad(instance.terms));
            instance.step(last);
        }

        @Nullable
        Lead deepen() {
            // A check of a long run does work in proportion that counts no ticks.
            workspace.budget().spend(10L * steps.size() * steps.size());
            intact = false;
            int bad = solver.literalOf(instance.at(last, system.anyBad(instance.terms)));
            intact = true;
            if (solver.check(bad)) {
                return new Lead.Run(
                        steps.stream()
                                .map(step -> system.actions().get(solver.actionTaken(step)))
                                .toList(),
                        instance.sizes);
            }
            intact = false;
            steps.add(instance.step(last));
            solver.sat.addClause(solver.add(steps.get(steps.size() - 1)));
            last = last.next();
            intact = true;
            return null;
        }
    }

    private final Workspace workspace;
    private final TableSystem system;
    private final List<Sort> sorts;

    /** For the sizes 2, 3 and so on. */
    private final List<Runs> bySize = new ArrayList<>();

    private int current;
    private boolean intact = true;
    private boolean proposed;

    public InstanceUnrolling(Workspace workspace, TableSystem system) {
        this.workspace = workspace;
        this.system = system;
        sorts = RowSorts.of(workspace.terms(), system);
    }

    /** Whether a system has small instances. */
    public static boolean takes(Workspace workspace, TableSystem system) {
        try {
            new InstanceUnrolling(workspace, system).new Runs(1).ground();
            return true;
        } catch (GaveUp none) {
            return false;
        }
    }

    @Override
    public @Nullable Lead step() {
        if (proposed) {
            throw new GaveUp("incomplete; a run of a small instance does not replay");
        }
        int largest = bySize.size() + 1;
        if (bySize.isEmpty()
                || (!sorts.isEmpty()
                        && largest < LARGEST_SIZE
                        && bySize.get(largest - 2).steps.size() > largest)) {
            bySize.add(new Runs(largest + 1));
        }
        current = IntStream.range(0, bySize.size())
                .boxed()
                .min(Comparator.comparingLong(i ->
                        bySize.get(i).spent * (i + 1) * (1 + bySize.get(i).steps.size())))
                .orElseThrow();
        Runs runs = bySize.get(current);
        long start = workspace.budget().ticks();
        try {
            Lead found = runs.deepen();
            proposed = found != null;
            return found;
        } finally {
            runs.spent += 1 + workspace.budget().ticks() - start;
        }
    }

    @Override
    public void recover() {
        if (!bySize.isEmpty() && (!intact || !bySize.get(current).solver.sat.isIntact())) {
            bySize.subList(current, bySize.size()).clear();
        }
        current = 0;
        intact = true;
    }

    @Override
    public String progress() {
        return bySize.isEmpty()
                ? ""
                : "no bad run of fewer than " + bySize.get(0).steps.size() + " steps with 2 rows";
    }
}
