package justly.internal.c11;

import java.util.Arrays;

/**
 * Turns a {@link DenseState} into the few words that the engine stores, and back. They hold, without gaps: a bit for a race, room for a victim,
 * the nodes, the last accesses, the sections, the length of each list in unary, the values, and the views. It is for one thread.
 */
final class StatePacker {
    static final int NO_VICTIM = -1;

    private static final int HEADER_BITS = 8;
    private static final long VICTIM_BITS = (1 << HEADER_BITS) - 2;

    private final Shape shape;
    private final int nodeBits;
    private final int lastBits;
    private final int[] valueBits;

    /** What {@link #pack} has made, and how many words that is. */
    long[] words = new long[2];

    int length;

    private long pending;
    private int pendingBits;
    private long[] source = words;
    private int position;

    StatePacker(Shape shape, int nodeBits) {
        this.shape = shape;
        this.nodeBits = nodeBits;
        lastBits = shape.hasPasts() ? bitsFor(shape.registers.size() + 1) : 0;
        valueBits = shape.registers.stream()
                .mapToInt(register -> bitsFor(register.size()))
                .toArray();
    }

    /** A copy of what {@link #pack} has made. */
    long[] packed() {
        return Arrays.copyOf(words, length);
    }

    /** The bits that tell so many things apart. */
    static int bitsFor(int count) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
    }

    static boolean hasRace(long[] packed) {
        return (packed[0] & 1) != 0;
    }

    /** The thread that a {@link VictimExpander} follows. */
    static int victim(long[] packed) {
        return (int) ((packed[0] & VICTIM_BITS) >>> 1) - 1;
    }

    static void setVictim(long[] packed, int thread) {
        packed[0] = (packed[0] & ~VICTIM_BITS) | (thread + 1L) << 1;
    }

    static int node(long[] packed, int slot, int nodeBits) {
        return (int) field(packed, HEADER_BITS + slot * nodeBits, nodeBits);
    }

    void pack(DenseState state, boolean race) {
        length = 0;
        pending = 0;
        pendingBits = 0;
        put(race ? 1 : 0, HEADER_BITS);
        for (int node : state.nodes) {
            put(node, nodeBits);
        }
        for (int slot = 0; lastBits > 0 && slot < shape.threads; slot++) {
            put(state.last[slot] + 1L, lastBits);
        }
        put(state.sections, shape.sectionBits);
        for (int register = 0; register < valueBits.length; register++) {
            int zeros = state.length(register) - 1;
            for (; zeros >= Long.SIZE; zeros -= Long.SIZE) {
                put(0, Long.SIZE);
            }
            put(1L << zeros, zeros + 1);
        }
        for (int register = 0; register < valueBits.length; register++) {
            packValues(state, register);
        }
        int bits = state.bits();
        Views views = state.views;
        if (views.width == 1) {
            putEach(views.words, views.count, bits);
        } else {
            for (int view = 0; view < views.count; view++) {
                put(views.words, view * views.width, bits);
            }
        }
        put(0, Long.SIZE - 1);
    }

    void unpack(long[] packed, DenseState state) {
        source = packed;
        position = HEADER_BITS;
        for (int slot = 0; slot < shape.threads; slot++) {
            state.nodes[slot] = (int) take(nodeBits);
        }
        for (int slot = 0; slot < shape.threads; slot++) {
            state.last[slot] = (int) take(lastBits) - 1;
        }
        state.sections = take(shape.sectionBits);
        for (int register = 0; register < valueBits.length; register++) {
            int end = state.first[register] + 1;
            while (take(1) == 0) {
                end++;
            }
            state.first[register + 1] = end;
        }
        state.allocate();
        for (int register = 0; register < valueBits.length; register++) {
            unpackValues(state, register);
        }
        int bits = state.bits();
        Views views = state.views;
        for (int view = 0; view < views.count; view++) {
            take(views.words, view * views.width, views.width, bits);
        }
    }

    /** The last message is always open. */
    private void packValues(DenseState state, int register) {
        int last = state.first[register + 1] - 1;
        for (int message = state.first[register]; message < last; message++) {
            if (state.isSummary(register, message - state.first[register])) {
                int values = shape.registers.get(register).size();
                put(state.sets, state.set(message, false), values);
                put(state.sets, state.set(message, true), values);
            } else {
                put(state.cells[message], valueBits[register] + 1);
            }
        }
        put(state.cells[last] >>> 1, valueBits[register]);
    }

    private void unpackValues(DenseState state, int register) {
        int last = state.first[register + 1] - 1;
        for (int message = state.first[register]; message < last; message++) {
            if (state.isSummary(register, message - state.first[register])) {
                int values = shape.registers.get(register).size();
                take(state.sets, state.set(message, false), shape.setWords, values);
                take(state.sets, state.set(message, true), shape.setWords, values);
            } else {
                int cell = (int) take(valueBits[register] + 1);
                state.setCell(message, cell >>> 1, (cell & 1) != 0);
            }
        }
        state.setCell(last, (int) take(valueBits[register]), true);
    }

    /** Views are short, so several are put as one. */
    private void putEach(long[] values, int count, int bits) {
        long joined = 0;
        int joinedBits = 0;
        for (int index = 0; index < count; index++) {
            if (joinedBits + bits >= Long.SIZE) {
                put(joined, joinedBits);
                joined = 0;
                joinedBits = 0;
            }
            joined |= values[index] << joinedBits;
            joinedBits += bits;
        }
        put(joined, joinedBits);
    }

    private void put(long[] from, int at, int bits) {
        int word = at;
        int left = bits;
        for (; left > Long.SIZE; left -= Long.SIZE) {
            put(from[word++], Long.SIZE);
        }
        put(from[word], left);
    }

    private void put(long value, int bits) {
        pending |= value << pendingBits;
        pendingBits += bits;
        if (pendingBits >= Long.SIZE) {
            if (length == words.length) {
                words = Arrays.copyOf(words, 2 * length);
            }
            words[length++] = pending;
            pendingBits -= Long.SIZE;
            pending = pendingBits == 0 ? 0 : value >>> (bits - pendingBits);
        }
    }

    private void take(long[] into, int at, int width, int bits) {
        into[at] = take(Math.min(bits, Long.SIZE));
        for (int word = 1; word < width; word++) {
            into[at + word] = take(Math.max(0, Math.min(bits - word * Long.SIZE, Long.SIZE)));
        }
    }

    private long take(int bits) {
        long value = field(source, position, bits);
        position += bits;
        return value;
    }

    private static long field(long[] packed, int start, int bits) {
        if (bits == 0) {
            return 0;
        }
        long value = packed[start >>> 6] >>> start;
        if ((start & 63) + bits > Long.SIZE) {
            value |= packed[(start >>> 6) + 1] << -start;
        }
        return value & (-1L >>> -bits);
    }
}
