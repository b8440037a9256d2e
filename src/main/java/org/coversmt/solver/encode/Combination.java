package org.coversmt.solver.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.model.NumberTable;
import org.coversmt.number.Rational;
import org.coversmt.refine.Candidate;
import org.coversmt.refine.Refinement;
import org.coversmt.sat.Literals;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.linear.LinearTerms;

/**
 * Joins arithmetic and congruence closure, by model-based combination (de Moura and Bjorner). A number that a function
 * takes or gives has a node as well as a value, and an equation between two such is an atom of both theories. Where a
 * model of one contradicts that of the other, the equation at fault is made such an atom, and the search goes on.
 */
final class Combination implements Refinement {
    /** The sizes to which a pop returns. */
    record Mark(int nodes, int applications, int candidates, int candidatesSeen, int joined, int lazy) {
        static final Mark EMPTY = new Mark(0, 0, 0, 0, 0, 0);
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

    /** Equations that began as atoms of the closure alone, with their literals. */
    private final TermIntMap lazy = new TermIntMap();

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

    /** The literal of an equation between applications, which arithmetic hears of only once its values contradict it. */
    int lazyEquation(Term equation) {
        lazy.put(equation, circuit.equality(nodeOf(equation.arg(0)), nodeOf(equation.arg(1))));
        return lazy.get(equation);
    }

    /** The solution of arithmetic, in which each number that it knows nothing of has the value of its class, or a new one. */
    Rational[] solution() {
        Rational[] solution = numbers.solution();
        if (lazy.size() == 0) {
            return solution;
        }
        Map<Integer, Rational> byClass = new HashMap<>();
        Set<Rational> taken = new HashSet<>();
        for (int i = 0; i < nodes.size(); i++) {
            if (!numbers.isFree(nodes.key(i))) {
                Rational value = numbers.valueOf(nodes.key(i), solution);
                byClass.putIfAbsent(circuit.closure.root(nodes.value(i)), value);
                taken.add(value);
            }
        }
        Rational next = Rational.ZERO;
        for (int i = 0; i < nodes.size(); i++) {
            if (numbers.isFree(nodes.key(i))) {
                int root = circuit.closure.root(nodes.value(i));
                while (!byClass.containsKey(root)) {
                    if (taken.add(next)) {
                        byClass.put(root, next);
                    }
                    next = next.plus(Rational.ONE);
                }
                solution[clausifier.codeOf(nodes.key(i))] = byClass.get(root);
            }
        }
        return solution;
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
    @Override
    public boolean accepts(Candidate candidate) {
        if (nodes.size() == 0) {
            return true;
        }
        budget.spend(nodes.size());
        Rational[] solution = solution();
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
        findFalseButMet(values, missing);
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

    /** Most often no two classes have the same value, and then no equation need be looked at. */
    private void findFalseButMet(int[] values, Set<Term> missing) {
        int[] classOfValue = new int[lazy.size() == 0 ? 0 : values.length + 1];
        boolean shared = false;
        for (int i = 0; i < values.length && lazy.size() > 0; i++) {
            int root = circuit.closure.root(nodes.value(i));
            shared |= classOfValue[values[i]] != 0 && classOfValue[values[i]] != root;
            classOfValue[values[i]] = root;
        }
        for (int i = 0; shared && i < lazy.size(); i++) {
            Term equation = lazy.key(i);
            if (!circuit.sat.isTrue(lazy.value(i))
                    && element(equation.arg(0), values) == element(equation.arg(1), values)) {
                missing.add(equation);
            }
        }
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
            int twin = lazy.contains(equation)
                    ? numbers.encode(equation, equation.args())
                    : circuit.equality(nodeOf(equation.arg(0)), nodeOf(equation.arg(1)));
            circuit.equateUnless(Literals.negate(circuit.trueLit), lit, twin);
            circuit.sat.prefer(Literals.withSign(lit, sign));
            circuit.sat.prefer(Literals.withSign(twin, sign));
        }
    }

    Mark mark() {
        return new Mark(
                nodes.size(), applications.size(), candidates.size(), candidatesSeen, joined.size(), lazy.size());
    }

    void forget(Mark mark) {
        lazy.truncate(mark.lazy());
        nodes.truncate(mark.nodes());
        applications.subList(mark.applications(), applications.size()).clear();
        candidates.subList(mark.candidates(), candidates.size()).clear();
        candidatesSeen = mark.candidatesSeen();
        joined.truncate(mark.joined());
    }
}
