package justly.engine.internal.sets;

import java.util.concurrent.atomic.LongAdder;
import justly.engine.internal.packed.Frontier;
import justly.engine.internal.packed.StripedTable;
import org.jspecify.annotations.Nullable;

/** A set of a sparse space. */
final class PackedSet implements StateSet {
    final StripedTable table;

    /** Of a closure that was paused: its moves, and the states whose moves it has still to take. */
    @Nullable
    CompiledMoves closing;

    @Nullable
    Frontier frontier;

    /** The transitions of those moves from all the other states. */
    final LongAdder transitions = new LongAdder();

    /** About how many breadth-first levels its closures have gone through. */
    long levels;

    PackedSet(StripedTable table) {
        this.table = table;
    }

    static StripedTable table(StateSet set) {
        return ((PackedSet) set).table;
    }

    @Override
    public long size() {
        return table.size();
    }

    /** Forgets the closure, because the set has changed in another way. */
    void dropFrontier() {
        if (frontier != null) {
            frontier.close();
        }
        frontier = null;
        closing = null;
        transitions.reset();
    }

    @Override
    public void close() {
        dropFrontier();
        table.close();
    }
}
