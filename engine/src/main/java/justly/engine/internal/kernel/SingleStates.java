package justly.engine.internal.kernel;

import java.util.Arrays;

/** Looks at single states of an encoded block. Only traces and samples need this, so it may be slow. */
public final class SingleStates {
    private SingleStates() {}

    /** Whether a block holds a state that has its key. */
    public static boolean contains(Layout layout, EncodedBlock block, int[] state) {
        int number = layout.rowOf(state);
        int lane = layout.laneOf(state);
        Row row = new Row();
        for (int at = 0; at < block.length; ) {
            at = row.read(block.words, at, layout);
            if (row.number == number) {
                return (row.lanes[lane >>> 6] >>> lane & 1) != 0;
            }
        }
        return false;
    }

    /** The state at a position, from 0, in the order in which a block happens to be encoded. */
    public static int[] at(Layout layout, BlockKey key, EncodedBlock block, long position) {
        int[] state = new int[layout.radix.length];
        layout.decode(key, state);
        Row row = new Row();
        long left = position;
        for (int at = 0; at < block.length; ) {
            at = row.read(block.words, at, layout);
            for (int word = 0; word < layout.width; word++) {
                long lanes = row.lanes[word];
                if (left < Long.bitCount(lanes)) {
                    for (; left > 0; left--) {
                        lanes &= lanes - 1;
                    }
                    layout.decode(row.number, state);
                    layout.decodeLane(word * Long.SIZE + Long.numberOfTrailingZeros(lanes), state);
                    return state;
                }
                left -= Long.bitCount(lanes);
            }
        }
        throw new IndexOutOfBoundsException(position);
    }

    /** The lexicographically least state of a block that is not empty. It does not depend on the layout. */
    public static int[] least(Layout layout, BlockKey key, EncodedBlock block) {
        int[] least = new int[layout.radix.length];
        Arrays.fill(least, Integer.MAX_VALUE);
        int[] state = new int[least.length];
        layout.decode(key, state);
        Row row = new Row();
        for (int at = 0; at < block.length; ) {
            at = row.read(block.words, at, layout);
            layout.decode(row.number, state);
            for (int word = 0; word < layout.width; word++) {
                for (long lanes = row.lanes[word]; lanes != 0; lanes &= lanes - 1) {
                    layout.decodeLane(word * Long.SIZE + Long.numberOfTrailingZeros(lanes), state);
                    if (Arrays.compare(state, least) < 0) {
                        System.arraycopy(state, 0, least, 0, state.length);
                    }
                }
            }
        }
        return least;
    }
}
