package org.coversmt.solver.bits;

import java.util.Arrays;
import org.coversmt.support.collect.Hashing;
import org.coversmt.support.limit.Budget;
import org.coversmt.support.limit.LimitReached;

/**
 * A graph of gates in which equal gates are one. A wire is twice a gate, plus one if it is negated. A gate gets its clauses only when a
 * literal depends on it, so bits that nothing looks at cost the search nothing.
 */
public final class Gates {
    public static final int FALSE = 0;
    public static final int TRUE = 1;

    static final int INPUT = 0;
    static final int AND = 1;
    static final int XOR = 2;
    static final int CHOICE = 3;
    static final int MAJORITY = 4;

    // A gate has its kind, three operands, the next gate in its bucket, and how many gates read it.
    private static final int NEXT = 4;
    private static final int READERS = 5;
    private static final int STRIDE = 6;

    private final Budget budget;
    private int[] cells = new int[STRIDE * 256];
    private int[] buckets = new int[256];
    private int size = 1;

    public Gates(Budget budget) {
        this.budget = budget;
    }

    public static int not(int wire) {
        return wire ^ 1;
    }

    public int input() {
        return append(INPUT, 0, 0, 0);
    }

    public int and(int a, int b) {
        int low = Math.min(a, b);
        int high = Math.max(a, b);
        if (low == FALSE || low == not(high)) {
            return FALSE;
        }
        if (low == TRUE || low == high) {
            return high;
        }
        if (kind(high >> 1) == AND) {
            int first = operand(high >> 1, 0);
            int second = operand(high >> 1, 1);
            boolean positive = (high & 1) == 0;
            if (first == not(low) || second == not(low)) {
                return positive ? FALSE : low;
            }
            if (positive && (first == low || second == low)) {
                return high;
            }
        }
        return gate(AND, low, high, 0);
    }

    public int or(int a, int b) {
        return not(and(not(a), not(b)));
    }

    public int xor(int a, int b) {
        int sign = (a ^ b) & 1;
        int low = Math.min(a, b) & ~1;
        int high = Math.max(a, b) & ~1;
        if (low == FALSE || low == high) {
            return (low ^ high) ^ sign;
        }
        if (kind(high >> 1) == XOR && (operand(high >> 1, 0) == low || operand(high >> 1, 1) == low)) {
            return operand(high >> 1, 0) ^ operand(high >> 1, 1) ^ low ^ sign;
        }
        return gate(XOR, low, high, 0) ^ sign;
    }

    public int choice(int condition, int then, int otherwise) {
        int test = condition & ~1;
        int a = known(test == condition ? then : otherwise, test, TRUE);
        int b = known(test == condition ? otherwise : then, test, FALSE);
        if (test == FALSE || a == b) {
            return test != FALSE ? b : condition == TRUE ? then : otherwise;
        }
        if (a <= TRUE) {
            return a == TRUE ? or(test, b) : and(not(test), b);
        }
        if (b <= TRUE) {
            return b == TRUE ? or(not(test), a) : and(test, a);
        }
        return a == not(b) ? xor(test, b) : gate(CHOICE, test, a & ~1, b ^ (a & 1)) ^ (a & 1);
    }

    /** What a wire is where a test has a value. */
    private int known(int wire, int test, int value) {
        if (wire >> 1 == test >> 1) {
            return value ^ (wire & 1);
        }
        return kind(wire >> 1) == CHOICE && operand(wire >> 1, 0) == test
                ? operand(wire >> 1, value == TRUE ? 1 : 2) ^ (wire & 1)
                : wire;
    }

    public int majority(int a, int b, int c) {
        int low = Math.min(a, Math.min(b, c));
        int high = Math.max(a, Math.max(b, c));
        int middle = a ^ b ^ c ^ low ^ high;
        if (low >> 1 == middle >> 1) {
            return low == middle ? low : high;
        }
        if (middle >> 1 == high >> 1) {
            return middle == high ? high : low;
        }
        if (low <= TRUE) {
            return low == TRUE ? or(middle, high) : and(middle, high);
        }
        int sign = low & 1;
        return gate(MAJORITY, low ^ sign, middle ^ sign, high ^ sign) ^ sign;
    }

    int kind(int gate) {
        return cells[STRIDE * gate];
    }

    int operand(int gate, int position) {
        return cells[STRIDE * gate + 1 + position];
    }

    boolean isShared(int gate) {
        return cells[STRIDE * gate + READERS] > 1;
    }

    public int size() {
        return size;
    }

    /** Forgets the newest gates, each of which is then at the head of its bucket. */
    public void truncate(int newSize) {
        for (; size > newSize; size--) {
            if (kind(size - 1) != INPUT) {
                buckets[bucketOf(size - 1)] = cells[STRIDE * (size - 1) + NEXT];
            }
        }
    }

    private int gate(int kind, int a, int b, int c) {
        for (int gate = buckets[bucket(kind, a, b, c)]; gate != 0; gate = cells[STRIDE * gate + NEXT]) {
            if (operand(gate, 0) == a && operand(gate, 1) == b && operand(gate, 2) == c && kind(gate) == kind) {
                return 2 * gate;
            }
        }
        return append(kind, a, b, c);
    }

    private int append(int kind, int a, int b, int c) {
        budget.spend(1);
        if (size == buckets.length) {
            grow();
        }
        int at = STRIDE * size;
        cells[at] = kind;
        cells[at + 1] = a;
        cells[at + 2] = b;
        cells[at + 3] = c;
        cells[at + READERS] = 0;
        cells[STRIDE * (a >> 1) + READERS]++;
        cells[STRIDE * (b >> 1) + READERS]++;
        cells[STRIDE * (c >> 1) + READERS]++;
        link(size);
        return 2 * size++;
    }

    private void grow() {
        if (size > Integer.MAX_VALUE / (2 * STRIDE)) {
            throw new LimitReached(LimitReached.Limit.MEMORY);
        }
        int[] moreBuckets = new int[2 * size];
        cells = Arrays.copyOf(cells, 2 * STRIDE * size);
        buckets = moreBuckets;
        for (int gate = 1; gate < size; gate++) {
            link(gate);
        }
    }

    private void link(int gate) {
        if (kind(gate) != INPUT) {
            int bucket = bucketOf(gate);
            cells[STRIDE * gate + NEXT] = buckets[bucket];
            buckets[bucket] = gate;
        }
    }

    private int bucketOf(int gate) {
        return bucket(kind(gate), operand(gate, 0), operand(gate, 1), operand(gate, 2));
    }

    private int bucket(int kind, int a, int b, int c) {
        return Hashing.mix(Hashing.mix(Hashing.mix(a, kind), b), c) & (buckets.length - 1);
    }
}
