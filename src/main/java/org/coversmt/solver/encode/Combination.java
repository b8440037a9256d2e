package org.coversmt.solver.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.model.NumberTable;
import org.coversmt.number.Rational;
import org.coversmt.sat.Literals;
import org.coversmt.support.Budget;
import org.coversmt.support.IntTuple;
import org.coversmt.term.LinearTerms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;

/**
 * Joins arithmetic and congruence closure, by model-based combination (de Moura and Bjorner). A number that a function
 * takes or gives has a node as well as a value, and an equation between two such is an atom of both theories. Where a
 * model of one contradicts that of the other, the equation at fault is made such an atom, and the search goes on.
 */
final class Combination {
    /** The sizes to which a pop returns. */
    record Mark(int nodes, int applications, int candidates, int candidatesSeen, int joined) {
        static final Mark EMPTY = new Mark(0, 0, 0, 0, 0);
    }

    private final TermFactory terms;
    private final Budget budget;
    private final Clausifier clausifier;
    private final NumberEncoder numbers;
    private final Circuit circuit;
    private final TermIntMap nodes = new TermIntMap();

    /** Those that have a numeric argument. */
    private final List<Term> applications = new ArrayList<>();

    /** Numeric equations and {@code ite}. Once functions take numbers, the closure is told of these from the start. */
    private final List<Term> candidates = new ArrayList<>();

    private int candidatesSeen;
    private final TermIntMap joined = new TermIntMap();

    Combination(TermFactory terms, Clausifier clausifier, NumberEncoder numbers, Circuit circuit) {
        this.terms = terms;
        this.budget = circuit.budget;
        this.clausifier = clausifier;
        this.numbers = numbers;
        this.circuit = circuit;
    }

    int nodeOf(Term number) {
        if (!nodes.contains(number)) {
            nodes.put(number, number.isNumeral() ? circuit.closure.newValue() : circuit.closure.newLeaf());
        }
        return nodes.get(number);
    }

    /** Notes an application that takes or gives a number. */
    void addApplication(Term application, int node) {
        if (application.sort().isNumeric()) {
            nodes.put(application, node);
        }
        for (Term arg : application.args()) {
            if (arg.sort().isNumeric()) {
                applications.add(application);
                return;
            }
        }
    }

    void addCandidate(Term equationOrIte) {
        candidates.add(equationOrIte);
    }

    /** Before a search, joins the equations of the input that the closure can make use of. */
    void joinCandidates() {
        for (; !applications.isEmpty() && candidatesSeen < candidates.size(); candidatesSeen++) {
            Term candidate = candidates.get(candidatesSeen);
            if (candidate.isEquation()) {
                joinIfPlain(candidate.arg(0), candidate.arg(1));
            } else {
                joinIfPlain(candidate, candidate.arg(1));
                joinIfPlain(candidate, candidate.arg(2));
            }
        }
    }

    private void joinIfPlain(Term left, Term right) {
        if (isPlain(left) && isPlain(right)) {
            join(terms.equal(left, right), false);
        }
    }

    private boolean isPlain(Term side) {
        return side.isNumeral()
                || nodes.contains(side)
                || (clausifier.isEncoded(side) && !LinearTerms.isLinearOperator(side));
    }

    /** After a satisfiable search, tells whether the two theories agree. If they do not, it adds atoms. */
    boolean reconcile() {
        if (nodes.size() == 0) {
            return true;
        }
        budget.spend(nodes.size());
        Rational[] solution = numbers.solution();
        NumberTable table = new NumberTable();
        int[] values = new int[nodes.size()];
        Map<Integer, Integer> firstOfClass = new HashMap<>();
        Set<Term> missing = new LinkedHashSet<>();
        for (int i = 0; i < values.length; i++) {
            values[i] = table.element(numbers.valueOf(nodes.key(i), solution));
            Integer first = firstOfClass.putIfAbsent(circuit.closure.root(nodes.value(i)), i);
            if (first != null && values[first] != values[i]) {
                missing.add(terms.equal(nodes.key(first), nodes.key(i)));
            }
        }
        Map<IntTuple, Term> byArguments = new HashMap<>();
        for (Term application : applications) {
            int[] key = new int[application.arity() + 1];
            for (int i = 0; i < application.arity(); i++) {
                key[i] = element(application.arg(i), values);
            }
            key[application.arity()] = application.symbol().serial();
            Term twin = byArguments.putIfAbsent(new IntTuple(key), application);
            if (twin != null && element(twin, values) != element(application, values)) {
                equateArguments(twin, application, missing);
            }
        }
        int joinedBefore = joined.size();
        for (Term equation : missing) {
            join(equation, true);
        }
        // A fraction can make two integers equal whose equation is false, and no atom would change that.
        if (!missing.isEmpty() && joined.size() == joinedBefore && !numbers.allowsFractions()) {
            throw new IllegalStateException("the theories disagree on an equation that both have");
        }
        return joined.size() == joinedBefore;
    }

    private void equateArguments(Term first, Term second, Set<Term> missing) {
        for (int i = 0; i < first.arity(); i++) {
            Term one = first.arg(i);
            Term other = second.arg(i);
            if (one.sort().isNumeric()
                    && circuit.closure.root(nodes.get(one)) != circuit.closure.root(nodes.get(other))) {
                missing.add(terms.equal(one, other));
            }
        }
    }

    private int element(Term term, int[] values) {
        if (term.sort().isNumeric()) {
            return values[nodes.indexOf(term)];
        }
        int code = clausifier.codeOf(term);
        return !term.isBool() ? circuit.closure.root(code) : circuit.sat.isTrue(code) ? 1 : 0;
    }

    /** Makes an equation an atom of both theories, which the search will first try with the given sign. */
    private void join(Term equation, boolean sign) {
        circuit.sat.retractDecisions();
        int lit = clausifier.encode(equation);
        if (equation.isEquation() && joined.add(equation)) {
            clausifier.encode(equation.arg(0));
            clausifier.encode(equation.arg(1));
            int twin = circuit.equality(nodeOf(equation.arg(0)), nodeOf(equation.arg(1)));
            circuit.equateUnless(Literals.negate(circuit.trueLit), lit, twin);
            circuit.sat.prefer(Literals.withSign(lit, sign));
            circuit.sat.prefer(Literals.withSign(twin, sign));
        }
    }

    Mark mark() {
        return new Mark(nodes.size(), applications.size(), candidates.size(), candidatesSeen, joined.size());
    }

    void forget(Mark mark) {
        nodes.truncate(mark.nodes());
        applications.subList(mark.applications(), applications.size()).clear();
        candidates.subList(mark.candidates(), candidates.size()).clear();
        candidatesSeen = mark.candidatesSeen();
        joined.truncate(mark.joined());
    }
}
