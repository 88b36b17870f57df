package justly.engine.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FreeRangesTest {
    private static final int SIZE = 300;

    @Property(seed = "1", tries = 50)
    void handsOutEachAddressOnceAndRefusesOnlyWithoutAGap(@ForAll long seed) {
        Random random = new Random(seed);
        FreeRanges ranges = new FreeRanges();
        ranges.give(0, SIZE / 2);
        ranges.give(SIZE / 2, SIZE / 2);
        BitSet taken = new BitSet();
        List<int[]> held = new ArrayList<>();
        for (int step = 0; step < 200; step++) {
            if (!held.isEmpty() && random.nextInt(3) == 0) {
                int[] range = held.remove(random.nextInt(held.size()));
                ranges.give(range[0], range[1]);
                taken.clear(range[0], range[0] + range[1]);
                continue;
            }
            int length = 1 + random.nextInt(40);
            int alignment = random.nextBoolean() ? 1 : 8;
            int start = (int) ranges.take(length, alignment);
            int ample = length + alignment - 1;
            boolean gap = IntStream.rangeClosed(0, SIZE - ample)
                    .anyMatch(at -> taken.get(at, at + ample).isEmpty());
            assertTrue(start >= 0 || !gap);
            if (start >= 0) {
                assertEquals(0, start % alignment);
                assertTrue(start + length <= SIZE
                        && taken.get(start, start + length).isEmpty());
                taken.set(start, start + length);
                held.add(new int[] {start, length});
            }
        }
    }
}
