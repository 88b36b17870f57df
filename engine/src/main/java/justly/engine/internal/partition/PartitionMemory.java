package justly.engine.internal.partition;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.store.BlockStore;
import justly.engine.internal.store.StoredBlock;
import justly.engine.internal.work.Worker;

/** The open sets of one algebra, how large their partitions get, and which of them give way when memory is full. */
final class PartitionMemory implements AutoCloseable {
    /** A worker's scratch is about so many lists as long as a partition. */
    private static final int LISTS = 16;

    /** All the scratch then takes a quarter of the budget. */
    private static final int BUDGET_FOR_A_WORD = 512;

    /** Such a partition fits in a core's cache. */
    private static final int USUAL_WORDS = 1 << 17;

    private static final int MOST_WORDS = 1 << 22;
    private static final int LEAST_STATES = 4;

    final Runs runs;
    final int width;

    private final BlockStore store;
    private final int workers;
    private final long wordsWithinBudget;
    private final Set<PartitionedSet> open = new LinkedHashSet<>();
    private long operation;
    private long overflowsSeen;

    PartitionMemory(BlockStore store, int width, int workers) {
        this.store = store;
        this.width = width;
        this.workers = workers;
        this.runs = new Runs(store);
        this.wordsWithinBudget = store.budget() / workers / BUDGET_FOR_A_WORD;
    }

    /**
     * The most states of a partition in a set of so many. It grows with their root, within the budget so that the runs in
     * queues stay long, and beyond it where the handles would otherwise take more than the scratch.
     */
    int limitFor(long states) {
        double root = Math.sqrt((double) states * width);
        double words = Math.max(2 * root, Math.min((double) wordsWithinBudget, Math.max(USUAL_WORDS, 32 * root)));
        return (int) Math.max(LEAST_STATES, Math.min(words, MOST_WORDS) / width);
    }

    /** What the workers' scratch is expected to take for a set of so many states. */
    long scratchBytes(long states) {
        return (long) workers * LISTS * limitFor(states) * width * Long.BYTES;
    }

    /** Whether the handles of the runs in a set's queues take so much that these should be emptied first. */
    boolean isCrowded(PartitionedSet set) {
        long waiting =
                set.partitions().stream().mapToLong(Partition::waitingRuns).sum();
        return waiting > 16L * set.partitions().size() && Runs.entryBytes(waiting) > store.budget() / 32;
    }

    /** Begins an operation, which uses some sets and those that it makes. */
    void begin(StateSet... used) {
        operation++;
        for (StateSet set : used) {
            ((PartitionedSet) set).lastUse = operation;
        }
    }

    PartitionedSet newSet(List<long[]> bounds) {
        PartitionedSet set = new PartitionedSet(runs, width, bounds, open::remove);
        set.lastUse = operation;
        open.add(set);
        return set;
    }

    /** For safe points: counts the handles, lets the pool shrink, and moves idle sets out to make room for busy ones. */
    void settle() {
        runs.settle();
        if (store.shrinkIfTight()) {
            open.forEach(set -> evict(set, store::isInTheWay));
        }
        if (store.overflows() != overflowsSeen) {
            overflowsSeen = store.overflows();
            long[] wanted = {store.shortfall()};
            open.stream()
                    .filter(set -> set.lastUse < operation)
                    .sorted(Comparator.comparingLong(set -> set.lastUse))
                    .takeWhile(set -> wanted[0] > 0)
                    .forEach(set -> evict(set, run -> {
                        boolean needed = wanted[0] > 0;
                        wanted[0] -= run.bytesInMemory();
                        return needed;
                    }));
        }
    }

    @Override
    public void close() {
        List.copyOf(open).forEach(PartitionedSet::close);
        runs.settle();
    }

    private void evict(PartitionedSet set, Predicate<StoredBlock> chosen) {
        Worker worker = Worker.current();
        for (Partition partition : set.partitions()) {
            partition.replaceRuns(run -> chosen.test(run) ? store.evict(worker.index, run, worker.input) : run);
        }
    }
}
