package org.coversmt.engine.ic3;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.engine.Knowledge;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.collect.ListMap;
import org.coversmt.system.Location;
import org.coversmt.system.Place;
import org.coversmt.system.Rule;
import org.coversmt.system.RuleSet;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * The frames of IC3. Frame 0 of a location is its fact, and frame i holds all its states that have a derivation of depth i: those
 * outside every lemma whose level is at least i. Each location has a solver with its frames, and each rule one with those of its
 * premises.
 */
final class Frames {
    /** A solver is made anew after this many questions, since the atoms of old questions slow it down. */
    private static final int QUESTIONS_PER_SOLVER = 400;

    /** A cube with no state in the frames up to a level. */
    static final class Lemma {
        final Location location;
        final List<Term> cube;
        int level;
        boolean isSubsumed;

        /** The {@link Frames#version} of its level when it last failed to rise. */
        int stuckAt = -1;

        Lemma(Location location, List<Term> cube, int level) {
            this.location = location;
            this.cube = cube;
            this.level = level;
        }
    }

    /** What a question came to: a model, perhaps of a rule, or else those of the cube's literals that were needed. */
    record Answer(
            @Nullable GroundSolver satisfied, @Nullable Rule rule, List<Term> core) {
        boolean isPossible() {
            return satisfied != null;
        }

        /** Only before the next question. */
        Evaluator model() {
            return new Evaluator(Objects.requireNonNull(satisfied).model());
        }
    }

    private final class Asker {
        final @Nullable Rule rule;
        final List<Place> places;

        @Nullable
        RestartingSolver solver;

        int questions;

        Asker(@Nullable Rule rule, List<Place> places) {
            this.rule = rule;
            this.places = places;
            places.stream().map(Place::location).distinct().forEach(location -> listeners.add(location, this));
        }

        void add(Lemma lemma) {
            for (Place place : places) {
                if (solver != null && place.location() == lemma.location) {
                    solver.add(terms.not(terms.and(flags.get(lemma.level), place.at(terms.and(lemma.cube)))));
                }
            }
        }

        GroundSolver ready() {
            if (solver == null || ++questions % QUESTIONS_PER_SOLVER == 0) {
                List<Term> base =
                        new ArrayList<>(List.of(background, rule == null ? terms.bool(true) : rule.formula()));
                (rule == null ? places : rule.places())
                        .forEach(place -> base.add(place.at(known.of(place.location()))));
                solver = new RestartingSolver(workspace, List.of(terms.and(base)));
                for (Place place : places) {
                    solver.add(terms.implies(flags.get(0), facts.at(place)));
                }
                for (int level = 1; level < flags.size(); level++) {
                    solver.add(terms.implies(flags.get(level - 1), flags.get(level)));
                }
                places.stream()
                        .map(Place::location)
                        .distinct()
                        .forEach(location -> lemmasOf(location).forEach(this::add));
            }
            return solver.ready();
        }
    }

    private final Workspace workspace;
    private final TermFactory terms;
    private final Term background;
    private final Knowledge known;
    private final Facts facts;
    private final List<Term> flags = new ArrayList<>();
    private final IntVector versions = new IntVector();
    private final Map<Location, List<Lemma>> lemmas = new LinkedHashMap<>();
    private final Map<Location, Asker> states = new LinkedHashMap<>();
    private final Map<Rule, Asker> steps = new LinkedHashMap<>();
    private final ListMap<Location, Asker> entries = new ListMap<>();
    private final ListMap<Location, Asker> listeners = new ListMap<>();

    Frames(Workspace workspace, RuleSet rules, Knowledge known, Facts facts) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.background = rules.background();
        this.known = known;
        this.facts = facts;
        for (Location location : rules.locations()) {
            lemmas.put(location, new ArrayList<>());
            states.put(location, new Asker(null, List.of(new Place(location, 0))));
        }
        for (Rule rule : rules.rules()) {
            if (!rule.isFact()) {
                Asker asker = new Asker(rule, rule.premises());
                steps.put(rule, asker);
                entries.add(rule.head(), asker);
            }
        }
        extend();
        extend();
    }

    int top() {
        return flags.size() - 1;
    }

    void extend() {
        flags.add(terms.variable("frame", Sort.BOOL));
        versions.add(0);
        askers().forEach(asker -> {
            if (asker.solver != null) {
                asker.solver.add(terms.implies(flags.get(top() - 1), flags.get(top())));
            }
        });
    }

    /** Follows a change in what is known to hold always. */
    void refresh() {
        askers().forEach(asker -> asker.solver = null);
        noteChange(0, top());
    }

    private Stream<Asker> askers() {
        return Stream.concat(states.values().stream(), steps.values().stream());
    }

    /** A number that changes whenever the frames of a level do. */
    int version(int level) {
        return versions.get(level);
    }

    private void noteChange(int lowest, int highest) {
        for (int level = lowest; level <= highest; level++) {
            versions.set(level, versions.get(level) + 1);
        }
    }

    List<Lemma> lemmasOf(Location location) {
        return Objects.requireNonNull(lemmas.get(location));
    }

    List<Lemma> lemmasAt(int level) {
        return lemmas.values().stream()
                .flatMap(List::stream)
                .filter(lemma -> lemma.level == level)
                .toList();
    }

    int size() {
        return lemmas.values().stream().mapToInt(List::size).sum();
    }

    /** Excludes a cube from the frames up to a level, and forgets the lemmas there that lie within it. */
    void exclude(Location location, List<Term> cube, int level) {
        Lemma lemma = new Lemma(location, cube, level);
        int lowestChanged = 1;
        for (Lemma other : lemmasOf(location)) {
            other.isSubsumed = other.level <= level && other.cube.size() >= cube.size() && other.cube.containsAll(cube);
            lowestChanged = other.isSubsumed && other.cube.size() == cube.size() ? other.level + 1 : lowestChanged;
        }
        lemmasOf(location).removeIf(other -> other.isSubsumed);
        lemmasOf(location).add(lemma);
        noteChange(lowestChanged, level);
        listeners.get(location).forEach(asker -> asker.add(lemma));
    }

    /** The states of a frame above 0, as a formula. */
    Term formula(Location location, int level) {
        return Shapes.flat(
                terms,
                Kind.AND,
                Stream.concat(
                                Stream.of(known.of(location)),
                                lemmasOf(location).stream()
                                        .filter(lemma -> lemma.level >= level)
                                        .map(lemma -> Shapes.clause(
                                                terms,
                                                lemma.cube.stream()
                                                        .map(terms::not)
                                                        .toList())))
                        .toList());
    }

    /** Whether a frame has a state in a cube. */
    Answer meets(Location location, int level, List<Term> cube) {
        return level == 0 && !facts.has(location)
                ? new Answer(null, null, List.of())
                : ask(Objects.requireNonNull(states.get(location)), List.of(flags.get(level)), cube, cube);
    }

    /** Whether a rule leads into a cube from states of a level that are outside it. A rule that does is asked first the next time. */
    Answer enters(Location location, int level, List<Term> cube) {
        Set<Term> needed = new HashSet<>();
        List<Asker> askers = entries.get(location);
        for (int i = 0; i < askers.size(); i++) {
            Answer answer = enters(Objects.requireNonNull(askers.get(i).rule), level, cube, List.of());
            if (answer.isPossible()) {
                Collections.rotate(askers.subList(0, i + 1), 1);
                return answer;
            }
            needed.addAll(answer.core());
        }
        return new Answer(null, null, cube.stream().filter(needed::contains).toList());
    }

    /** The same for one rule, under some assumptions about its premises. */
    Answer enters(Rule rule, int level, List<Term> cube, List<Term> assumptions) {
        List<Term> context = new ArrayList<>(List.of(flags.get(level)));
        for (Place premise : rule.premises()) {
            if (premise.location() == rule.head()) {
                context.add(terms.not(premise.at(terms.and(cube))));
            }
        }
        context.addAll(assumptions);
        return ask(
                Objects.requireNonNull(steps.get(rule)),
                context,
                cube,
                cube.stream().map(rule.conclusion()::at).toList());
    }

    private Answer ask(Asker asker, List<Term> context, List<Term> cube, List<Term> literals) {
        List<Term> assumptions = new ArrayList<>(context);
        assumptions.addAll(literals);
        GroundSolver solver = asker.ready();
        if (solver.check(assumptions)) {
            return new Answer(solver, asker.rule, cube);
        }
        Set<Term> failed = new HashSet<>(solver.failed(literals));
        return new Answer(
                null,
                null,
                IntStream.range(0, cube.size())
                        .filter(i -> failed.contains(literals.get(i)))
                        .mapToObj(cube::get)
                        .toList());
    }
}
