package org.coversmt.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.coversmt.testing.HardProblems;
import org.junit.jupiter.api.Test;

class SolverTest {
    private final Solver solver = Solver.create();
    private final Terms terms = solver.terms();
    private final Sort sort = solver.declareSort("U");
    private final Function relation = solver.declareFunction("R", List.of(sort, sort), Sort.BOOL);
    private final Term a = solver.declareConstant("a", sort);
    private final Term b = solver.declareConstant("b", sort);
    private final Term e = solver.declareConstant("e", sort);
    private final Term separated = terms.and(relation.apply(e, a), terms.not(relation.apply(e, b)));

    private static void assertMisuse(String cause, Runnable call) {
        String message = assertThrows(SolverException.class, call::run).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void everyFormOfCover() {
        Term apart = terms.distinct(a, b);
        assertEquals(apart, solver.cover(terms.exists(List.of(e), separated)));
        assertEquals(
                terms.equal(a, b),
                solver.eliminateQuantifiers(
                        terms.forall(List.of(e), terms.implies(relation.apply(e, a), relation.apply(e, b)))));
        assertEquals(List.of(apart), solver.interpolants(List.of(separated, terms.equal(a, b))));
        solver.add(separated);
        assertEquals(apart, solver.coverEliminating(List.of(relation)));
        assertEquals(apart, solver.coverKeeping(List.of(a.function(), b.function())));
    }

    @Test
    void aTermOutlivesItsLevelAndCanBeTakenApart() {
        solver.push();
        Term cover = solver.cover(terms.exists(List.of(e), separated));
        solver.pop();
        solver.add(cover);
        assertEquals(Result.UNSAT, solver.check(relation.apply(a, a), terms.equal(b, a)));
        assertEquals(List.of(terms.equal(a, b)), solver.unsatAssumptions());
        assertEquals(Term.Kind.NOT, cover.kind());
        assertEquals(Set.of(a, b), Set.copyOf(cover.arguments().get(0).arguments()));
    }

    @Test
    void copiesOfAQuantifierHaveWitnessesOfTheirOwn() {
        Term named = terms.exists(List.of(e), terms.equal(e, a));
        solver.add(terms.and(named, terms.substitute(named, Map.of(a, b)), terms.distinct(a, b)));
        assertEquals(Result.SAT, solver.check());
    }

    @Test
    void modelsObeyEnumerationsAndUndef() {
        Solver database = Solver.withUndef();
        Terms build = database.terms();
        Sort row = database.declareSort("Row");
        Function parent = database.declareFunction("parent", List.of(row), row);
        Function colour = database.declareFunction(
                "colour", List.of(row), database.declareEnumeration("Colour", List.of("red", "green")));
        Term x = database.declareConstant("x", row);
        database.add(
                build.xor(build.equal(colour.apply(x), database.function("red").apply()), build.bool(true)));
        assertEquals(Result.SAT, database.check(build.distinct(x, build.undef(row))));
        assertEquals(1, database.model().value(build.ite(build.or(), colour.apply(parent.apply(x)), colour.apply(x))));
        assertFalse(database.model().isTrue(build.equal(parent.apply(parent.apply(x)), build.undef(row))));
    }

    @Test
    void scriptsShareTheState() {
        solver.add(separated);
        assertEquals("unsat\n", solver.run("(declare-const c U)(check-sat-assuming ((= a b)))"));
        assertEquals(sort, solver.function("c").range());
        solver.run("(reset)");
        assertMisuse("before a reset", () -> solver.add(separated));
    }

    @Test
    void misuseIsExplained() {
        assertMisuse("R takes 2 arguments, but has 1", () -> relation.apply(a));
        assertMisuse("must have sort Bool", () -> solver.add(a));
        assertMisuse("already declared", () -> solver.declareConstant("a", sort));
        assertMisuse("cannot pop", solver::pop);
        assertMisuse("needs a check that answered sat", solver::model);
        assertMisuse("another solver", () -> Solver.create().add(separated));
        assertMisuse("another solver", () -> Solver.create().declareConstant("x", sort));
        assertMisuse(
                "outside its quantifier",
                () -> solver.add(terms.exists(List.of(e), separated).arguments().get(1)));
        assertMisuse("are consistent", () -> solver.interpolants(List.of(separated, separated)));
        solver.push();
        Term gone = solver.declareConstant("gone", Sort.BOOL);
        solver.check(gone);
        Model model = solver.model();
        solver.pop();
        assertMisuse("its level has been popped", () -> solver.add(gone));
        assertTrue(model.isTrue(gone));
        solver.add(terms.forall(List.of(a, b), relation.apply(a, b)));
        assertEquals(Result.UNSAT, solver.check(terms.not(relation.apply(b, a))));
    }

    @Test
    void anotherThreadCanCancel() {
        solver.push();
        solver.run(HardProblems.pigeons(14));
        CompletableFuture<Result> result =
                CompletableFuture.supplyAsync(solver::check, task -> new Thread(task).start());
        while (!result.isDone()) {
            solver.cancel();
            Thread.yield();
        }
        assertEquals(Result.UNKNOWN, result.join());
        assertEquals("cancelled", solver.reasonUnknown());
        solver.pop();
        assertEquals(Result.SAT, solver.check());
    }

    @Test
    void aCoverThatRunsOutOfTimeThrows() {
        Solver grid = Solver.create();
        grid.run(HardProblems.grid(12));
        grid.setTimeout(Duration.ofMillis(20));
        assertThrows(LimitException.class, () -> grid.coverEliminating(List.of(grid.function("e"))));
    }

    @Test
    void solversInSeparateThreadsAreIndependent() {
        Supplier<String> work = () -> Solver.create()
                .run(HardProblems.grid(3) + "(get-cover :eliminate (e))" + HardProblems.pigeons(6) + "(check-sat)");
        List<CompletableFuture<String>> runs = Stream.generate(
                        () -> CompletableFuture.supplyAsync(work, task -> new Thread(task).start()))
                .limit(6)
                .toList();
        String alone = work.get();
        runs.forEach(run -> assertEquals(alone, run.join()));
    }
}
