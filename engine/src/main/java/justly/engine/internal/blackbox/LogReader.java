package justly.engine.internal.blackbox;

import java.util.Arrays;

/** Gives one thread the states of a log as arrays of their own length. Each is valid until the next is read. */
final class LogReader {
    private static final int LENGTHS = 64;

    private final BlackBox box;
    private final StateLog log;
    private final long[] digits;

    /** The arrays that are reused, by the low bits of their length. */
    private final long[][] arrays = new long[LENGTHS][];

    LogReader(BlackBox box, StateLog log) {
        this.box = box;
        this.log = log;
        this.digits = box.digits();
        Arrays.fill(arrays, new long[0]);
    }

    /** A state as the successor function sees it. */
    long[] stored(int number) {
        int length = log.length(number);
        long[] state = arrays[length & (LENGTHS - 1)];
        if (state.length != length) {
            state = new long[length];
            arrays[length & (LENGTHS - 1)] = state;
        }
        log.read(number, state);
        return state;
    }

    /** A state as queries see it. */
    long[] shown(long number) {
        return box.show(stored((int) number), digits);
    }
}
