package justly.engine.internal.partition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import justly.engine.internal.kernel.EncodedBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCodeTest {
    @ParameterizedTest(name = "{1} states of {0} words")
    @CsvSource({"1, 1", "1, 11", "1, 48", "1, 49", "1, 5000", "2, 30", "2, 700", "5, 3000"})
    void sortsAndDecodesStatesWithDifferencesOfEveryLength(int width, int count) {
        for (int bits = 0; bits <= Long.SIZE; bits++) {
            Random random = new Random(bits);
            long mask = bits == Long.SIZE ? -1 : (1L << bits) - 1;
            StateList list = new StateList(width);
            list.addAll(
                    random.longs((long) count * width)
                            .map(word -> ~(word & mask))
                            .toArray(),
                    0,
                    count);
            List<long[]> expected = IntStream.range(0, count)
                    .mapToObj(list::get)
                    .sorted((one, other) -> Arrays.compareUnsigned(reversed(one), reversed(other)))
                    .toList();

            new RadixSort().sort(list);
            EncodedBlock run = new EncodedBlock();
            RunCode.encode(list, count / 3, count, run);
            StateList decoded = new StateList(width);
            decoded.addAll(list.words, 0, count / 3);
            RunCode.decode(run, decoded);

            assertEquals(count, decoded.count);
            assertArrayEquals(
                    expected.toArray(),
                    IntStream.range(0, count).mapToObj(decoded::get).toArray());
        }
    }

    @Test
    void keepsNeighboursInUnderTwoBytesEach() {
        StateList list = new StateList(1);
        list.addAll(
                IntStream.range(0, 8000)
                        .mapToLong(state -> -100_000 + 5L * state)
                        .toArray(),
                0,
                8000);
        EncodedBlock run = new EncodedBlock();
        RunCode.encode(list, 0, list.count, run);
        assertTrue(run.length() * Long.BYTES < 2 * 8000, run.length() + " words");
    }

    /** Checkpoints hold this form. */
    @Test
    void keepsItsForm() {
        StateList list = new StateList(1);
        list.addAll(new long[] {8, 9, 15}, 0, 3);
        EncodedBlock run = new EncodedBlock();
        RunCode.encode(list, 0, 3, run);
        assertArrayEquals(new long[] {8, 1 | 3 << 6, 0b110_1, 0}, Arrays.copyOf(run.words(), run.length()));
    }

    private static long[] reversed(long[] state) {
        return IntStream.range(0, state.length)
                .mapToLong(word -> state[state.length - 1 - word])
                .toArray();
    }
}
