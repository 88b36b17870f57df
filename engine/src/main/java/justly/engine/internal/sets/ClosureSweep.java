package justly.engine.internal.sets;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import justly.engine.internal.kernel.ClosureTable;
import justly.engine.internal.kernel.Kernel;
import justly.engine.internal.store.BlockStore;
import justly.engine.internal.work.Observation;
import justly.engine.internal.work.WorkMeter;
import justly.engine.internal.work.Worker;
import org.jspecify.annotations.Nullable;

/**
 * Saturates a set in sweeps over the levels of a wavefront. A worker takes a block, pulls in what its changed
 * neighbours lead to, saturates it while it is in cache, and puts on the worklist the blocks that its new states feed.
 * Only that worker writes the block, so no block is ever locked.
 *
 * <p>A level seldom has blocks enough for many workers. So several waves then go over the levels at once, evenly spaced.
 */
final class ClosureSweep {
    /** Waves that follow each other more closely than this visit blocks that have hardly changed. */
    private static final int LEAST_GAP = 6;

    private final BlockSet set;
    private final @Nullable BlockSet within;

    private final ClosureTable table;
    private final BlockBatches batches;
    private final WorkMeter meter;
    private final Worklist worklist;
    private @Nullable BlockSet arrivals;

    ClosureSweep(
            BlockSet set,
            @Nullable BlockSet within,
            ClosureTable table,
            @Nullable BlockStore store,
            BlockBatches batches,
            WorkMeter meter) {
        this.set = set;
        this.within = within;
        this.batches = batches;
        this.table = table;
        this.meter = meter;
        this.worklist = new Worklist(
                table.moves(),
                table.wavefront().levels(),
                table.wavefront()::levelOf,
                batches.workers() == 1 ? key -> 0 : set::statesAt,
                store,
                batches.workers());
    }

    /** Takes the set for saturated, and starts from other states, which are added to it. */
    ClosureSweep from(BlockSet others) {
        arrivals = others;
        return this;
    }

    /** Runs to the fixed point, or until there is enough. */
    void run(IntSupplier rowLimit, BooleanSupplier enough) {
        try (worklist) {
            batches.forEachKey(arrivals == null ? set : arrivals, worklist::seed);
            int gap = Math.max(LEAST_GAP, worklist.levels() / batches.waves());
            int emptyInARow = 0;
            for (int level = 0; emptyInARow < worklist.levels(); level = (level + 1) % worklist.levels()) {
                boolean any = worklist.take(level, gap, batches.plenty(), visits -> step(visits, rowLimit.getAsInt()));
                emptyInARow = any ? 0 : emptyInARow + 1;
                if (any && enough.getAsBoolean()) {
                    return;
                }
            }
        }
    }

    private void step(LongList visits, int rowLimit) {
        LongList ordered = batches.isShort(visits.size()) ? heaviestFirst(visits) : visits;
        if (!Observation.isolatesTasks()) {
            batches.forEach(ordered, set, this::prefetch, id -> visit(worklist.begin(id), rowLimit));
            return;
        }
        // A real run closes each list within its visit, with no pass or barrier before. So the pass is left out
        // of the record, and each visit takes the same lock and reads the same entry again.
        Map<Long, Worklist.Visit> begun = new HashMap<>();
        Observation.unrecorded(() -> ordered.forEach(id -> begun.put(id, worklist.begin(id))));
        batches.forEach(ordered, set, id -> {}, id -> {
            worklist.preview(id);
            visit(Objects.requireNonNull(begun.get(id)), rowLimit);
        });
    }

    /** Every other worker waits for this, so it looks at nothing but the visits, and at each only once. */
    private LongList heaviestFirst(LongList visits) {
        long[] order = new long[visits.size()];
        for (int index = 0; index < order.length; index++) {
            order[index] = -Math.min(worklist.weight(visits.getLong(index)), Integer.MAX_VALUE) << Integer.SIZE | index;
        }
        Arrays.sort(order);
        for (int index = 0; index < order.length; index++) {
            order[index] = visits.getLong((int) order[index]);
        }
        return LongArrayList.wrap(order);
    }

    private void prefetch(long id) {
        Worklist.Visit visit = worklist.preview(id);
        if (within != null) {
            if (within.statesAt(visit.key) == 0) {
                return;
            }
            within.prefetch(visit.key);
        }
        set.prefetch(visit.key);
        worklist.prefetchInflows(visit, set);
    }

    private void visit(Worklist.Visit visit, int rowLimit) {
        long start = System.nanoTime();
        Worker worker = Worker.current();
        Kernel kernel = worker.kernel;
        kernel.begin(table, rowLimit);
        if (within != null) {
            if (!within.read(visit.key, worker.within)) {
                return;
            }
            kernel.confine(worker.within);
        }
        set.read(visit.key, worker.input);
        long before = worker.input.states();
        kernel.load(worker.input, visit.seeded && arrivals == null);
        if (visit.seeded && arrivals != null) {
            arrivals.prefetch(visit.key);
            arrivals.read(visit.key, worker.input);
            kernel.load(worker.input, true);
        }
        worklist.pullInflows(visit, set, worker);
        IntList exits = kernel.saturate(table, visit.key);
        long added = 0;
        if (kernel.hasGrown()) {
            if (within == null) {
                kernel.encode(worker.output);
            } else {
                kernel.select(worker.within, true, worker.output);
            }
            added = worker.output.states() == before ? 0 : set.write(worker, visit.key, worker.output);
        }
        // The block is stored before its neighbours hear of it, so that they pull the new states.
        for (int index = 0; index < exits.size(); index++) {
            worklist.add(visit.key, exits.getInt(index), before + added);
        }
        meter.task(worker, start, added);
    }
}
