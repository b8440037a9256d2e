package org.coversmt.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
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

    private final Workspace workspace;
    private final Circuit circuit;
    private final Clausifier clausifier;
    private final Premises premises;
    private final IntVector assumptionLits = new IntVector();

    /** Made at the first check under a general axiom. */
    private @Nullable QuantifierTheory quantifiers;

    /** Those of the present check, or null if they are literals. */
    private @Nullable List<Term> assumptions;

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
        premises = new Premises(workspace, clausifier);
    }

    public void add(Term formula) {
        addAll(List.of(formula));
    }

    /** Formulas that come together are preprocessed together. */
    public void addAll(List<Term> formulas) {
        beginChange();
        premises.addAll(formulas);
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
        literalOf(term);
    }

    public void push() {
        beginChange();
        premises.push();
        if (quantifiers != null) {
            quantifiers.push();
        }
        pushCircuit();
        intact = true;
    }

    public void pop() {
        closeSymmetryScope();
        popCircuit();
        premises.pop();
        if (quantifiers != null) {
            quantifiers.pop();
        }
    }

    /** Whether the formulas and the assumptions have a model. */
    public boolean check(List<Term> assumptions) {
        assume(assumptions);
        return searchToTheEnd();
    }

    /** The literal of a formula, for {@link LiteralSolver}. */
    int literalOf(Term formula) {
        beginChange();
        int lit = premises.encode(formula);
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
                : SymmetryBreaker.clausesFor(workspace.terms(), workspace.budget(), facts(), null);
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
        return premises.facts();
    }

    /** Whether it has ever been given a term of a theory that is decided by lemmas. */
    public boolean hasLemmaTheories() {
        return clausifier.hasStructure() || clausifier.hasWords() || needsGuidance();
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
            assumptionLits.add(premises.encode(assumption));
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
                needsGuidance() ? SatSolver.Outcome.CONFLICT_LIMIT : refined(conflictLimit, Integer.MAX_VALUE);
        return outcome == SatSolver.Outcome.CONFLICT_LIMIT && needsGuidance()
                ? new GuidedSearch(workspace, this).run(conflictLimit)
                : outcome;
    }

    private boolean needsGuidance() {
        return hasProducts() || premises.hasCalls();
    }

    /** It also stops early when an instance of an axiom brings calls, or the first product. */
    private SatSolver.Outcome refined(long conflictLimit, int mostRounds) {
        boolean hadProducts = hasProducts();
        int known = instancesWithCalls;
        for (int round = 0;
                round < mostRounds && hadProducts == hasProducts() && known == instancesWithCalls;
                round++) {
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
            assumptionLits.add(premises.encode(guess));
        }
        clausifier.prepareSearch();
        intact = true;
        SatSolver.Outcome outcome = refined(conflictLimit, mostRounds);
        assumptionLits.truncate(count);
        return outcome;
    }

    void addLemmas(List<Term> valid) {
        intact = false;
        premises.addLemmas(valid, true);
        intact = true;
    }

    /** What a model of the present check must satisfy. The lemmas then hold too. */
    List<Term> given() {
        return premises.given(assumptions);
    }

    /** How many rounds of instances of general axioms have had a call. */
    int instancesWithCalls() {
        return instancesWithCalls;
    }

    boolean hasProducts() {
        return premises.hasProducts() && !allowsFractions;
    }

    /** Shows the assignment to each refinement, and asserts the lemmas of the first that does not accept it. */
    private boolean isAccepted() {
        List<Refinement> refinements = clausifier.refinements();
        QuantifierTheory last = quantifiersInUse();
        if (hasProducts()) {
            products = products == null
                    ? new ProductTheory(this::given, last != null || premises.hasCalls() || assumptions == null)
                    : products;
            refinements.add(products);
        }
        if (last != null) {
            refinements.add(last);
        }
        for (Refinement refinement : refinements) {
            ModelReader candidate = candidate();
            if (!refinement.accepts(candidate)) {
                if (refinement.equals(last)) {
                    premises.addGeneralInstances(candidate.lemmas());
                    instancesWithCalls +=
                            premises.hasCalls() && candidate.lemmas().stream().anyMatch(Term::hasCalls) ? 1 : 0;
                } else {
                    premises.addLemmas(candidate.lemmas(), false);
                }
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
                    premises::roots,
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

    /** Makes the solver ready for new formulas. If the axioms have changed, old formulas get new instances. */
    private void beginChange() {
        intact = false;
        closeSymmetryScope();
        premises.addInstances();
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
