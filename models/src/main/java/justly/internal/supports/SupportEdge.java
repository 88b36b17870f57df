package justly.internal.supports;

import java.util.BitSet;
import java.util.List;

/**
 * A step of a thread, with all its actions.
 *
 * @param reads what it must find, of each register at most once
 * @param writes what it leaves, in each register at most once. An indivisible step that leaves what it found does not
 *     count as writing, since nobody can tell.
 */
record SupportEdge(int from, int to, List<Finding> reads, List<Store> writes) {
    static final int NOT_WRITTEN = -1;

    /** A read that gives one of these values. */
    record Finding(int register, BitSet values) {}

    record Store(int register, int value) {}

    /** The value that it writes to a register, or {@link #NOT_WRITTEN}. */
    int written(int register) {
        for (Store store : writes) {
            if (store.register() == register) {
                return store.value();
            }
        }
        return NOT_WRITTEN;
    }
}
