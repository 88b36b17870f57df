package justly.engine.internal.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.internal.packed.Successors;
import justly.engine.internal.store.StoredBlock;
import justly.engine.internal.work.WorkMeter;
import justly.engine.internal.work.Worker;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a partition what waits for it, and all that this leads to inside it, until that is half the limit of a partition. Each state's
 * moves are taken once, when it is added or while its partition is due.
 *
 * @param moves null to take none
 * @param within if not null, a superset with the same bounds or fewer, which is never left
 */
record ClosureVisit(
        PartitionMemory memory,
        PartitionSteps.Target target,
        @Nullable SuccessorTable moves,
        @Nullable PartitionedSet within,
        WorkMeter meter)
        implements PartitionSteps.Visit {
    /** The recent run joins the main one when that is no more than so many times as long. */
    private static final int MAIN_TO_RECENT = 4;

    private static final int STORED_TO_ADMITTED = 4;

    @Override
    public void run(Scratch own, int index) {
        long start = System.nanoTime();
        PartitionedSet set = target.set();
        Partition partition = set.partitions().get(index);
        int limit = memory.size().limit();
        int batch = limit / 2;
        own.enter(set, index);
        own.known.clear();
        own.admitted = 0;
        if (within != null) {
            within.read(within.indexOf(partition.low, 0), own.other, own.recent);
        }
        memory.runs.read(partition.main, own.main);
        memory.runs.read(partition.recent, own.recent);
        if (partition.due) {
            partition.due = false;
            expand(own, own.main, 0, batch);
            expand(own, own.recent, 0, batch);
        }
        int expanded = 0;
        do {
            while (own.fresh.count < batch && own.receive(partition)) {
                admitIfMany(own, batch);
            }
            admit(own, batch);
            expanded = expand(own, own.fresh, expanded, batch);
        } while (own.local.count > 0 || expanded < own.fresh.count);
        int found = own.fresh.count;
        if (found > 0) {
            store(own, partition, limit);
            set.states.add(found);
        }
        meter.task(Worker.current(), start, moves == null ? 0 : found);
    }

    /** Takes the moves of a list's states from an index on, and returns the index that it has reached. */
    private int expand(Scratch own, StateList states, int from, int batch) {
        int end = states.count;
        if (moves != null) {
            target.set().transitions.add(own.expand(moves, true, states, from, next -> {
                if (within == null && isIndexed(own) && own.fresh.count < batch) {
                    admitAtOnce(own, next);
                } else {
                    own.route(next);
                }
                admitIfMany(own, batch);
            }));
        }
        return end;
    }

    /** With no sort in the way, each new state keeps the move that led to it. */
    private static void admitAtOnce(Scratch own, Successors next) {
        own.keepLocal(next);
        own.known.keepNew(next);
        while (own.lastMoves.size() < own.fresh.count) {
            own.lastMoves.add(SuccessorTable.NO_MOVE);
        }
        for (int index = 0; index < next.count(); index++) {
            own.lastMoves.add(next.move(index));
        }
        own.fresh.addAll(next.words(), 0, next.count());
    }

    /** Once so many states have come, it pays to look them up among the stored ones too, and then nothing needs sorting. */
    private static boolean isIndexed(Scratch own) {
        return own.admitted * STORED_TO_ADMITTED > own.main.count + own.recent.count;
    }

    private void admitIfMany(Scratch own, int batch) {
        if (own.local.count >= batch) {
            admit(own, batch);
        }
        target.postIfMany(own, batch);
    }

    /** Takes the local states that are new as fresh, or has them wait for the split if there are too many. */
    private void admit(Scratch own, int batch) {
        StateList local = own.local;
        boolean wasIndexed = isIndexed(own);
        own.admitted += local.count;
        boolean indexed = isIndexed(own);
        if (indexed && !wasIndexed) {
            own.known.reserve(own.main.count + own.recent.count + local.count);
            own.known.addAll(own.main);
            own.known.addAll(own.recent);
        }
        own.known.keepNew(local);
        if (!indexed || within != null) {
            own.sort(local);
        }
        if (!indexed) {
            local.retain(own.main, false);
            local.retain(own.recent, false);
        }
        if (within != null) {
            local.retain(own.other, true);
        }
        if (own.fresh.count < batch) {
            own.fresh.addAll(local.words, 0, local.count);
        } else {
            own.send(local.words, local.count);
        }
        local.clear();
    }

    private void store(Scratch own, Partition partition, int limit) {
        own.sort(own.fresh);
        own.recent.merge(own.fresh);
        int total = own.main.count + own.recent.count;
        if (own.recent.count * MAIN_TO_RECENT < own.main.count && total <= limit) {
            StoredBlock recent = memory.runs.write(own.recent);
            memory.runs.free(partition.recent);
            partition.recent = recent;
            return;
        }
        own.main.merge(own.recent);
        int pieces = total <= limit ? 1 : 2 * total / limit;
        List<Integer> cuts = IntStream.range(1, pieces)
                .mapToObj(piece -> (int) ((long) total * piece / pieces))
                .toList();
        replace(
                memory.runs,
                partition,
                own.main,
                cuts,
                cuts.stream().map(own.main::get).toList());
    }

    /**
     * Gives a partition the states of a sorted list, or leaves it as it was if the disk fails.
     *
     * @param cuts the indices at which to split off others, which start at the given bounds
     */
    static void replace(Runs runs, Partition partition, StateList states, List<Integer> cuts, List<long[]> bounds) {
        List<Partition> pieces = new ArrayList<>();
        try {
            for (int piece = 0; piece <= cuts.size(); piece++) {
                int from = piece == 0 ? 0 : cuts.get(piece - 1);
                int to = piece == cuts.size() ? states.count : cuts.get(piece);
                Partition made = new Partition(piece == 0 ? partition.low : bounds.get(piece - 1));
                made.main = from == to ? null : runs.write(states, from, to);
                pieces.add(made);
            }
        } catch (RuntimeException e) {
            pieces.forEach(piece -> runs.free(piece.main));
            throw e;
        }
        runs.free(partition.main);
        runs.free(partition.recent);
        partition.main = pieces.get(0).main;
        partition.recent = null;
        partition.splitOff = pieces.subList(1, pieces.size());
    }
}
