package justly.engine.internal.run;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import justly.engine.internal.run.TimeLimit.Deadline;
import justly.engine.internal.store.BlockStore;
import justly.engine.search.Stopped;
import org.jspecify.annotations.Nullable;

/** What one task may spend besides its states: its time, which it may get in slices, and memory on the heap. */
public final class TaskAllowance {
    private static final String SLICE_IS_OVER = "the slice of time is over";

    private final Journal journal;
    private final BlockStore store;
    private final TimeLimit limit;
    private final Supplier<@Nullable String> reasonOfEngine;
    private final AtomicLong heapBytes = new AtomicLong();
    private volatile @Nullable Deadline slice;
    private volatile @Nullable Deadline pause;
    private volatile boolean cutShort;

    /** @param reasonOfEngine why every task must stop; null if none must */
    TaskAllowance(Journal journal, BlockStore store, TimeLimit limit, Supplier<@Nullable String> reasonOfEngine) {
        this.journal = journal;
        this.store = store;
        this.limit = limit;
        this.reasonOfEngine = reasonOfEngine;
    }

    /** As {@link justly.engine.Task#runFor}. The end of a slice is a stop like any other, from which the task goes on. */
    public boolean runFor(Duration length, Runnable work) {
        slice = Deadline.after(length);
        try {
            work.run();
            return true;
        } catch (Stopped stopped) {
            if (!cutShort) {
                throw stopped;
            }
            return false;
        } finally {
            slice = null;
            if (cutShort) {
                cutShort = false;
                journal.goOn();
            }
        }
    }

    /** As {@link justly.engine.Task#setWaiting}. */
    public void setWaiting(boolean waiting) {
        Deadline since = pause;
        if (since != null) {
            limit.discount(since.elapsed());
        }
        pause = waiting ? Deadline.after(null) : null;
    }

    /** As {@link justly.engine.Task#reserve}. */
    public boolean reserve(long bytes) {
        boolean granted = store.reserveOnHeap(bytes);
        heapBytes.addAndGet(granted ? bytes : 0);
        return granted;
    }

    /** Gives back so many bytes, or all that the task has if those are fewer. */
    public void release(long bytes) {
        store.releaseOnHeap(Math.min(bytes, heapBytes.getAndUpdate(held -> Math.max(0, held - bytes))));
    }

    boolean isWaiting() {
        return pause != null;
    }

    /** Null if the task may go on. */
    @Nullable
    String reasonToStop() {
        String reason = reasonOfEngine.get();
        if (reason == null && limit.isReached()) {
            reason = TimeLimit.REACHED;
        }
        Deadline current = slice;
        if (reason == null && current != null && current.passed()) {
            cutShort = true;
            return SLICE_IS_OVER;
        }
        return reason;
    }
}
