package justly.internal.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbesTest {
    @Test
    void listsEverySetInOrder() {
        assertIterableEquals(
                List.of(List.of(0, 1), List.of(0, 2), List.of(0, 3), List.of(1, 2), List.of(1, 3), List.of(2, 3)),
                new Probes(4).of(2));
    }

    @ParameterizedTest(name = "{0} threads, {1} times the states for each")
    @CsvSource({"2, 25, 1", "3, 25, 2", "4, 25, 3", "6, 25, 3", "7, 25, 4", "8, 25, 5", "14, 2, 3", "32, 1, 3"})
    void goesOnWhileTheSetsAreFarSmallerThanTheWhole(int threads, int growth, int largest) {
        Probes probes = new Probes(threads);
        int size = 1;
        for (long states = 200; probes.areWorthTrying(size + 1); states *= growth) {
            probes.record(++size, states);
        }
        assertEquals(largest, size);
    }

    @ParameterizedTest(name = "{0} threads")
    @CsvSource({"12, 4", "16, 4", "18, 5"})
    void spendsLittleOnManySetsOfASlowlyGrowingSpace(int threads, int largest) {
        long[] states = {0, 0, 21, 81, 297, 1053, 3645, 12393};
        Probes probes = new Probes(threads);
        int size = 1;
        while (probes.areWorthTrying(size + 1)) {
            size++;
            probes.record(size, states[size]);
        }
        assertEquals(largest, size);
    }
}
