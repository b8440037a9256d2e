package org.coversmt.solver.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.axiom.Axioms;
import org.coversmt.model.Model;
import org.coversmt.model.NumberTable;
import org.coversmt.model.Tables;
import org.coversmt.model.Values;
import org.coversmt.number.Rational;
import org.coversmt.refine.Candidate;
import org.coversmt.refine.value.Valuation;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/** Reads a model off a circuit whose search has just ended with every variable assigned. Until it is accepted, it is a candidate. */
public final class ModelReader implements Candidate {
    private final TermFactory terms;
    private final Axioms axioms;
    private final Clausifier clausifier;
    private final Circuit circuit;
    private final boolean knowsProducts;

    /** By sort, how many elements terms have had so far, in an array of one. */
    private final Map<Sort, int[]> counters = new HashMap<>();

    private final NumberTable numbers = new NumberTable();
    private final List<Term> lemmas = new ArrayList<>();
    private int @Nullable [] elementOfRoot;
    private Rational @Nullable [] solution;
    private @Nullable Values values;
    private @Nullable BitSet gates;
    private final TermIntMap numberElements = new TermIntMap();

    public ModelReader(
            TermFactory terms, Axioms axioms, Clausifier clausifier, Circuit circuit, boolean knowsProducts) {
        this.knowsProducts = knowsProducts;
        this.terms = terms;
        this.axioms = axioms;
        this.clausifier = clausifier;
        this.circuit = circuit;
    }

    @Override
    public Model model() {
        Valuation valuation = clausifier.hasStructure() ? new Valuation(this) : null;
        if (isRefuted()) {
            throw new IllegalStateException("an accepted candidate has no values");
        }
        Tables tables = new Tables(clausifier.applications().size() / 2);
        int[] arguments = {};
        for (Term application : clausifier.applications()) {
            Symbol symbol = application.symbol();
            if (valuation != null
                    && ((symbol.isStructural() && symbol.role() != Symbol.Role.SELECTOR)
                            || Valuation.isDifference(application))) {
                continue;
            }
            if (knowsProducts
                    && application.isNonlinear()
                    && (application.has(Symbol.Role.PRODUCT)
                            || !numbers.number(element(application.arg(1))).isZero())) {
                // The model computes it.
                continue;
            }
            if (application.isConstant()) {
                tables.set(symbol, valueOf(application, valuation));
                continue;
            }
            arguments = arguments.length < application.arity() ? new int[application.arity()] : arguments;
            for (int i = 0; i < application.arity(); i++) {
                arguments[i] = valueOf(application.arg(i), valuation);
            }
            tables.of(symbol).add(arguments, valueOf(application, valuation));
        }
        Model model = new Model(terms, valuation == null ? null : values(), axioms, numbers, elementCounts(), tables);
        return knowsProducts ? model : model.withFreeCalls();
    }

    private int valueOf(Term term, @Nullable Valuation valuation) {
        return valuation == null ? element(term) : valuation.of(term);
    }

    /** What the refinements have asked for. */
    public List<Term> lemmas() {
        return lemmas;
    }

    @Override
    public TermFactory terms() {
        return terms;
    }

    @Override
    public Budget budget() {
        return circuit.budget;
    }

    @Override
    public List<Term> applications() {
        return clausifier.applications();
    }

    @Override
    public List<Term> falseEquations() {
        List<Term> equations = new ArrayList<>();
        for (Term term : clausifier.encodedTerms()) {
            if (term.isEquation() && term.arg(0).sort().isStructured() && element(term) == 0) {
                equations.add(term);
            }
        }
        return equations;
    }

    @Override
    public int element(Term term) {
        if (term.sort().isNumeric()) {
            if (!numberElements.contains(term)) {
                solution = solution == null ? clausifier.solution() : solution;
                numberElements.put(term, numbers.element(clausifier.numbers().valueOf(term, solution)));
            }
            return numberElements.get(term);
        }
        if (term.sort().isWord()) {
            return wordElement(term);
        }
        int code = clausifier.codeOf(term);
        if (term.isBool()) {
            return circuit.sat.isTrue(code) ? 1 : 0;
        }
        int root = circuit.closure.root(code);
        if (term.sort().isStructured()) {
            return root;
        }
        elementOfRoot = elementOfRoot == null ? constructorsByRoot() : elementOfRoot;
        if (elementOfRoot[root] < 0) {
            int[] counter = counters.get(term.sort());
            if (counter == null) {
                counter = new int[1];
                counters.put(term.sort(), counter);
            }
            elementOfRoot[root] = counter[0]++;
        }
        return elementOfRoot[root];
    }

    private int wordElement(Term word) {
        if (!numberElements.contains(word)) {
            gates = gates == null ? clausifier.words().values() : gates;
            numberElements.put(
                    word, numbers.wordElement(word.sort(), clausifier.words().valueOf(word, gates)));
        }
        return numberElements.get(word);
    }

    private Map<Sort, Integer> elementCounts() {
        Map<Sort, Integer> counts = new HashMap<>();
        for (Map.Entry<Sort, int[]> counter : counters.entrySet()) {
            counts.put(counter.getKey(), counter.getValue()[0]);
        }
        return counts;
    }

    /** A constructor of an enumeration is a value of the closure, and so is itself the root of its class. */
    private int[] constructorsByRoot() {
        int[] elements = new int[circuit.closure.nodeCount()];
        Arrays.fill(elements, -1);
        for (Term application : clausifier.applications()) {
            if (application.isValue() && application.sort().isEnumeration()) {
                elements[clausifier.codeOf(application)] =
                        application.sort().constructorIndex(application.symbol().name());
            }
        }
        return elements;
    }

    @Override
    public NumberTable numbers() {
        return numbers;
    }

    @Override
    public Values values() {
        if (values == null) {
            for (Term application : applications()) {
                if (application.sort().isUninterpreted()) {
                    element(application);
                }
            }
            Axioms fixed = axioms.copy();
            Map<Sort, Integer> sizes = elementCounts();
            values = new Values(sort -> Model.size(fixed, sort, sizes.getOrDefault(sort, 1)));
        }
        return values;
    }

    @Override
    public boolean hasLemma(Term lemma) {
        return lemma.isTrue() || clausifier.isAsserted(lemma);
    }

    @Override
    public void addLemma(Term lemma) {
        lemmas.add(lemma);
    }

    @Override
    public boolean isRefuted() {
        return !lemmas.isEmpty();
    }
}
