package org.coversmt.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.statistics.Statistics;
import org.coversmt.api.Solver;

/** Judges covers in both directions, inside a property. */
public final class CoverAssertions {
    /** Options that force each form and method of covers. */
    public static final List<String> SETTINGS = Stream.of(
                    "form dag", "method implicants", "method cofactors", "method names", "method local")
            .map(setting -> "(set-option :cover-" + setting + ")")
            .toList();

    private CoverAssertions() {}

    /** Runs a script whose one response must be the cover of a formula. */
    public static void assertExact(Vocabulary vocabulary, Sexp formula, Set<String> eliminated, String script) {
        assertExact(vocabulary, formula, eliminated, Scripts.answer(script), script);
    }

    public static void assertExact(
            Vocabulary vocabulary, Sexp formula, Set<String> eliminated, Sexp response, String script) {
        Sexp cover = response.withoutLets().withPlainUndef();
        Supplier<String> message = () -> script + "\n" + response;
        assertTrue(Collections.disjoint(cover.atoms(), eliminated), message);
        assertTrue(vocabulary.implies(formula, cover), () -> "too strong: " + message.get());
        assertEquals(!vocabulary.isSatisfiable(formula), cover.equals(Sexp.FALSE), message);
        assertTrue(
                cover.equals(Sexp.TRUE) || cover.equals(Sexp.FALSE) || !vocabulary.implies(Sexp.TRUE, cover),
                () -> "valid, but not true: " + message.get());
        Optional<Sexp> reference = ReferenceCover.of(vocabulary, formula, eliminated);
        reference.ifPresent(exact -> assertTrue(vocabulary.implies(cover, exact), () -> "too weak: " + message.get()));
        requireMostlyTelling(reference.isPresent() && !cover.isAtom());
    }

    /** Fails the property if too few of its tries were both small enough for the reference and not trivial. */
    public static void requireMostlyTelling(boolean telling) {
        Statistics.label("telling")
                .collect(telling)
                .coverage(coverage -> coverage.check(true).percentage(percent -> percent >= 25));
    }

    /** As {@link #assertExact}, and requires an equivalent answer of each form and method. */
    public static void assertExactByEveryMethod(
            Vocabulary vocabulary, Sexp formula, Set<String> eliminated, String script) {
        Sexp usual = Scripts.answer(script);
        assertExact(vocabulary, formula, eliminated, usual, script);
        Set<Sexp> answers = new LinkedHashSet<>();
        SETTINGS.forEach(setting -> answers.add(Scripts.answer(setting + script)));
        answers.remove(usual);
        for (Sexp other : answers) {
            Sexp plain = other.withoutLets().withPlainUndef();
            assertTrue(Collections.disjoint(plain.atoms(), eliminated), script + other);
            assertFalse(
                    vocabulary.isSatisfiable(
                            Sexp.call("xor", usual.withoutLets().withPlainUndef(), plain)),
                    script + other);
        }
    }

    /** Excludes projections of some assertions until no model is left. Each must be a cube that holds in its model. */
    public static Sexp unionOfProjections(String assertions, String eliminated) {
        Solver solver = Solver.create();
        assertEquals("", solver.run("(set-option :produce-models true)" + assertions));
        List<Sexp> cubes = new ArrayList<>(List.of(Sexp.FALSE, Sexp.FALSE));
        while (solver.run("(check-sat)").equals("sat\n")) {
            Sexp cube = Sexp.parse(solver.run("(get-projection :eliminate (" + eliminated + "))"))
                    .withoutLets();
            assertFalse(
                    cube.isError()
                            || cube.atoms().contains("or")
                            || cube.atoms().contains("=>"),
                    assertions + cube);
            assertTrue(solver.run("(get-value (" + cube + "))").endsWith(" true))\n"), assertions + cube);
            solver.run("(assert (not " + cube + "))");
            cubes.add(cube);
            assertTrue(cubes.size() < 2000, assertions);
        }
        return Sexp.call("or", cubes);
    }
}
