package org.coversmt.engine.backward;

import java.util.BitSet;
import org.coversmt.support.collect.LongHeap;

/**
 * The cubes that wait to be expanded, by number. The oldest goes first, which finds a shortest run. Once a search has
 * grown large, most turns go instead to the cube that seems nearest to an initial state, which finds a long run far
 * sooner; the oldest still gets its share, so that no cube waits for ever.
 */
final class Frontier {
    private static final int BREADTH_FIRST_TURNS = 200;
    private static final int TURNS_PER_OLDEST = 4;

    private final LongHeap byDistance = new LongHeap();
    private final BitSet waiting = new BitSet();
    private int turns;

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    void add(int number, int distance) {
        waiting.set(number);
        byDistance.add((long) distance << Integer.SIZE | number);
    }

    int take() {
        boolean oldest = ++turns <= BREADTH_FIRST_TURNS || turns % TURNS_PER_OLDEST == 0;
        int number = oldest ? waiting.nextSetBit(0) : (int) byDistance.removeLeast();
        while (!waiting.get(number)) {
            number = (int) byDistance.removeLeast();
        }
        waiting.clear(number);
        return number;
    }
}
