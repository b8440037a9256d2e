package org.coversmt.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class BitVectorsTest {
    private final Solver solver = Solver.create();
    private final Terms t = solver.terms();
    private final BitVectors words = t.bitVectors();
    private final Term x = solver.declareConstant("x", words.sort(64));

    @Test
    void aModelHasTheUnsignedValueOfAWord() {
        solver.add(t.equal(words.apply("bvmul", x, words.value(3, 64)), words.value(-3, 64)));
        assertEquals(Result.SAT, solver.check());
        assertEquals(new BigInteger("f".repeat(16), 16), solver.model().integerValue(x));
        assertEquals(
                "#xfff",
                solver.model()
                        .valueTerm(words.signExtend(4, words.extract(7, 0, x)))
                        .toString());
        assertEquals(Term.Kind.BITS, solver.model().valueTerm(x).kind());
    }

    @Test
    void aCoverCanBeTakenApart() {
        Term index = solver.declareConstant("index", words.sort(64));
        Term cover =
                solver.cover(t.exists(List.of(index), t.equal(x, words.apply("bvshl", index, words.value(3, 64)))));
        assertEquals(solver.parse("(= ((_ extract 2 0) x) #b000)"), cover);
        assertEquals("(_ extract 2 0)", cover.arguments().get(0).operator());
    }

    @Test
    void misuseIsRefused() {
        List<Runnable> calls = List.of(
                () -> words.sort(0),
                () -> words.value(1, 1 << 20),
                () -> words.extract(64, 0, x),
                () -> words.rotateLeft(-1, x),
                () -> words.apply("bvad", x, x),
                () -> words.apply("bvadd", x, words.value(1, 8)),
                () -> words.apply("bvadd"),
                x::operator);
        calls.forEach(call -> assertThrows(SolverException.class, call::run));
    }
}
