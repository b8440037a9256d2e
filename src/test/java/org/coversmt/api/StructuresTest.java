package org.coversmt.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StructuresTest {
    @Test
    void arraysOfListsAreBuiltSolvedAndRead() {
        Solver solver = Solver.create();
        Structures s = solver.structures();
        Terms t = solver.terms();
        solver.push();
        Sort list = s.declareDatatype(
                "Ints",
                List.of(
                        new Structures.Constructor("nil", List.of()),
                        new Structures.Constructor(
                                "cons", List.of(Map.entry("head", Sort.INT), Map.entry("tail", Structures.SELF)))));
        Sort table = s.arraySort(Sort.INT, list);
        assertEquals(table, s.sort("(Array Int Ints)"));
        Term a = solver.declareConstant("a", table);
        Term n = solver.declareConstant("n", Sort.INT);
        Term nil = s.construct(list, "nil");
        solver.add(t.equal(a, s.store(s.constantArray(table, nil), n, s.construct(list, "cons", n, nil))));
        solver.add(s.is("cons", s.select(a, t.integer(7))));
        assertEquals(Result.SAT, solver.check());
        assertEquals(
                "(store ((as const (Array Int Ints)) nil) 7 (cons 7 nil))",
                solver.model().valueTerm(a).toString());
        assertEquals(
                7, solver.model().integerValue(s.field("head", s.select(a, n))).intValue());
        assertEquals(
                "(= n 7)", solver.coverKeeping(List.of(solver.function("n"))).toString());
        assertThrows(SolverException.class, () -> s.field("amount", nil));
        assertThrows(SolverException.class, () -> s.select(a, nil));
        solver.pop();
        assertThrows(SolverException.class, () -> solver.add(s.is("nil", nil)));
        assertThrows(SolverException.class, () -> solver.declareConstant("b", table));
    }
}
