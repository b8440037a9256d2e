package org.coversmt.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.axiom.Instantiator;
import org.coversmt.solver.encode.Clausifier;
import org.coversmt.solver.encode.Inputs;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The formulas of a {@link GroundSolver} by scope. It passes each to the clausifier, with the instances of axioms that it calls for. */
final class Premises {
    private record Scope(
            int facts, int assumed, Instantiator.Mark instantiated, int factsInstantiated, int assumedInstantiated) {}

    private final Workspace workspace;
    private final Clausifier clausifier;
    private final Instantiator instantiator;
    private final List<Term> facts = new ArrayList<>();

    /** The terms that have been encoded without being asserted. */
    private final List<Term> assumed = new ArrayList<>();

    private final List<Scope> scopes = new ArrayList<>();

    /** The places among the facts of those that hold in any model. */
    private final BitSet lemmas = new BitSet();

    // How many of the formulas the instantiator has seen. It is shown none until there are axioms.
    private int factsInstantiated;
    private int assumedInstantiated;

    // Whether there has ever been such a term.
    private boolean hasProducts;
    private boolean hasCalls;

    Premises(Workspace workspace, Clausifier clausifier) {
        this.workspace = workspace;
        this.clausifier = clausifier;
        instantiator = new Instantiator(workspace.terms(), workspace.axioms(), workspace.budget());
    }

    /** Formulas that come together are preprocessed together. */
    void addAll(List<Term> formulas) {
        Inputs.prepare(workspace.terms(), clausifier, formulas);
        for (Term formula : formulas) {
            add(formula);
        }
        addInstances();
    }

    /** Adds instances of general axioms, which a model must be seen to satisfy. */
    void addGeneralInstances(List<Term> instances) {
        for (Term instance : instances) {
            add(instance);
        }
        addInstances();
    }

    /** Adds formulas that hold in any model. A theory's lemmas name the terms of the clausifier, and so are not to be {@code rewritten}. */
    void addLemmas(List<Term> valid, boolean rewritten) {
        int first = facts.size();
        for (Term lemma : valid) {
            add(lemma, rewritten ? Inputs.normal(clausifier, lemma) : lemma);
        }
        lemmas.set(first, facts.size());
        addInstances();
    }

    /** The code of a term of which nothing is asserted. */
    int encode(Term term) {
        Term normal = Inputs.normal(clausifier, term);
        if (!clausifier.isEncoded(normal)) {
            assumed.add(term);
            expect(term);
            addInstances();
        }
        return clausifier.encode(normal);
    }

    /** If the axioms have changed, old formulas get new instances too. */
    void addInstances() {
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
            add(instance);
        }
        factsInstantiated = facts.size();
    }

    private void add(Term formula) {
        add(formula, Inputs.normal(clausifier, formula));
    }

    private void add(Term formula, Term encoded) {
        workspace.budget().spend(1);
        lemmas.clear(facts.size());
        facts.add(formula);
        expect(formula);
        clausifier.assertFormula(encoded);
    }

    private void expect(Term term) {
        clausifier.expect(term);
        hasProducts |= term.hasProducts() && workspace.knowsProducts();
        hasCalls |= term.hasCalls() && workspace.knowsProducts();
    }

    void push() {
        scopes.add(
                new Scope(facts.size(), assumed.size(), instantiator.mark(), factsInstantiated, assumedInstantiated));
    }

    void pop() {
        Scope scope = scopes.remove(scopes.size() - 1);
        facts.subList(scope.facts(), facts.size()).clear();
        assumed.subList(scope.assumed(), assumed.size()).clear();
        instantiator.forget(scope.instantiated());
        factsInstantiated = scope.factsInstantiated();
        assumedInstantiated = scope.assumedInstantiated();
    }

    List<Term> facts() {
        return Collections.unmodifiableList(facts);
    }

    /** Every term that the solver knows is within one of these. */
    List<Term> roots() {
        return Stream.concat(facts.stream(), assumed.stream()).toList();
    }

    /** What a model must satisfy under some assumptions, or for null under any. The lemmas then hold too. */
    List<Term> given(@Nullable List<Term> assumptions) {
        Stream<Term> own = IntStream.range(0, facts.size())
                .filter(place -> !lemmas.get(place))
                .mapToObj(facts::get);
        return Stream.concat(own, (assumptions == null ? assumed : assumptions).stream())
                .toList();
    }

    boolean hasProducts() {
        return hasProducts;
    }

    boolean hasCalls() {
        return hasCalls;
    }
}
