package justly.engine.internal.packed;

import java.util.List;
import justly.engine.space.Shift;
import justly.engine.space.Values;

/** Numbered tests of single digits of packed states. That of a digit with up to 64 values is one bit of a word. Immutable. */
final class DigitTests {
    private static final int FIELDS = 3;

    /** For each test, the word, the shift and the mask of its digit. */
    private final int[] fields;

    private final long[] lowValues;
    private final Values[] values;

    DigitTests(StateCodec codec, List<Shift> tests) {
        fields = new int[FIELDS * tests.size()];
        for (int test = 0; test < tests.size(); test++) {
            int digit = tests.get(test).digit();
            fields[FIELDS * test] = codec.word[digit];
            fields[FIELDS * test + 1] = codec.shift[digit];
            fields[FIELDS * test + 2] = codec.mask[digit];
        }
        values = tests.stream().map(Shift::values).toArray(Values[]::new);
        lowValues = tests.stream().mapToLong(test -> test.values().word(0)).toArray();
    }

    /** Whether a state passes the tests from one number up to another. */
    boolean passAll(int from, int to, long[] states, int at) {
        for (int test = from; test < to; test++) {
            int value = (int) (~states[at + fields[FIELDS * test]] >>> fields[FIELDS * test + 1])
                    & fields[FIELDS * test + 2];
            if (value < Long.SIZE ? (lowValues[test] >>> value & 1) == 0 : !values[test].contains(value)) {
                return false;
            }
        }
        return true;
    }
}
