package justly.engine.internal.run;

import java.time.Duration;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.partition.PartitionedSets;
import justly.engine.internal.run.TimeLimit.Deadline;
import justly.engine.internal.sets.BlockSets;
import justly.engine.internal.sets.PackedSets;
import justly.engine.internal.sets.StateSets;
import justly.engine.internal.store.BlockStore;
import justly.engine.internal.store.DiskQuota;
import justly.engine.internal.store.ScratchAllowance;
import justly.engine.internal.work.WorkMeter;
import justly.engine.internal.work.Workers;
import justly.engine.search.Stopped;
import org.jspecify.annotations.Nullable;

/** The workers, the block store and the limits that all the tasks of one engine share. */
public final class EngineResources implements AutoCloseable {
    private final Workers workers;
    private final BlockStore store;
    private final DiskQuota disk;
    private final WorkMeter meter;
    private volatile Deadline deadline;
    private final Queue<TaskContext> running = new ConcurrentLinkedQueue<>();

    /** Each running task holds the read lock, so that spill files are never unmapped under one. */
    private final StampedLock inUse = new StampedLock();

    private volatile Supplier<StateSets.Backend> backend = this::local;
    private volatile boolean cancelled;

    /** Resources that spill to temporary files, without a limit. */
    public EngineResources(int workerCount, @Nullable Long memory, @Nullable Duration timeLimit) {
        this(workerCount, memory, timeLimit, new DiskQuota(null, null));
    }

    /**
     * @param memory the budget in bytes; null follows the machine or container
     * @param timeLimit the time from now after which every task stops; null for none
     */
    public EngineResources(int workerCount, @Nullable Long memory, @Nullable Duration timeLimit, DiskQuota disk) {
        this.disk = disk;
        ScratchAllowance allowance = ScratchAllowance.of(workerCount, memory);
        workers = new Workers(allowance.workers());
        meter = new WorkMeter(allowance.workers());
        store = new BlockStore(allowance.workers(), allowance.forStates(), disk, meter);
        deadline = Deadline.after(timeLimit);
    }

    public Workers workers() {
        return workers;
    }

    public BlockStore store() {
        return store;
    }

    public DiskQuota disk() {
        return disk;
    }

    public WorkMeter meter() {
        return meter;
    }

    /** The algebra of sets that runs on these workers. */
    public StateSets.Backend local() {
        return (layout, safePoint) -> {
            if (layout.shape().equals(DigitSplit.PARTITIONED)) {
                return new PartitionedSets(layout, store, workers, meter, safePoint);
            }
            return layout.isPacked()
                    ? new PackedSets(layout, store, workers, meter, safePoint)
                    : new BlockSets(layout, store, workers, meter, safePoint);
        };
    }

    /** The algebra for a task that is about to start. */
    public StateSets.Backend backend() {
        return backend.get();
    }

    /** Gives later tasks another algebra than the local one. */
    public void useBackend(Supplier<StateSets.Backend> forEachTask) {
        backend = forEachTask;
    }

    /** Starts a task, from within a job of the workers. It takes the journal over. */
    public TaskContext start(Journal journal, StateSets.Backend backend, @Nullable Duration timeLimit) {
        TimeLimit limit = new TimeLimit(journal, deadline, Deadline.after(timeLimit));
        TaskAllowance allowance = new TaskAllowance(journal, store, limit, this::reasonToStop);
        long stamp = inUse.readLock();
        TaskContext task =
                new TaskContext(workers, store, allowance, journal, backend, meter, allowance::reasonToStop, ended -> {
                    if (running.remove(ended)) {
                        allowance.release(Long.MAX_VALUE);
                        inUse.unlockRead(stamp);
                    }
                });
        running.add(task);
        return task;
    }

    /** The task that has been running for the longest time, and is not waiting. */
    public Optional<TaskContext> oldestTask() {
        return running.stream().filter(task -> !task.allowance().isWaiting()).findFirst();
    }

    /** Throws {@link Stopped} if the run has been cancelled, has trouble with the disk, or has had its time. */
    public void safePoint() {
        String reason = reasonToStop();
        if (reason != null || deadline.passed()) {
            throw new Stopped(reason != null ? reason : TimeLimit.REACHED);
        }
    }

    /** For later tasks, counts so much more time as gone. The limit's length, by which {@link TimeLimit} knows it, stays. */
    public void chargeTime(Duration spent) {
        deadline = new Deadline(deadline.start() - spent.toNanos(), deadline.nanos());
    }

    /** Stops every task, now and later, at its next safe point. */
    public void cancel() {
        cancelled = true;
    }

    /** Stops the running tasks and waits for them, then removes the spill files. */
    @Override
    public void close() {
        cancel();
        workers.close();
        long stamp = inUse.writeLock();
        try {
            store.close();
        } finally {
            inUse.unlockWrite(stamp);
        }
    }

    private @Nullable String reasonToStop() {
        String trouble = disk.trouble();
        if (trouble != null) {
            return trouble;
        }
        return cancelled ? "the run was interrupted" : null;
    }
}
