package justly.internal.automaton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartitionRefinementTest {
    @Test
    void mergesStatesWithTheSameFuture() {
        int[] labels = {7, -3, 7, -3, 7};
        int[][] next = {{1}, {2, 4}, {3}, {0, 4}, {4}};
        assertArrayEquals(new int[] {0, 1, 0, 1, 2}, PartitionRefinement.coarsest(labels, next, () -> {}));
    }

    @Test
    void acceptsNoStates() {
        assertArrayEquals(new int[0], PartitionRefinement.coarsest(new int[0], new int[0][], () -> {}));
    }

    @Test
    void separatesEveryStateOfALongChain() {
        int size = 200_000;
        int[] labels = new int[size];
        labels[size - 1] = 1;
        int[][] next = new int[size][];
        Arrays.setAll(next, state -> new int[] {(state + 1) % size});
        assertArrayEquals(IntStream.range(0, size).toArray(), PartitionRefinement.coarsest(labels, next, () -> {}));
    }

    @Test
    void agreesWithRefinementInRounds() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            int size = random.nextInt(1, 30);
            int least = random.nextInt(3);
            int[] labels =
                    random.ints(size, least, least + random.nextInt(1, 4)).toArray();
            int[][] next = new int[size][];
            Arrays.setAll(next, state -> random.ints(labels[state], 0, size).toArray());
            assertArrayEquals(inRounds(labels, next), PartitionRefinement.coarsest(labels, next, () -> {}));
        }
    }

    private static int[] inRounds(int[] labels, int[][] next) {
        int[] classes = labels;
        for (int round = 0; round < labels.length; round++) {
            Map<List<Integer>, Integer> numbers = new HashMap<>();
            int[] refined = new int[labels.length];
            for (int state = 0; state < labels.length; state++) {
                List<Integer> signature = new ArrayList<>(List.of(classes[state]));
                for (int target : next[state]) {
                    signature.add(classes[target]);
                }
                refined[state] = numbers.computeIfAbsent(signature, unused -> numbers.size());
            }
            classes = refined;
        }
        return classes;
    }
}
