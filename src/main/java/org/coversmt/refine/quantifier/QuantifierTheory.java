package org.coversmt.refine.quantifier;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.Stratification;
import org.coversmt.axiom.Universal;
import org.coversmt.model.Completion;
import org.coversmt.model.Macro;
import org.coversmt.model.Model;
import org.coversmt.refine.Candidate;
import org.coversmt.refine.Refinement;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.limit.Budget;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * Instantiates the general axioms until a model satisfies them. It adds the instances that triggers call for, generation by
 * generation, and after each generation those that the model makes false. Stratified axioms need only the latter, and run out of
 * them. For any others the effort of a check is counted, and {@link LimitReached} ends it.
 */
public final class QuantifierTheory implements Refinement {
    private static final int MOST_GENERATIONS = 100;

    /** Instances from a model are guesses, which only get in the way while triggers still find some. */
    private static final int GENERATIONS_PER_MODEL = 3;

    private static final int GENERATIONS_OF_A_GUESS = 2;
    private static final int MOST_INSTANCES = 30_000;
    private static final long MOST_TICKS = 50_000_000;
    private static final int MATCHES_PER_ROUND = 500;

    /** A model may rest on one disjunct of thousands. After so many rounds of a level, every term is matched at once. */
    private static final int ROUNDS_BY_RELEVANCE = 25;

    private static final int FALSE_INSTANCES_IF_STRATIFIED = 100;
    private static final int FALSE_INSTANCES = 2;
    private static final long TICKS_PER_AXIOM = 30_000;
    private static final long TICKS_TO_ENUMERATE_ALL = 300_000;

    private final TermFactory terms;
    private final Axioms axioms;
    private final Budget budget;
    private final Supplier<List<Term>> formulas;
    private final Function<Term, @Nullable Model> solver;
    private final Instances instances = new Instances();
    private List<CompiledAxiom> rules = List.of();
    private Map<Symbol, Macro> macros = Map.of();
    private int axiomsKnown = -1;

    /** Why the axioms are not stratified, or null if they are. */
    private @Nullable String obstacle;

    private @Nullable Model accepted;
    private @Nullable Model lastCandidate;
    private int level;

    /** How often triggers have given instances on this level. */
    private int rounds;

    /** No one completion suits all axioms, so they take turns. */
    private boolean stepwise;

    private int firstInstance;
    private long firstTick;

    /** {@code formulas} gives what the search has been told or asked about; {@code solver} finds a model of a formula without these axioms. */
    public QuantifierTheory(
            TermFactory terms,
            Axioms axioms,
            Budget budget,
            Supplier<List<Term>> formulas,
            Function<Term, @Nullable Model> solver) {
        this.terms = terms;
        this.axioms = axioms;
        this.budget = budget;
        this.formulas = formulas;
        this.solver = solver;
    }

    public void beginCheck() {
        formulas.get().forEach(formula -> instances.date(formula, 0));
        level = 1;
        rounds = 0;
        lastCandidate = null;
        stepwise = true;
        firstInstance = instances.all().size();
        firstTick = -1;
    }

    public void push() {
        instances.push();
    }

    public void pop() {
        instances.pop();
        lastCandidate = null;
        axiomsKnown = -1;
    }

    /** The last model that was accepted. */
    public Model model() {
        return Objects.requireNonNull(accepted);
    }

    public @Nullable Model lastCandidate() {
        return lastCandidate;
    }

    @Override
    public boolean accepts(Candidate candidate) {
        prepare();
        firstTick = firstTick < 0 ? budget.ticks() : firstTick;
        Model tables = candidate.model();
        lastCandidate = tables;
        List<Term> roots = formulas.get();
        while (true) {
            requireEffortLeft();
            Model model = tables.completed(new Completion(macros, obstacle != null && stepwise));
            KnownTerms known = new KnownTerms(
                    candidate, model, rounds > ROUNDS_BY_RELEVANCE ? null : roots, instances::generation, level - 1);
            if (obstacle != null && addMatches(candidate, known)) {
                rounds++;
                return false;
            }
            level++;
            rounds = 0;
            if (obstacle != null && known.hasLater() && level % GENERATIONS_PER_MODEL != 0) {
                continue;
            }
            stepwise = !stepwise;
            if (holdsEverywhere(candidate, known)) {
                accepted = model;
                return true;
            }
            if (candidate.isRefuted()) {
                return false;
            }
        }
    }

    private void prepare() {
        if (axiomsKnown != axioms.size()) {
            LinearTerms linear = new LinearTerms(terms, budget);
            List<Universal> universals = axioms.unsettled().stream()
                    .map(axiom -> axiom.universal(terms))
                    .toList();
            rules = universals.stream()
                    .map(axiom -> new CompiledAxiom(terms, linear, axiom))
                    .toList();
            macros = Macros.of(terms, axioms, universals);
            obstacle = Stratification.obstacle(terms, axioms);
            axiomsKnown = axioms.size();
        }
    }

    private void requireEffortLeft() {
        List<Instances.Instance> recent =
                instances.all().subList(firstInstance, instances.all().size());
        budget.report(recent.size() + " instances of quantifiers");
        if (obstacle != null
                && (level > MOST_GENERATIONS
                        || recent.size() > MOST_INSTANCES
                        || budget.ticks() - firstTick > MOST_TICKS)) {
            Map<Universal, Integer> counts = new LinkedHashMap<>(Map.of(rules.get(0).axiom, 0));
            recent.forEach(instance -> counts.merge(instance.axiom(), 1, Integer::sum));
            Map.Entry<Universal, Integer> most = Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
            throw new LimitReached("no answer after " + most.getValue() + " instances of "
                    + most.getKey().excerpt() + "; " + obstacle);
        }
    }

    private boolean addMatches(Candidate candidate, KnownTerms known) {
        List<Instances.Instance> matches = new ArrayList<>();
        for (CompiledAxiom rule : rules) {
            Set<IntTuple> seen = new HashSet<>();
            ObjIntConsumer<Term[]> collector = (binding, generation) -> {
                budget.spend(rule.disjuncts.size());
                if (seen.add(new IntTuple(
                                Stream.of(binding).mapToInt(known::value).toArray()))
                        && !rule.isSettledAt(known, binding)) {
                    matches.add(new Instances.Instance(rule.axiom, List.of(binding), generation + 1));
                }
            };
            budget.attempt(TICKS_PER_AXIOM * level, () -> {
                rule.triggers.forEach(trigger -> trigger.match(known, budget, collector));
                return rule;
            });
        }
        matches.sort(Comparator.comparingInt(Instances.Instance::generation));
        int added = 0;
        for (int i = 0; i < matches.size() && added < Math.max(MATCHES_PER_ROUND, rules.size()); i++) {
            added += instances.add(candidate, matches.get(i)) ? 1 : 0;
        }
        return added > 0;
    }

    /** Adds instances that the model makes false. Known terms are tried first, and only then is the solver asked for any values. */
    private boolean holdsEverywhere(Candidate candidate, KnownTerms known) {
        Enumerator enumerator = new Enumerator(terms, budget, known);
        List<CompiledAxiom> undecided = new ArrayList<>();
        for (CompiledAxiom rule : rules) {
            List<List<Term>> found = new ArrayList<>();
            boolean finished = budget.attempt(obstacle == null ? TICKS_TO_ENUMERATE_ALL : TICKS_PER_AXIOM, () -> {
                        enumerator.findFalse(
                                rule, obstacle == null ? FALSE_INSTANCES_IF_STRATIFIED : FALSE_INSTANCES, found);
                        return rule;
                    })
                    != null;
            found.forEach(tuple -> addFalse(candidate, rule, tuple));
            if (!found.isEmpty() || !finished || !enumerator.exhausts(rule)) {
                undecided.add(rule);
            }
        }
        if (candidate.isRefuted()) {
            return false;
        }
        undecided.removeIf(rule -> Boolean.TRUE.equals(budget.attempt(
                obstacle == null ? Long.MAX_VALUE : 10 * TICKS_PER_AXIOM * level,
                () -> isValid(candidate, known, rule))));
        if (obstacle == null && !undecided.isEmpty() && !candidate.isRefuted()) {
            obstacle = "its counterexamples have no terms";
        }
        return undecided.isEmpty();
    }

    private boolean isValid(Candidate candidate, KnownTerms known, CompiledAxiom rule) {
        Counterexample question = new Counterexample(known.model(), rule.axiom, budget);
        Model solution = solver.apply(question.formula());
        if (solution != null) {
            addFalse(candidate, rule, question.tuple(solution, known));
        }
        return solution == null;
    }

    /** Such an instance is a guess, so its terms are matched later than those of a trigger's instance would be. */
    private void addFalse(Candidate candidate, CompiledAxiom rule, List<Term> tuple) {
        int latest = tuple.stream().mapToInt(instances::generation).max().orElse(0);
        instances.add(candidate, new Instances.Instance(rule.axiom, tuple, latest + GENERATIONS_OF_A_GUESS));
    }
}
