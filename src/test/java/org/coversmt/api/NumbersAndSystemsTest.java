package org.coversmt.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class NumbersAndSystemsTest {
    private final Solver solver = Solver.create();
    private final Terms terms = solver.terms();
    private final Term x = solver.declareConstant("x", Sort.INT);
    private final Term next = solver.declareConstant("next", Sort.INT);

    @Test
    void valuesAreExactAndOutliveTheirCheck() {
        Term r = solver.declareConstant("r", Sort.REAL);
        BigInteger huge = BigInteger.TEN.pow(40);
        solver.push();
        solver.add(terms.equal(x, terms.integer(huge)));
        solver.add(solver.parse("(= (* 3 r) (- 1))"));
        assertEquals(Result.SAT, solver.check());
        Model model = solver.model();
        solver.pop();
        solver.add(terms.less(x, terms.integer(0)));
        assertEquals(Result.SAT, solver.check());
        assertEquals(huge.add(BigInteger.ONE), model.integerValue(terms.add(x, terms.integer(1))));
        assertEquals(org.coversmt.api.Rational.of(-1, 3), model.rationalValue(r));
    }

    @Test
    void aCoreNamesWhatIsNeeded() {
        solver.add("low", solver.parse("(< x 3)"));
        solver.add("idle", solver.parse("(< next 3)"));
        solver.add("high", solver.parse("(> (* 2 x) 4)"));
        assertEquals(Result.UNSAT, solver.check());
        assertEquals(List.of("low", "high"), solver.unsatCore());
    }

    @Test
    void aProductOfUnknownsIsDecided() {
        assertEquals(
                Result.SAT,
                solver.check(terms.equal(terms.multiply(x, next), solver.parse("91")), solver.parse("(< 1 x 13)")));
        assertTrue(solver.model().isTrue(solver.parse("(= x 7)")));
    }

    @Test
    void aProgramsOwnArithmeticNamesKeepWorking() {
        Solver own = Solver.create();
        Sort sort = own.declareSort("Int");
        Function plus = own.declareFunction("+", List.of(sort, sort), sort);
        Term a = own.declareConstant("-1", sort);
        Term b = own.declareConstant("div", sort);
        assertEquals(Result.SAT, own.check(own.terms().distinct(plus.apply(a, b), plus.apply(b, a))));
    }

    private TransitionSystem counter(String property) {
        return solver.transitionSystem()
                .state(x, next)
                .initial(solver.parse("(= x 0)"))
                .transition(solver.parse("(= next (+ x 2))"))
                .property(solver.parse(property));
    }

    @Test
    void aTraceIsAListOfModels() {
        SafetyResult result = counter("(< x 5)").check();
        assertEquals(SafetyResult.Verdict.UNSAFE, result.verdict());
        assertEquals(
                List.of(0, 2, 4, 6),
                result.trace().stream()
                        .map(state -> state.integerValue(x).intValueExact())
                        .toList());
    }

    @Test
    void anInvariantIsATermThatIsInductive() {
        Term invariant = counter("(distinct x (- 4))").check().invariant();
        Term after = terms.substitute(invariant, Map.of(x, solver.parse("(+ x 2)")));
        assertEquals(Result.SAT, solver.check(invariant, solver.parse("(= x 0)")));
        assertEquals(Result.UNSAT, solver.check(invariant, terms.not(after)));
        assertEquals(Result.UNSAT, solver.check(invariant, solver.parse("(= x (- 4))")));
    }

    @Test
    void answersNeedBeRightOnlyWhereAGivenFormulaHolds() {
        Solver solver = Solver.create();
        solver.run("(declare-const x Int)(declare-const y Int)(assert (<= 0 x y 9))");
        Given natural = solver.given(solver.parse("(<= 0 x)"));
        assertEquals(
                "(<= 0 x 9)",
                solver.simplify(solver.parse("(or (<= 0 x 4) (<= 5 x 9))")).toString());
        assertEquals("x", natural.simplify(solver.parse("(abs x)")).toString());
        assertEquals(
                "(<= x 9)", natural.coverKeeping(List.of(solver.function("x"))).toString());
        assertEquals(
                "(<= x y)",
                natural.withoutQuantifiers(solver.parse("(exists ((k Int)) (<= 0 x k y))"))
                        .toString());
        assertThrows(SolverException.class, () -> natural.coverEliminating(List.of(solver.function("x"))));
    }

    @Test
    void optimaAndAbducts() {
        Solver solver = Solver.create();
        solver.run("(declare-const n Int)(declare-const r Real)(assert (and (<= 1 n) (< n r 7.5)))");
        assertEquals(
                "(or (<= (/ 15 2) r) (<= r 2.0))",
                solver.abducts(solver.parse("(= n 1)"))
                        .keeping(List.of(solver.function("r")))
                        .orElseThrow()
                        .toString());
        assertEquals(Optional.empty(), solver.abducts(solver.parse("(= n 0)")).overFewSymbols());
        solver.push();
        solver.maximize(solver.parse("n"));
        solver.minimize(solver.parse("r"));
        assertEquals(Result.SAT, solver.check());
        assertEquals("[7, 7 + epsilon]", solver.optima().toString());
        assertEquals(Optional.of(Rational.of(7, 1)), solver.optima().get(1).bound());
        assertTrue(
                solver.model().toString().startsWith("(define-fun n () Int 7)\n(define-fun r "),
                solver.model()::toString);
        solver.pop();
        solver.check();
        assertEquals(List.of(), solver.optima());
    }

    @Test
    void aSafetyResultPrintsItsEvidence() {
        Solver solver = Solver.create();
        solver.run("(declare-const x Int)(declare-const y Int)");
        java.util.function.Function<String, SafetyResult> check = property -> solver.transitionSystem()
                .state(solver.parse("x"), solver.parse("y"))
                .initial(solver.parse("(= x 0)"))
                .transition(solver.parse("(= y (+ x 1))"))
                .property(solver.parse(property))
                .check();
        assertEquals("safe\n(<= 0 x)", check.apply("(<= 0 x)").toString());
        SafetyResult unsafe = check.apply("(< x 1)");
        assertTrue(unsafe.toString().matches("(?s)unsafe\n.*x: 0 -> 1.*"), unsafe::toString);
        assertEquals(
                "(define-fun x () Int 0)\n(define-fun y () Int 1)",
                unsafe.trace().get(0).toString());
    }
}
