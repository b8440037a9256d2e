package org.coversmt.engine.simple;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.ListMap;
import org.coversmt.system.Location;
import org.coversmt.system.Place;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** The least regions that some implications keep. Each state that an implication leads to is taken in, until none is outside. */
final class Weakening {
    /** Where the sources are in their regions and the formula holds, the target must be in its own. */
    record Implication(Term formula, List<Place> sources, Place target) {}

    private final Workspace workspace;
    private final TermFactory terms;
    private final Map<Location, Region> regions;
    private final boolean isLinear;
    private final Map<Implication, RestartingSolver> solvers = new HashMap<>();
    private final ListMap<Location, Implication> readers = new ListMap<>();
    private final Set<Implication> pending = new LinkedHashSet<>();

    Weakening(Workspace workspace, Map<Location, Region> regions, List<Implication> implications) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.regions = regions;
        isLinear = regions.values().stream().noneMatch(Region::hasProducts);
        for (Implication implication : implications) {
            implication.sources().forEach(source -> readers.add(source.location(), implication));
            if (implication.sources().isEmpty()) {
                pending.add(implication);
            }
        }
    }

    boolean isFinished() {
        return pending.isEmpty();
    }

    Term formula(Location location) {
        return region(location).formula();
    }

    /** Takes one more state in, or finds that one more implication holds. */
    void step() {
        Implication implication = pending.iterator().next();
        Place target = implication.target();
        List<Term> question = new ArrayList<>();
        implication.sources().forEach(source -> question.add(source.at(formula(source.location()))));
        List<Term> reasons = new ArrayList<>(question);
        reasons.add(implication.formula());
        question.add(terms.not(target.at(formula(target.location()))));
        GroundSolver solver = solvers.computeIfAbsent(
                        implication, absent -> new RestartingSolver(workspace, List.of(implication.formula())))
                .ready();
        // Equations through a few arbitrary points have large coefficients, which make integers hard to find.
        // But only an exact solver knows what a product is.
        if (region(target.location()).hasNumbers() && isLinear) {
            solver.allowFractions();
        }
        solver.push();
        solver.addAll(question);
        if (solver.check(List.of())) {
            pending.addAll(readers.get(target.location()));
            region(target.location()).takeIn(new Evaluator(solver.model()), target, reasons);
        } else {
            pending.remove(implication);
        }
        solver.pop();
    }

    /** Follows a step that was stopped, and may have left a scope open. */
    void recover() {
        solvers.clear();
    }

    private Region region(Location location) {
        return Objects.requireNonNull(regions.get(location));
    }
}
