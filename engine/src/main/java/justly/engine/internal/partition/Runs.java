package justly.engine.internal.partition;

import java.util.concurrent.atomic.AtomicLong;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.store.BlockStore;
import justly.engine.internal.store.StoredBlock;
import justly.engine.internal.work.Worker;
import org.jspecify.annotations.Nullable;

/** Runs of states in the block store, which spills them. Null stands for a run with no states. Any worker may use it. */
final class Runs {
    /** About what a run's handle takes on the heap, with its share of a partition. */
    private static final int ENTRY_BYTES = 128;

    private final BlockStore store;
    private final AtomicLong count = new AtomicLong();
    private long countedBytes;

    Runs(BlockStore store) {
        this.store = store;
    }

    static long states(@Nullable StoredBlock run) {
        return run == null ? 0 : run.states();
    }

    @Nullable
    StoredBlock write(StateList list) {
        return list.count == 0 ? null : write(list, 0, list.count);
    }

    StoredBlock write(StateList list, int from, int to) {
        EncodedBlock encoded = Worker.current().output;
        RunCode.encode(list, from, to, encoded);
        return write(encoded);
    }

    StoredBlock write(EncodedBlock encoded) {
        StoredBlock run = store.write(Worker.current().index, encoded);
        count.incrementAndGet();
        return run;
    }

    /** Replaces what a list holds. */
    void read(@Nullable StoredBlock run, StateList into) {
        into.clear();
        if (run != null) {
            append(run, into);
        }
    }

    void append(StoredBlock run, StateList into) {
        EncodedBlock encoded = Worker.current().input;
        store.read(run, encoded);
        RunCode.decode(encoded, into);
    }

    void prefetch(@Nullable StoredBlock run) {
        if (run != null) {
            store.prefetch(run);
        }
    }

    void free(@Nullable StoredBlock run) {
        if (run != null) {
            store.free(Worker.current().index, run);
            count.decrementAndGet();
        }
    }

    /** What the handles of so many runs take. */
    static long entryBytes(long runs) {
        return runs * ENTRY_BYTES;
    }

    /** Brings what the budget counts for the handles up to date. No other worker may be using these runs. */
    void settle() {
        long bytes = entryBytes(count.get());
        store.reserveForEntries(bytes - countedBytes, true);
        countedBytes = bytes;
    }
}
