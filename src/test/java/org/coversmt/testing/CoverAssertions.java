package org.coversmt.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.statistics.Statistics;

/** Judges covers in both directions, inside a property. */
public final class CoverAssertions {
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
}
