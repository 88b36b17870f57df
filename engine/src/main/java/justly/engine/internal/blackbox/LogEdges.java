package justly.engine.internal.blackbox;

import static justly.engine.internal.blackbox.PausingLoop.PART;

import java.util.Arrays;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.store.WordArray;

/**
 * The transitions of a whole log, in compressed sparse rows. The edges of each part of the states start on a page of their
 * own, so parts are linked side by side in one pass. Immutable once made, and lasts as long as its arena.
 */
final class LogEdges {
    final int states;

    /** Where the edges of each part start, and where all end. */
    private final long[] partStarts;

    /** For each part, where in it the edges of each state start, and where those of the last end. */
    private final WordArray offsets;

    /** An edge is its target above its label. */
    private final WordArray edges;

    LogEdges(TaskContext task, LogExploration explored) {
        states = explored.log.count();
        WordArray[] parts = new WordArray[PausingLoop.parts(states)];
        Arrays.setAll(parts, part -> explored.arena.allocate(0));
        offsets = explored.arena.allocate(((long) states + parts.length) / 2 + 1);
        partStarts = new long[parts.length + 1];
        PausingLoop.overStates(task, 0, states, (from, to) -> {
            long count = link(explored.ownBatch(), from, to, parts[from / PART]);
            partStarts[from / PART + 1] = (count + WordArray.PAGE_WORDS - 1) & -WordArray.PAGE_WORDS;
        });
        for (int part = 0; part < parts.length; part++) {
            partStarts[part + 1] += partStarts[part];
        }
        edges = WordArray.viewOf(explored.arena, Arrays.asList(parts));
    }

    /** All edges are below this. */
    long limit() {
        return partStarts[partStarts.length - 1];
    }

    long first(long state) {
        int part = (int) state / PART;
        return partStarts[part] + offsets.getInt(state + part);
    }

    long end(long state) {
        int part = (int) state / PART;
        return partStarts[part] + offsets.getInt(state + part + 1);
    }

    int target(long edge) {
        return (int) (edges.get(edge) >>> Integer.SIZE);
    }

    int label(long edge) {
        return (int) edges.get(edge);
    }

    private int link(SuccessorBatch batch, int from, int to, WordArray into) {
        int count = 0;
        for (int state = from; state < to; ) {
            int filled = batch.fill(state, to);
            into.ensure(Math.addExact(count, batch.count));
            for (int transition = 0; state < filled; state++) {
                for (; transition < batch.count && batch.sources[transition] == state; transition++) {
                    long target = batch.target(transition);
                    into.set(count++, target << Integer.SIZE | Integer.toUnsignedLong(batch.labels[transition]));
                }
                offsets.setInt(state + from / PART + 1L, count);
            }
        }
        return count;
    }
}
