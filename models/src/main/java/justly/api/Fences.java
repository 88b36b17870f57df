package justly.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an algorithm needs fences on x86.
 *
 * @param atomic the result under {@link MemoryModel#ATOMIC_T}. Every placement keeps what holds there.
 * @param placements every minimal set of fences, the smallest first. An algorithm that needs none has the empty set.
 *     There is no placement if exclusion fails or a fault is reachable in {@code atomic}, or if no fences will do.
 * @param needs for each fence of the first placement, why it cannot go
 * @param spare each fence of the source that could go alone, once those of the first placement are in
 * @param stopped why the search did not end, so that there are no placements; null if it did
 * @param stopCause the kind of that reason; null if the search ended
 */
public record Fences(
        Result atomic,
        List<Placement> placements,
        List<Need> needs,
        List<Position> spare,
        @Nullable String stopped,
        @Nullable StopCause stopCause) {
    public Fences {
        placements = List.copyOf(placements);
        needs = List.copyOf(needs);
        spare = List.copyOf(spare);
    }

    /** Where a statement starts in the source. Both count from 1. */
    public record Position(int line, int column) {}

    /**
     * A minimal set of fences.
     *
     * @param writes the write statements that a fence follows, in the order of the source
     * @param result that of the source with the fences put in, which is the source of its algorithm. No line moves.
     */
    public record Placement(List<Position> writes, Result result) {
        public Placement {
            writes = List.copyOf(writes);
        }
    }

    /**
     * A fence that cannot go.
     *
     * @param result what goes wrong with all the other fences of the placement, but without this one
     */
    public record Need(Position write, Result result) {}
}
