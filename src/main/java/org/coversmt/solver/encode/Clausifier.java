package org.coversmt.solver.encode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.euf.CongruenceClosure;
import org.coversmt.number.Rational;
import org.coversmt.refine.Refinement;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SatSolver;
import org.coversmt.solver.preprocess.CommonEqualities;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * Encodes quantifier-free terms in a circuit: a formula as a literal (Tseitin), a number by a {@link NumberEncoder}, a word by a {@link WordEncoder},
 * any other term as a node.
 */
public final class Clausifier extends OperandWalker {

    private record Scope(
            int encoded,
            int argumentNodes,
            int asserted,
            int applications,
            int sortsWithValues,
            int commonEqualities,
            NumberEncoder.Mark numbers,
            Combination.Mark combination) {}

    private final TermFactory terms;
    private final Budget budget;

    private final Circuit circuit;
    private final SatSolver sat;
    private final CommonEqualities commonEqualities;

    /** Literals and nodes. Negations are not keys. */
    private final TermIntMap encoded = new TermIntMap();

    private final TermIntMap argumentNodes = new TermIntMap();
    private final TermIntMap asserted = new TermIntMap();
    private final List<Term> applications = new ArrayList<>();
    private final List<Sort> sortsWithValues = new ArrayList<>();
    private final Set<Sort> hasValues = new HashSet<>();
    private final List<Scope> scopes = new ArrayList<>();
    private final List<Term> pendingFacts = new ArrayList<>();
    private final IntVector scratch = new IntVector();

    // Made with the first number, so that other formulas pay nothing for them.
    private @Nullable NumberEncoder numbers;
    private @Nullable Combination combination;
    private @Nullable WordEncoder words;
    private boolean hasStructure;

    public Clausifier(TermFactory terms, Circuit circuit) {
        this.terms = terms;
        this.budget = circuit.budget;
        this.circuit = circuit;
        this.sat = circuit.sat;
        this.commonEqualities = new CommonEqualities(terms);
        encoded.put(terms.bool(true), circuit.trueLit);
        encoded.put(terms.bool(false), Literals.negate(circuit.trueLit));
    }

    public NumberEncoder numbers() {
        if (numbers == null) {
            numbers = new NumberEncoder(terms, this, circuit);
        }
        return numbers;
    }

    WordEncoder words() {
        if (words == null) {
            words = new WordEncoder(terms, this, circuit, scopes.size());
        }
        return words;
    }

    public boolean hasWords() {
        return words != null;
    }

    private Combination combination() {
        if (combination == null) {
            combination = new Combination(terms, this, numbers(), circuit);
        }
        return combination;
    }

    /**
     * Solves numeric equations and notes bounds among formulas that are about to be asserted, while their variables are still unused.
     */
    public void solveEquations(List<Term> formulas) {
        sat.retractDecisions();
        int firstVariable =
                scopes.isEmpty() ? 0 : scopes.get(scopes.size() - 1).numbers().variables();
        List<Term> conjuncts = Junctions.conjuncts(terms, formulas);
        for (Term conjunct : conjuncts) {
            if (conjunct.isEquation() && conjunct.isComparison() && !isEncoded(conjunct)) {
                numbers().solve(conjunct, firstVariable);
            }
        }
        if (conjuncts.size() >= 2 * BinarySums.FEWEST_INTEGERS) {
            numbers().noteBounds(conjuncts, firstVariable);
        }
    }

    /** Hears of a term before it is encoded. */
    public void expect(Term term) {
        hasStructure |= term.hasStructure();
    }

    /** The values of the variables of arithmetic, after a satisfiable search. */
    Rational[] solution() {
        return combination == null ? numbers().solution() : combination.solution();
    }

    public void prepareSearch() {
        if (combination != null) {
            combination.joinCandidates();
        }
    }

    /** The theories that the formulas need, in the order in which they see a candidate. */
    public List<Refinement> refinements() {
        List<Refinement> needed = new ArrayList<>();
        if (combination != null) {
            needed.add(combination);
        }
        if (words != null) {
            words.addRefinements(needed);
        }
        if (hasStructure) {
            needed.addAll(StructuredTheories.all());
        }
        return needed;
    }

    /** Whether an array or a datatype has ever been encoded. */
    public boolean hasStructure() {
        return hasStructure;
    }

    List<Term> assertedFormulas() {
        return asserted.keys();
    }

    boolean isAsserted(Term formula) {
        return asserted.contains(formula);
    }

    public void assertFormula(Term formula) {
        sat.retractDecisions();
        pendingFacts.add(formula);
        while (!pendingFacts.isEmpty()) {
            Term fact = pendingFacts.remove(pendingFacts.size() - 1);
            if (!asserted.add(fact)) {
                continue;
            }
            if (Junctions.is(Kind.AND, fact)) {
                List<Term> conjuncts = Junctions.unsharedOperands(terms, Kind.AND, fact);
                Collections.reverse(conjuncts);
                pendingFacts.addAll(conjuncts);
            } else if (Junctions.is(Kind.OR, fact)) {
                List<Term> disjuncts = Junctions.unsharedOperands(terms, Kind.OR, fact);
                sat.addClause(encodeAll(disjuncts));
                pendingFacts.addAll(commonEqualities.of(fact, disjuncts));
            } else if (fact.kind() == Kind.DISTINCT) {
                assertDistinct(fact);
            } else if (fact.kind() == Kind.EQUAL && !fact.isEquation()) {
                IntVector sides = encodeAll(fact.args());
                circuit.equateUnless(Literals.negate(circuit.trueLit), sides.get(0), sides.get(1));
            } else {
                sat.addClause(encode(fact));
            }
        }
    }

    public boolean isEncoded(Term term) {
        return encoded.contains(term.atom());
    }

    /** The literal of a formula or the node of another term, made if need be. */
    public int encode(Term term) {
        if (!isEncoded(term)) {
            sat.retractDecisions();
            walk(term);
        }
        return codeOf(term);
    }

    /** The literal or node of a term that has been encoded. */
    public int codeOf(Term term) {
        return Literals.withSign(encoded.get(term.atom()), !term.isNegation());
    }

    /** The applications that have been encoded, constants included, arguments first. */
    List<Term> applications() {
        return applications;
    }

    public List<Term> encodedTerms() {
        return encoded.keys();
    }

    public void push() {
        if (words != null) {
            words.push();
        }
        scopes.add(new Scope(
                encoded.size(),
                argumentNodes.size(),
                asserted.size(),
                applications.size(),
                sortsWithValues.size(),
                commonEqualities.mark(),
                numbers == null ? NumberEncoder.Mark.EMPTY : numbers.mark(),
                combination == null ? Combination.Mark.EMPTY : combination.mark()));
    }

    public void pop() {
        Scope scope = scopes.remove(scopes.size() - 1);
        encoded.truncate(scope.encoded());
        argumentNodes.truncate(scope.argumentNodes());
        asserted.truncate(scope.asserted());
        applications.subList(scope.applications(), applications.size()).clear();
        while (sortsWithValues.size() > scope.sortsWithValues()) {
            hasValues.remove(sortsWithValues.remove(sortsWithValues.size() - 1));
        }
        commonEqualities.forget(scope.commonEqualities());
        if (words != null) {
            words.pop();
        }
        if (numbers != null) {
            numbers.forget(scope.numbers());
            combination().forget(scope.combination());
        }
    }

    @Override
    protected @Nullable List<Term> enter(Term term) {
        Term atom = term.atom();
        if (encoded.contains(atom)) {
            return null;
        }
        if (WordEncoder.takes(atom)) {
            return words().operands(atom);
        }
        if (isArithmetic(atom)) {
            return isLazy(atom) ? atom.args() : numbers().operands(atom);
        }
        return atom.kind() == Kind.DISTINCT && Distincts.isSpelledOut(atom)
                ? pairwiseDisequalities(atom)
                : Junctions.flattenedArguments(terms, atom);
    }

    @Override
    protected void leave(Term term, List<Term> operands) {
        budget.spend(operands.size());
        Term atom = term.atom();
        if (isLazy(atom) || WordEncoder.takes(atom)) {
            encoded.put(atom, isLazy(atom) ? combination().lazyEquation(atom) : words().encode(atom, operands));
            return;
        }
        if (isArithmetic(atom)) {
            encoded.put(atom, numbers().encode(atom, operands));
            if (atom.isEquation() || atom.kind() == Kind.ITE) {
                combination().addCandidate(atom);
            }
            return;
        }
        int code =
                switch (atom.kind()) {
                    case APPLY -> application(atom);
                    case AND -> conjunction(operands);
                    case OR, IMPLIES -> circuit.or(codesOf(operands));
                    case XOR -> Literals.negate(circuit.iff(argumentCode(atom, 0), argumentCode(atom, 1)));
                    case EQUAL ->
                        atom.isEquation()
                                ? circuit.equality(argumentCode(atom, 0), argumentCode(atom, 1))
                                : circuit.iff(argumentCode(atom, 0), argumentCode(atom, 1));
                    case DISTINCT ->
                        Distincts.isSpelledOut(atom)
                                ? conjunction(operands)
                                : Distincts.literal(terms, circuit, atom, codesOf(atom.args()));
                    case ITE ->
                        atom.isBool()
                                ? circuit.ite(argumentCode(atom, 0), argumentCode(atom, 1), argumentCode(atom, 2))
                                : circuit.choice(argumentCode(atom, 0), argumentCode(atom, 1), argumentCode(atom, 2));
                    default -> throw new IllegalStateException("cannot encode " + atom.kind());
                };
        encoded.put(atom, code);
        if (Junctions.is(Kind.OR, atom)) {
            for (Term equation : commonEqualities.of(atom, operands)) {
                sat.addClause(Literals.negate(code), encode(equation));
            }
        }
    }

    private static boolean isArithmetic(Term atom) {
        return atom.hasNumbers() && (atom.isComparison() || (atom.sort().isNumeric() && !atom.isApplication()));
    }

    /** Indexes and elements are mostly just compared, so beside arrays and datatypes arithmetic hears of that only if it must. */
    private boolean isLazy(Term atom) {
        return hasStructure
                && atom.isEquation()
                && atom.isComparison()
                && atom.arg(0).isApplication()
                && atom.arg(1).isApplication();
    }

    private int application(Term term) {
        applications.add(term);
        if (term.hasWords()) {
            words().addApplication(term);
        }
        CongruenceClosure closure = circuit.closure;
        if (term.isConstant()) {
            if (term.isBool() || term.hasNumbers()) {
                return term.isBool() ? sat.newInput() : numbers().newVariable(term.sort());
            }
            return term.isValue() ? closure.newValue() : closure.newLeaf();
        }
        scratch.clear();
        for (int i = 0; i < term.arity(); i++) {
            Term arg = term.arg(i);
            if (arg.isBool() && !argumentNodes.contains(arg)) {
                argumentNodes.put(arg, circuit.nodeOf(codeOf(arg)));
            }
            scratch.add(
                    arg.isBool()
                            ? argumentNodes.get(arg)
                            : arg.sort().isNumeric() ? combination().nodeOf(arg) : codeOf(arg));
        }
        int node = closure.newApplication(term.symbol().serial(), scratch);
        if (term.hasNumbers()) {
            combination().addApplication(term, node);
        }
        return term.isBool()
                ? circuit.atom(node)
                : term.sort().isNumeric() ? numbers().newVariable(term.sort()) : node;
    }

    private int conjunction(List<Term> conjuncts) {
        IntVector lits = codesOf(conjuncts);
        for (int i = 0; i < lits.size(); i++) {
            lits.set(i, Literals.negate(lits.get(i)));
        }
        return Literals.negate(circuit.or(lits));
    }

    private void assertDistinct(Term distinct) {
        Sort sort = distinct.arg(0).sort();
        if (!sort.hasValues() && !sort.isArray() && hasValues.add(sort)) {
            sortsWithValues.add(sort);
            circuit.assertValues(encodeAll(distinct.args()));
        } else if (Distincts.isSpelledOut(distinct)) {
            pendingFacts.addAll(pairwiseDisequalities(distinct));
        } else {
            Distincts.separateIf(terms, circuit, circuit.trueLit, distinct, encodeAll(distinct.args()));
        }
    }

    private List<Term> pairwiseDisequalities(Term distinct) {
        return Shapes.disequations(terms, distinct, budget);
    }

    private int argumentCode(Term term, int position) {
        return codeOf(term.arg(position));
    }

    private IntVector encodeAll(List<Term> operands) {
        for (int i = 0; i < operands.size(); i++) {
            walk(operands.get(i));
        }
        return codesOf(operands);
    }

    private IntVector codesOf(List<Term> operands) {
        scratch.clear();
        for (int i = 0; i < operands.size(); i++) {
            scratch.add(codeOf(operands.get(i)));
        }
        return scratch;
    }
}
