package org.coversmt.session.names;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.TermFactory;
import org.coversmt.testing.Scripts;
import org.junit.jupiter.api.Test;

class MeaningsTest {
    @Test
    void itAgreesWithAHashMapOnShortLongAndStrangeNames() {
        TermFactory terms = new TermFactory();
        Meanings meanings = new Meanings();
        Map<String, Symbol> expected = new HashMap<>();
        Random random = new Random(1);
        for (int step = 0; step < 50_000; step++) {
            String name = Scripts.pick(random, List.of("", "x", "exactly", "a rather long name ", "\u00e9", "\0"))
                    + (step % 50 == 0 ? "" : random.nextInt(400));
            Symbol known = expected.get(name);
            assertSame(known, meanings.get(name), name);
            if (known != null && random.nextBoolean()) {
                assertFalse(meanings.remove(terms.declare(name, List.of(), Sort.BOOL)));
                assertTrue(meanings.remove(expected.remove(name)));
            } else {
                Symbol symbol = terms.declare(name, List.of(), Sort.BOOL);
                assertSame(expected.putIfAbsent(name, symbol), meanings.putIfAbsent(symbol));
            }
        }
        assertEquals(expected.keySet(), new HashSet<>(meanings.names()));
    }
}
