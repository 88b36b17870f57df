package justly.engine.internal.sets;

import static justly.engine.internal.sets.PackedSet.table;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import justly.engine.internal.packed.BatchInserter;
import justly.engine.internal.packed.ChainScout;
import justly.engine.internal.packed.Frontier;
import justly.engine.internal.packed.StateCodec;
import justly.engine.internal.packed.StateScan;
import justly.engine.internal.packed.StripedTable;
import justly.engine.internal.packed.Successors;
import justly.engine.internal.store.Arena;
import justly.engine.internal.symmetry.Canonicaliser;
import justly.engine.internal.symmetry.Orbits;
import justly.engine.internal.work.Worker;
import org.jspecify.annotations.Nullable;

/** Passes over all the states of a packed set, slice by slice, with the scratch that each worker needs for them. */
final class PackedPasses {
    /** What replaces each successor by its representative; set before any scratch is made. */
    @Nullable
    Orbits orbits;

    private final StateCodec codec;
    private final int width;
    private final Arena arena;
    private final BlockBatches batches;
    private final @Nullable Scratch[] scratch;

    /** What one worker needs. */
    final class Scratch {
        final BatchInserter inserter = new BatchInserter(width);
        final long[] states = new long[StripedTable.SLICE_STATES * (width + 1)];
        final ChainScout scout = new ChainScout(width);
        final Successors successors = new Successors();
        final @Nullable Canonicaliser canonicaliser = orbits == null ? null : new Canonicaliser(orbits, codec);
    }

    /** Work on the first so many of a worker's states. */
    interface SliceTask {
        void run(Scratch own, int count);
    }

    PackedPasses(StateCodec codec, Arena arena, BlockBatches batches) {
        this.codec = codec;
        this.width = codec.width();
        this.arena = arena;
        this.batches = batches;
        this.scratch = new Scratch[batches.workers()];
    }

    StateScan scanOf(StateSet set) {
        return new StateScan(codec, part -> scan(set, (own, count) -> part.accept(own.states, count, own.successors)));
    }

    /** Moves to the front the states that a table holds, or else those that it does not, and counts them. */
    int keep(long[] states, int count, StripedTable other, boolean held) {
        int kept = 0;
        for (int at = 0; at < count * width; at += width) {
            if (other.contains(states, at) == held) {
                System.arraycopy(states, at, states, kept++ * width, width);
            }
        }
        return kept;
    }

    void scan(StateSet set, SliceTask task) {
        batches.forEach(table(set).slices(), slice -> {
            Scratch own = scratch();
            task.run(own, table(set).read(slice, own.states));
        });
    }

    void insert(StateSet from, StateSet into, SliceTask task) {
        discardWaiting();
        scan(from, task);
        flush(into, null);
    }

    void addNow(StateSet set, long[] states, int count) {
        ((PackedSet) set).dropFrontier();
        BatchInserter inserter = scratch().inserter;
        inserter.discard();
        inserter.add(states, count, table(set));
        inserter.flush(table(set), null);
    }

    void flush(StateSet set, @Nullable Frontier frontier) {
        batches.forEach(inUse(), own -> own.inserter.flush(table(set), frontier));
    }

    /** An operation that was stopped may have left states behind that were meant for its own set. */
    void discardWaiting() {
        inUse().forEach(own -> own.inserter.discard());
    }

    private List<Scratch> inUse() {
        return Arrays.stream(scratch).filter(Objects::nonNull).toList();
    }

    Scratch scratch() {
        int worker = Worker.current().index;
        Scratch own = scratch[worker];
        if (own == null) {
            own = new Scratch();
            arena.count(own.inserter.bytes() + 3L * Long.BYTES * own.states.length);
            scratch[worker] = own;
        }
        return own;
    }
}
