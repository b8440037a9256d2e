package org.coversmt.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.axiom.Instantiator;
import org.coversmt.model.Model;
import org.coversmt.refine.Refinement;
import org.coversmt.refine.product.ProductTheory;
import org.coversmt.refine.quantifier.QuantifierTheory;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SatSolver;
import org.coversmt.solver.encode.Circuit;
import org.coversmt.solver.encode.Clausifier;
import org.coversmt.solver.encode.Inputs;
import org.coversmt.solver.encode.ModelReader;
import org.coversmt.solver.encode.WordCases;
import org.coversmt.solver.preprocess.Diamonds;
import org.coversmt.solver.preprocess.SymmetryBreaker;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Decides quantifier-free formulas modulo the axioms of a workspace, incrementally. The terms given to it must stay
 * live, and the axioms in force, until the scope in which it first used them is popped.
 *
 * <p>After {@link LimitReached} or lack of memory it is usable only if {@link #isIntact} says so.
 */
public final class GroundSolver {
    // Looking for symmetry or diamonds reads the whole formula, so it waits until the search has cost as much.
    private static final int CONFLICTS_BEFORE_SYMMETRY = 30;

    private static final int CONFLICTS_BEFORE_PROBING = 500;
    private static final int TERMS_PER_EXTRA_CONFLICT = 200;

    private static final int CONFLICTS_PER_PROBE = 20;

    private record Scope(
            int facts, int assumed, Instantiator.Mark instantiated, int factsInstantiated, int assumedInstantiated) {}

    private final Workspace workspace;
    private final Circuit circuit;
    private final Clausifier clausifier;
    private final List<Term> facts = new ArrayList<>();
    private final List<Term> assumed = new ArrayList<>();
    private final List<Scope> scopes = new ArrayList<>();
    private final IntVector assumptionLits = new IntVector();
    private final Instantiator instantiator;

    // How many of the formulas the instantiator has seen. It is shown none until there are axioms.
    private int factsInstantiated;
    private int assumedInstantiated;

    /** Made at the first check under a general axiom. */
    private @Nullable QuantifierTheory quantifiers;

    /** The places among the facts of those that hold in any model; and the assumptions of the present check, or null if they are literals. */
    private final BitSet lemmas = new BitSet();

    private @Nullable List<Term> assumptions;

    // Whether it has ever been given such a term.
    private boolean hasProducts;
    private boolean hasCalls;
    private int instancesWithCalls;
    private @Nullable ProductTheory products;

    private boolean allowsFractions;
    private boolean symmetryScopeOpen;
    private boolean intact = true;

    public GroundSolver(Workspace workspace) {
        this(workspace, 0);
    }

    public GroundSolver(Workspace workspace, int seed) {
        this.workspace = workspace;
        circuit = new Circuit(workspace.budget(), workspace.statistics(), seed);
        clausifier = new Clausifier(workspace.terms(), circuit);
        instantiator = new Instantiator(workspace.terms(), workspace.axioms(), workspace.budget());
    }

    public void add(Term formula) {
        addAll(List.of(formula));
    }

    /** Formulas that come together are preprocessed together. */
    public void addAll(List<Term> formulas) {
        beginChange();
        Inputs.prepare(workspace.terms(), clausifier, formulas);
        for (Term formula : formulas) {
            addFact(formula);
        }
        addInstances();
        intact = true;
    }

    /**
     * Spares the search for integers, by accepting fractions for them. A refutation is still right, but a model may be
     * none.
     */
    public void allowFractions() {
        clausifier.numbers().allowFractions();
        allowsFractions = true;
    }

    /** Gives a term a value in models, consistent with the rest, without saying anything of it. */
    public void mention(Term term) {
        beginChange();
        encode(term);
        intact = true;
    }

    public void push() {
        beginChange();
        scopes.add(
                new Scope(facts.size(), assumed.size(), instantiator.mark(), factsInstantiated, assumedInstantiated));
        if (quantifiers != null) {
            quantifiers.push();
        }
        pushCircuit();
        intact = true;
    }

    public void pop() {
        closeSymmetryScope();
        popCircuit();
        Scope scope = scopes.remove(scopes.size() - 1);
        facts.subList(scope.facts(), facts.size()).clear();
        assumed.subList(scope.assumed(), assumed.size()).clear();
        instantiator.forget(scope.instantiated());
        if (quantifiers != null) {
            quantifiers.pop();
        }
        factsInstantiated = scope.factsInstantiated();
        assumedInstantiated = scope.assumedInstantiated();
    }

    /** Whether the formulas and the assumptions have a model. */
    public boolean check(List<Term> assumptions) {
        assume(assumptions);
        return searchToTheEnd();
    }

    /** The literal of a formula, for {@link LiteralSolver}. */
    int literalOf(Term formula) {
        beginChange();
        int lit = encode(formula);
        intact = true;
        return lit;
    }

    boolean check(IntVector lits) {
        assume(List.of());
        assumptions = null;
        for (int i = 0; i < lits.size(); i++) {
            assumptionLits.add(lits.get(i));
        }
        return search(Long.MAX_VALUE) == SatSolver.Outcome.SATISFIABLE;
    }

    SatSolver sat() {
        return circuit.sat;
    }

    /** Whether a search of bounded length shows that they have none. */
    public boolean refutesQuickly(List<Term> assumptions, long conflictLimit) {
        return checkBriefly(assumptions, conflictLimit) == SatSolver.Outcome.UNSATISFIABLE;
    }

    public SatSolver.Outcome checkBriefly(List<Term> assumptions, long conflictLimit) {
        assume(assumptions);
        return search(conflictLimit);
    }

    /** As {@link #check} without assumptions, where nothing can tell interchangeable constants apart. */
    public boolean checkBreakingSymmetry() {
        assume(List.of());
        SatSolver.Outcome outcome = searchBriefly(CONFLICTS_BEFORE_SYMMETRY);
        if (outcome != SatSolver.Outcome.CONFLICT_LIMIT) {
            return outcome == SatSolver.Outcome.SATISFIABLE;
        }
        // Lemmas must outlast the scope of the symmetry, and neither constructors nor the constants of axioms are
        // interchangeable.
        List<Term> clauses = hasLemmaTheories() || quantifiersInUse() != null
                ? List.of()
                : SymmetryBreaker.clausesFor(workspace.terms(), workspace.budget(), facts, null);
        if (!clauses.isEmpty()) {
            intact = false;
            pushCircuit();
            symmetryScopeOpen = true;
            for (Term clause : clauses) {
                clausifier.assertFormula(clause);
            }
            intact = true;
        }
        if (searchToTheEnd()) {
            return true;
        }
        closeSymmetryScope();
        circuit.sat.addClause();
        return false;
    }

    /** The model found by the last check, with nothing changed since. */
    public Model model() {
        QuantifierTheory checked = quantifiersInUse();
        return checked != null ? checked.model() : candidate().model();
    }

    private ModelReader candidate() {
        return new ModelReader(workspace.terms(), workspace.axioms(), clausifier, circuit, workspace.knowsProducts());
    }

    /** The last model that the general axioms were held against in the present check, or null. */
    public @Nullable Model lastCandidate() {
        return quantifiers == null ? null : quantifiers.lastCandidate();
    }

    /** Those assumptions of the last check that it needed for its refutation, in their order. */
    public List<Term> failed(List<Term> assumptions) {
        IntVector failedLits = circuit.sat.failedAssumptions();
        BitSet unclaimed = new BitSet();
        for (int i = 0; i < failedLits.size(); i++) {
            unclaimed.set(failedLits.get(i));
        }
        List<Term> failed = new ArrayList<>();
        for (Term assumption : assumptions) {
            int lit = clausifier.codeOf(Inputs.normal(clausifier, assumption));
            if (unclaimed.get(lit)) {
                unclaimed.clear(lit);
                failed.add(assumption);
            }
        }
        return failed;
    }

    /** The formulas that it has been given, and the lemmas and instances that it has added to them. */
    public List<Term> facts() {
        return Collections.unmodifiableList(facts);
    }

    /** Whether it has ever been given a term of a theory that is decided by lemmas. */
    public boolean hasLemmaTheories() {
        return clausifier.hasStructure() || clausifier.hasWords() || hasProducts || hasCalls;
    }

    public boolean isIntact() {
        return intact;
    }

    private void assume(List<Term> formulas) {
        beginChange();
        assumptions = formulas;
        products = null;
        assumptionLits.clear();
        for (Term assumption : formulas) {
            assumptionLits.add(encode(assumption));
        }
        QuantifierTheory theory = quantifiersInUse();
        if (theory != null) {
            theory.beginCheck();
        }
        clausifier.prepareSearch();
        intact = true;
    }

    private SatSolver.Outcome searchBriefly(int conflicts) {
        return search(conflicts + (long) clausifier.encodedTerms().size() / TERMS_PER_EXTRA_CONFLICT);
    }

    private SatSolver.Outcome search(long conflictLimit) {
        SatSolver.Outcome outcome =
                hasProducts || hasCalls ? SatSolver.Outcome.CONFLICT_LIMIT : refined(conflictLimit, Integer.MAX_VALUE);
        return outcome == SatSolver.Outcome.CONFLICT_LIMIT && (hasProducts || hasCalls)
                ? new GuidedSearch(workspace, this).run(conflictLimit)
                : outcome;
    }

    /** It also stops early when an instance of an axiom brings calls, or the first product. */
    private SatSolver.Outcome refined(long conflictLimit, int mostRounds) {
        boolean hadProducts = hasProducts;
        int known = instancesWithCalls;
        for (int round = 0; round < mostRounds && hadProducts == hasProducts && known == instancesWithCalls; round++) {
            SatSolver.Outcome outcome = circuit.sat.solve(assumptionLits, conflictLimit);
            intact = false;
            boolean agreed = outcome != SatSolver.Outcome.SATISFIABLE || isAccepted();
            intact = true;
            if (agreed) {
                return outcome;
            }
        }
        return SatSolver.Outcome.CONFLICT_LIMIT;
    }

    /** The present check under further assumptions, within so many rounds of lemmas. */
    SatSolver.Outcome searchUnder(List<Term> guesses, long conflictLimit, int mostRounds) {
        int count = assumptionLits.size();
        intact = false;
        for (Term guess : guesses) {
            assumptionLits.add(encode(guess));
        }
        clausifier.prepareSearch();
        intact = true;
        SatSolver.Outcome outcome = refined(conflictLimit, mostRounds);
        assumptionLits.truncate(count);
        return outcome;
    }

    void addLemmas(List<Term> valid) {
        intact = false;
        int first = facts.size();
        valid.forEach(this::addFact);
        lemmas.set(first, facts.size());
        addInstances();
        intact = true;
    }

    /** What a model of the present check must satisfy. The lemmas then hold too. */
    List<Term> given() {
        Stream<Term> own = IntStream.range(0, facts.size())
                .filter(place -> !lemmas.get(place))
                .mapToObj(facts::get);
        return Stream.concat(own, (assumptions == null ? assumed : assumptions).stream())
                .toList();
    }

    /** How many instances of general axioms have had a call. */
    int instancesWithCalls() {
        return instancesWithCalls;
    }

    boolean hasProducts() {
        return hasProducts;
    }

    /** Shows the assignment to each refinement, and asserts the lemmas of the first that does not accept it. */
    private boolean isAccepted() {
        List<Refinement> refinements = clausifier.refinements();
        QuantifierTheory last = quantifiersInUse();
        if (hasProducts) {
            products = products == null
                    ? new ProductTheory(this::given, last != null || hasCalls || assumptions == null)
                    : products;
            refinements.add(products);
        }
        if (last != null) {
            refinements.add(last);
        }
        for (Refinement refinement : refinements) {
            ModelReader candidate = candidate();
            if (!refinement.accepts(candidate)) {
                int first = facts.size();
                for (Term lemma : candidate.lemmas()) {
                    addFact(lemma, refinement.equals(last) ? Inputs.normal(clausifier, lemma) : lemma);
                    instancesWithCalls += hasCalls && refinement.equals(last) && lemma.hasCalls() ? 1 : 0;
                }
                lemmas.set(first, facts.size(), !refinement.equals(last));
                addInstances();
                clausifier.prepareSearch();
                return false;
            }
        }
        return true;
    }

    /** A model with fractions for integers is none anyway, so it is not held against general axioms. */
    private @Nullable QuantifierTheory quantifiersInUse() {
        if (workspace.axioms().general().isEmpty() || allowsFractions) {
            return null;
        }
        if (quantifiers == null) {
            quantifiers = new QuantifierTheory(
                    workspace.terms(),
                    workspace.axioms(),
                    workspace.budget(),
                    () -> Stream.concat(facts.stream(), assumed.stream()).toList(),
                    workspace::modelWithoutAssertions);
        }
        return quantifiers;
    }

    private boolean searchToTheEnd() {
        SatSolver.Outcome outcome = searchBriefly(CONFLICTS_BEFORE_PROBING);
        if (outcome == SatSolver.Outcome.CONFLICT_LIMIT) {
            probeDiamonds();
            WordCases.probe(workspace.terms(), clausifier, circuit.sat, assumptionLits);
            outcome = search(Long.MAX_VALUE);
        }
        return outcome == SatSolver.Outcome.SATISFIABLE;
    }

    /** Assumes in turn that the ends of each diamond differ. If they cannot, the search learns that, and keeps it. */
    private void probeDiamonds() {
        for (Term shortcut : Diamonds.shortcuts(workspace.terms(), clausifier.encodedTerms())) {
            intact = false;
            assumptionLits.add(Literals.negate(clausifier.encode(shortcut)));
            intact = true;
            circuit.sat.solve(assumptionLits, CONFLICTS_PER_PROBE);
            assumptionLits.pop();
        }
    }

    private int encode(Term term) {
        Term normal = Inputs.normal(clausifier, term);
        if (!clausifier.isEncoded(normal)) {
            assumed.add(term);
            expect(term);
            addInstances();
        }
        return clausifier.encode(normal);
    }

    /** Makes the solver ready for new formulas. If the axioms have changed, old formulas get new instances. */
    private void beginChange() {
        intact = false;
        closeSymmetryScope();
        addInstances();
    }

    private void addInstances() {
        if (workspace.axioms().isEmpty()) {
            return;
        }
        List<Term> instances =
                new ArrayList<>(instantiator.hasNewAxioms() ? instantiator.instancesOfNewAxioms() : List.of());
        for (; factsInstantiated < facts.size(); factsInstantiated++) {
            instances.addAll(instantiator.instancesFor(facts.get(factsInstantiated)));
        }
        for (; assumedInstantiated < assumed.size(); assumedInstantiated++) {
            instances.addAll(instantiator.instancesFor(assumed.get(assumedInstantiated)));
        }
        for (Term instance : instances) {
            addFact(instance);
        }
        factsInstantiated = facts.size();
    }

    private void addFact(Term formula) {
        addFact(formula, Inputs.normal(clausifier, formula));
    }

    private void addFact(Term formula, Term encoded) {
        workspace.budget().spend(1);
        lemmas.clear(facts.size());
        facts.add(formula);
        expect(formula);
        clausifier.assertFormula(encoded);
    }

    private void expect(Term term) {
        clausifier.expect(term);
        hasProducts |= term.hasProducts() && workspace.knowsProducts() && !allowsFractions;
        hasCalls |= term.hasCalls() && workspace.knowsProducts();
    }

    private void closeSymmetryScope() {
        if (symmetryScopeOpen) {
            symmetryScopeOpen = false;
            popCircuit();
        }
    }

    private void pushCircuit() {
        circuit.sat.push();
        clausifier.push();
    }

    private void popCircuit() {
        circuit.sat.pop();
        clausifier.pop();
    }
}
