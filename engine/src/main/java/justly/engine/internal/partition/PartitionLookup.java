package justly.engine.internal.partition;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import justly.engine.internal.packed.StateCodec;
import justly.engine.internal.packed.Successors;

/**
 * The states that one visit has met, whole, in a hash table that fits in a core's cache. Most successors are among them, and
 * a lookup costs less than their share of a sort. The first word of a state is never 0, so that marks a free slot.
 */
final class PartitionLookup {
    private static final int FIRST_SLOTS = 1 << 8;

    private final int width;
    /** Only the first {@link #slots} are in use. */
    private long[] table;

    private int slots;
    private int shift;
    private int count;

    PartitionLookup(int width) {
        this.width = width;
        table = new long[FIRST_SLOTS * width];
        clear();
    }

    long bytes() {
        return (long) table.length * Long.BYTES;
    }

    void clear() {
        count = 0;
        resize(FIRST_SLOTS);
    }

    /** Makes room for so many more states. */
    void reserve(int more) {
        if (3L * (count + more) > 2L * slots) {
            long[] old = Arrays.copyOf(table, slots * width);
            resize(HashCommon.nextPowerOfTwo((count + more) / 2 * 3 + 2));
            for (int at = 0; at < old.length; at += width) {
                if (old[at] != 0) {
                    add(old, at);
                }
            }
        }
    }

    void addAll(StateList states) {
        reserve(states.count);
        for (int at = 0; at < states.count * width; at += width) {
            count += add(states.words, at);
        }
    }

    /** Adds the states of a list, and leaves in it one of each that was not known. */
    void keepNew(StateList states) {
        reserve(states.count);
        int end = states.count * width;
        states.count = 0;
        for (int at = 0; at < end; at += width) {
            int added = add(states.words, at);
            states.add(states.words, at);
            states.count += added - 1;
        }
        count += states.count;
    }

    /** The same for successors. */
    void keepNew(Successors next) {
        reserve(next.count());
        int kept = 0;
        for (int index = 0; index < next.count(); index++) {
            next.copy(index, kept, width);
            kept += add(next.words(), index * width);
        }
        next.keepFirst(kept);
        count += kept;
    }

    /** Gives 1 if the state is new, and otherwise 0. */
    private int add(long[] states, int at) {
        return width == 1 ? addWord(states[at]) : addWords(states, at);
    }

    private int addWord(long state) {
        int slot = (int) (((state ^ state >>> 29) * 0x9E3779B97F4A7C15L) >>> shift);
        long found = table[slot];
        // One branch for both ends of the probe, since no processor could predict which it is.
        while (((found | -found) & ((found ^ state) | -(found ^ state))) < 0) {
            slot = (slot + 1) & (slots - 1);
            found = table[slot];
        }
        table[slot] = state;
        return (int) (~(found | -found) >>> (Long.SIZE - 1));
    }

    private int addWords(long[] states, int at) {
        int slot = (int) (StateCodec.hash(states, at, width) >>> Integer.SIZE) & (slots - 1);
        for (; table[slot * width] != 0; slot = (slot + 1) & (slots - 1)) {
            if (StateList.compare(table, slot * width, states, at, width) == 0) {
                return 0;
            }
        }
        System.arraycopy(states, at, table, slot * width, width);
        return 1;
    }

    private void resize(int wanted) {
        slots = wanted;
        shift = Long.SIZE - Integer.numberOfTrailingZeros(slots);
        if (table.length < slots * width) {
            table = new long[slots * width];
        } else {
            Arrays.fill(table, 0, slots * width, 0);
        }
    }
}
