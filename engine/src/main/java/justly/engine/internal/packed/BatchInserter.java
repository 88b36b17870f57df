package justly.engine.internal.packed;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One worker's way into a {@link StripedTable}. It sorts states by stripe and adds them a batch at a time, which takes one
 * lock for many states and lets their cache misses overlap. A state is only sure to be in the table after {@link #flush}.
 * Until then, every call must name the same table and frontier.
 */
public final class BatchInserter {
    private static final int BATCH_WORDS = 96;

    private final int width;

    /** A state waits, and goes to the frontier, with the move that led to it in one more word. */
    private final int stride;

    private final int batchStates;
    private final long[] waiting;
    private final int[] counts = new int[StripedTable.STRIPES];
    private final LookupBatch batch;
    private final long[] fresh;
    private int freshCount;

    public BatchInserter(int width) {
        this.width = width;
        this.stride = width + 1;
        this.batchStates = Math.max(4, BATCH_WORDS / stride);
        this.waiting = new long[StripedTable.STRIPES * batchStates * stride];
        this.batch = new LookupBatch(batchStates);
        this.fresh = new long[Frontier.BATCH_STATES * stride];
    }

    /** What it takes on the heap. */
    public long bytes() {
        return (long) Long.BYTES * (waiting.length + fresh.length);
    }

    /** Adds the first so many states of an array. */
    public void add(long[] states, int count, StripedTable table) {
        for (int index = 0; index < count; index++) {
            add(states, index * width, SuccessorTable.NO_MOVE, table, null);
        }
    }

    /** Adds some successors. A frontier gets each one that the table did not have. */
    public void add(Successors next, StripedTable table, @Nullable Frontier frontier) {
        for (int index = 0; index < next.count; index++) {
            add(next.words, index * width, next.moves[index], table, frontier);
        }
    }

    /** Adds one state at once, and says whether it is new. */
    public boolean addNow(long[] states, int at, StripedTable table) {
        return table.addAll(StripedTable.stripeOf(states, at, width), states, at, 1, width, batch) > 0;
    }

    /** Adds some successors at once. The new ones are counted, and written to an array as a frontier would have them. */
    public int addNow(Successors next, StripedTable table, long[] entries) {
        int count = 0;
        for (int index = 0; index < next.count; index++) {
            if (addNow(next.words, index * width, table)) {
                System.arraycopy(next.words, index * width, entries, count * stride, width);
                entries[count++ * stride + width] = next.moves[index];
            }
        }
        return count;
    }

    public void flush(StripedTable table, @Nullable Frontier frontier) {
        for (int stripe = 0; stripe < counts.length; stripe++) {
            if (counts[stripe] > 0) {
                flush(stripe, table, frontier);
            }
        }
        if (frontier != null) {
            handOver(frontier);
        }
    }

    /** Drops the states that have not been added yet. */
    public void discard() {
        Arrays.fill(counts, 0);
        freshCount = 0;
    }

    private void add(long[] states, int at, int move, StripedTable table, @Nullable Frontier frontier) {
        int stripe = StripedTable.stripeOf(states, at, width);
        int place = (stripe * batchStates + counts[stripe]) * stride;
        waiting[place] = states[at];
        for (int word = 1; word < width; word++) {
            waiting[place + word] = states[at + word];
        }
        waiting[place + width] = move;
        if (++counts[stripe] == batchStates) {
            flush(stripe, table, frontier);
        }
    }

    private void flush(int stripe, StripedTable table, @Nullable Frontier frontier) {
        int added = table.addAll(stripe, waiting, stripe * batchStates * stride, counts[stripe], stride, batch);
        counts[stripe] = 0;
        if (frontier != null) {
            if (freshCount + added > Frontier.BATCH_STATES) {
                handOver(frontier);
            }
            for (int index = 0; index < added; index++, freshCount++) {
                for (int word = 0; word < stride; word++) {
                    fresh[freshCount * stride + word] = waiting[batch.fresh[index] + word];
                }
            }
        }
    }

    private void handOver(Frontier frontier) {
        frontier.add(fresh, freshCount);
        freshCount = 0;
    }
}
