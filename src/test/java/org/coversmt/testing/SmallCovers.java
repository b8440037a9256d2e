package org.coversmt.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Judges a cover in both directions by {@link SmallStructures}, of which each search gets so many steps. */
public record SmallCovers(String declarations, List<Sexp> axioms, Random random, int steps) {
    private static final int SAMPLES = 12;
    private static final int MOST_ELEMENTS = 7;

    /**
     * The cover must follow from the formula, and each structure that satisfies it must extend to one with a witness.
     * Returns whether most of the searches ended.
     */
    public boolean requireExact(Sexp formula, Set<String> eliminated, Sexp cover, String message) {
        int undecided = 0;
        for (int sample = 0; sample < SAMPLES && 2 * undecided < SAMPLES; sample++) {
            int size = 1 + sample % 3;
            try {
                SmallStructures kept = structures(new SmallStructures.Size(size, 0, 2, 1));
                assertTrue(
                        !kept.satisfy(withAxioms(cover)) || hasWitness(kept, size, formula, eliminated),
                        "too weak: " + message);
                assertFalse(
                        sample < 3
                                && structures(new SmallStructures.Size(size, -1, 3, 1))
                                        .satisfy(withAxioms(formula, Sexp.call("not", cover))),
                        "too strong: " + message);
            } catch (SmallStructures.TooLarge tooLarge) {
                undecided++;
            }
        }
        return 2 * undecided < SAMPLES;
    }

    private SmallStructures structures(SmallStructures.Size size) {
        return new SmallStructures(declarations, size, random).givingUpAfter(steps);
    }

    /** Axioms may keep one sort from growing while another must. */
    private boolean hasWitness(SmallStructures kept, int size, Sexp formula, Set<String> eliminated) {
        List<Set<String>> stunted = new ArrayList<>(List.of(Set.of()));
        Sexp.parseAll(declarations).stream()
                .filter(command -> command.head().equals("declare-sort"))
                .forEach(command -> stunted.add(Set.of(command.argument(0).head())));
        return IntStream.rangeClosed(size, MOST_ELEMENTS)
                .anyMatch(elements -> stunted.stream()
                        .anyMatch(sorts -> kept.extended(new SmallStructures.Size(elements, -4, 7, 4), eliminated)
                                .withoutGrowing(sorts)
                                .givingUpAfter(steps)
                                .satisfy(withAxioms(formula))));
    }

    private List<Sexp> withAxioms(Sexp... formulas) {
        List<Sexp> all = new ArrayList<>(List.of(formulas));
        all.addAll(axioms);
        return all;
    }
}
