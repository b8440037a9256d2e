package org.coversmt.solver.encode;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.coversmt.axiom.Axioms;
import org.coversmt.model.Model;
import org.coversmt.model.NumberTable;
import org.coversmt.number.Rational;
import org.coversmt.support.IntTuple;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** Reads a model off a circuit whose search has just ended with every variable assigned. */
public final class ModelReader {
    private final Clausifier clausifier;
    private final Circuit circuit;
    private final Map<Sort, Integer> elementCounts = new HashMap<>();
    private final int[] elementOfRoot;
    private final NumberTable numbers = new NumberTable();
    private Rational @Nullable [] solution;

    private ModelReader(Clausifier clausifier, Circuit circuit) {
        this.clausifier = clausifier;
        this.circuit = circuit;
        elementOfRoot = new int[circuit.closure.nodeCount()];
        Arrays.fill(
                elementOfRoot, -1); // A constructor is a value of the closure, and so is itself the root of its class.
        for (Term application : clausifier.applications()) {
            if (application.isValue() && application.sort().isEnumeration()) {
                elementOfRoot[clausifier.codeOf(application)] =
                        application.sort().constructorIndex(application.symbol().name());
            }
        }
    }

    public static Model read(Axioms axioms, Clausifier clausifier, Circuit circuit) {
        ModelReader reader = new ModelReader(clausifier, circuit);
        Map<Symbol, Integer> constants = new HashMap<>();
        Map<Symbol, Map<IntTuple, Integer>> tables = new HashMap<>();
        for (Term application : clausifier.applications()) {
            Symbol symbol = application.symbol();
            if (application.isConstant()) {
                constants.put(symbol, reader.valueOf(application));
                continue;
            }
            int[] arguments = new int[application.arity()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = reader.valueOf(application.arg(i));
            }
            tables.computeIfAbsent(symbol, unused -> new LinkedHashMap<>())
                    .put(new IntTuple(arguments), reader.valueOf(application));
        }
        return new Model(axioms, reader.numbers, reader.elementCounts, constants, tables);
    }

    private int valueOf(Term term) {
        if (term.sort().isNumeric()) {
            solution = solution == null ? clausifier.numbers().solution() : solution;
            return numbers.element(clausifier.numbers().valueOf(term, solution));
        }
        int code = clausifier.codeOf(term);
        if (term.isBool()) {
            return circuit.sat.isTrue(code) ? 1 : 0;
        }
        int root = circuit.closure.root(code);
        if (elementOfRoot[root] < 0) {
            elementOfRoot[root] = nextElement(term.sort());
        }
        return elementOfRoot[root];
    }

    private int nextElement(Sort sort) {
        int element = elementCounts.getOrDefault(sort, 0);
        elementCounts.put(sort, element + 1);
        return element;
    }
}
