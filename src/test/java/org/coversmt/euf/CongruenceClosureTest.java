package org.coversmt.euf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.support.collect.IntVector;

class CongruenceClosureTest {
    private static final int LEAVES = 5;
    private static final int NODES = 16;

    /** The first leaves are values, which cannot be equal. */
    private static final int VALUES = 2;

    /** By position: a function and the positions of its arguments, or nothing for a leaf. */
    private final List<int[]> shapes = new ArrayList<>();

    @Property(tries = 60, seed = "2")
    void classesAndExplanationsAgreeWithANaiveClosureAfterUndo(@ForAll long seed) {
        Random random = new Random(seed);
        CongruenceClosure closure = new CongruenceClosure(true);
        int[] nodes = addNodes(random, closure);
        List<int[]> merges = new ArrayList<>();
        List<Integer> marks = new ArrayList<>();
        for (int step = 0; step < 25; step++) {
            if (!marks.isEmpty() && random.nextInt(3) == 0) {
                int kept = random.nextInt(marks.size());
                closure.undoTo(marks.get(kept));
                marks.subList(kept, marks.size()).clear();
                merges.subList(kept, merges.size()).clear();
            }
            int[] pair = random.ints(2, 0, NODES).toArray();
            marks.add(closure.mark());
            closure.merge(nodes[pair[0]], nodes[pair[1]], merges.size());
            merges.add(pair);
            int[] classes = naiveClasses(merges);
            assertEquals(classes[0] != classes[1], closure.close());
            if (classes[0] == classes[1]) {
                IntVector conflict = new IntVector();
                closure.explainConflict(conflict);
                int[] explained = naiveClasses(conflict, merges);
                assertEquals(explained[0], explained[1]);
                closure.undoTo(marks.remove(marks.size() - 1));
                merges.remove(merges.size() - 1);
                continue;
            }
            int first = random.nextInt(NODES);
            for (int second = 0; second < NODES; second++) {
                assertEquals(
                        classes[first] == classes[second], closure.root(nodes[first]) == closure.root(nodes[second]));
                if (classes[first] == classes[second]) {
                    IntVector reasons = new IntVector();
                    closure.explain(nodes[first], nodes[second], reasons);
                    int[] explained = naiveClasses(reasons, merges);
                    assertEquals(explained[first], explained[second]);
                }
            }
        }
    }

    private int[] addNodes(Random random, CongruenceClosure closure) {
        shapes.clear();
        int[] nodes = new int[NODES];
        for (int position = 0; position < NODES; position++) {
            int arity = position < LEAVES ? 0 : 1 + random.nextInt(3);
            int[] arguments = random.ints(arity, 0, Math.max(1, position)).toArray();
            IntVector argumentNodes = new IntVector();
            Arrays.stream(arguments).forEach(argument -> argumentNodes.add(nodes[argument]));
            nodes[position] = position < VALUES
                    ? closure.newValue()
                    : arity == 0 ? closure.newLeaf() : closure.newApplication(arity, argumentNodes);
            shapes.add(arguments);
        }
        assertTrue(closure.close());
        return nodes;
    }

    private int[] naiveClasses(IntVector reasons, List<int[]> merges) {
        return naiveClasses(
                Arrays.stream(reasons.toArray()).mapToObj(merges::get).toList());
    }

    /** There is one function of each arity. */
    private int[] naiveClasses(List<int[]> merges) {
        int[] classes = IntStream.range(0, NODES).toArray();
        merges.forEach(pair -> relabel(classes, classes[pair[0]], classes[pair[1]]));
        for (int round = 0; round < NODES; round++) {
            for (int first = LEAVES; first < NODES; first++) {
                for (int second = LEAVES; second < first; second++) {
                    if (Arrays.equals(
                            Arrays.stream(shapes.get(first))
                                    .map(i -> classes[i])
                                    .toArray(),
                            Arrays.stream(shapes.get(second))
                                    .map(i -> classes[i])
                                    .toArray())) {
                        relabel(classes, classes[first], classes[second]);
                    }
                }
            }
        }
        return classes;
    }

    private static void relabel(int[] classes, int from, int to) {
        Arrays.setAll(classes, i -> classes[i] == from ? to : classes[i]);
    }
}
