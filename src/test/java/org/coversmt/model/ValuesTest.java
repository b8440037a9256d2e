package org.coversmt.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.coversmt.term.Sort;
import org.coversmt.term.TermFactory;
import org.junit.jupiter.api.Test;

class ValuesTest {
    private static final int SIZE = 300;

    @Test
    void anArrayMadeAtOnceIsTheOneThatItsStoresMake() {
        TermFactory terms = new TermFactory();
        Sort element = terms.sort("U");
        Sort array = terms.structures().array(element, element);
        Values values = new Values(sort -> SIZE);
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            int[] indexes = random.ints(0, SIZE)
                    .distinct()
                    .limit(round % 2 == 0 ? 3 : round)
                    .toArray();
            int[] elements = random.ints(indexes.length, 0, 3).toArray();
            int stored = values.constant(array, 1);
            for (int i = 0; i < indexes.length; i++) {
                stored = values.store(array, stored, indexes[i], elements[i]);
            }
            assertEquals(stored, values.array(array, 1, indexes, elements));
        }
    }
}
