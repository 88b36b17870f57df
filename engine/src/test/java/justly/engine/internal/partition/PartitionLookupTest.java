package justly.engine.internal.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionLookupTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void keepsExactlyWhatASetWouldFindNew(int width) {
        SplittableRandom random = new SplittableRandom(width);
        PartitionLookup known = new PartitionLookup(width);
        Set<List<Long>> expected = new HashSet<>();
        for (int round = 0; round < 60; round++) {
            if (round % 20 == 0) {
                known.clear();
                expected.clear();
            }
            StateList states = new StateList(width);
            List<List<Long>> unseen = new ArrayList<>();
            for (int left = random.nextInt(1500); left > 0; left--) {
                long[] state = random.longs(width, 0, 1 << (12 / width))
                        .map(bits -> Long.rotateRight(bits, 3))
                        .toArray();
                state[0] |= 1L << 20;
                states.addAll(state, 0, 1);
                if (expected.add(boxed(state))) {
                    unseen.add(boxed(state));
                }
            }
            if (random.nextInt(4) == 0) {
                known.addAll(states);
            } else {
                known.keepNew(states);
                assertEquals(
                        unseen,
                        IntStream.range(0, states.count)
                                .mapToObj(index -> boxed(states.get(index)))
                                .toList());
            }
        }
    }

    private static List<Long> boxed(long[] state) {
        return Arrays.stream(state).boxed().toList();
    }
}
