package justly.engine.internal.partition;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.internal.packed.Successors;
import org.jspecify.annotations.Nullable;

/** What one worker needs to visit partitions, and its way to their queues. */
final class Scratch {
    private static final int SUCCESSORS_AT_ONCE = 1 << 10;

    final StateList main;
    final StateList recent;
    final StateList other;
    final StateList numbers = new StateList(1);
    /** The states that the visit has added, in the order of their finding. */
    final StateList fresh;

    /** In a closure, the move that led to each fresh state, as far as it is known. */
    final IntArrayList lastMoves = new IntArrayList();

    final PartitionLookup known;
    final Successors successors = new Successors();

    /** States that belong to the partition at hand, and are still to be looked up there. */
    final StateList local;

    /** How many local states the visit has looked up. */
    long admitted;

    private final StateList outgoing;
    private final RadixSort sorter = new RadixSort();
    private final Runs runs;

    private long[] low = new long[0];
    private long @Nullable [] high;

    Scratch(int width, Runs runs) {
        this.runs = runs;
        main = new StateList(width);
        recent = new StateList(width);
        other = new StateList(width);
        local = new StateList(width);
        outgoing = new StateList(width);
        fresh = new StateList(width);
        known = new PartitionLookup(width);
    }

    long bytes() {
        return Stream.of(main, recent, other, numbers, local, outgoing, fresh)
                        .mapToLong(StateList::bytes)
                        .sum()
                + known.bytes()
                + (long) lastMoves.elements().length * Integer.BYTES
                + sorter.bytes();
    }

    void sort(StateList list) {
        sorter.sort(list);
    }

    /** Begins a visit. */
    void enter(PartitionedSet set, int index) {
        low = set.partitions().get(index).low;
        high = set.high(index);
        local.clear();
        fresh.clear();
        lastMoves.clear();
    }

    /**
     * Takes the moves of a list's states, from an index up to its present end, and counts the transitions. The successors
     * go to a receiver in batches, while they are still in the nearest cache. It may make the list longer.
     *
     * @param closing whether to leave out the moves that change nothing, and those that a {@linkplain #lastMoves last move} spares
     */
    long expand(SuccessorTable moves, boolean closing, StateList states, int from, Consumer<Successors> receiver) {
        long enabled = 0;
        successors.clear();
        for (int index = from, end = states.count; index < end; index++) {
            int at = index * states.width;
            int last = states == fresh && index < lastMoves.size() ? lastMoves.getInt(index) : SuccessorTable.NO_MOVE;
            enabled += closing
                    ? moves.expandForClosure(states.words, at, last, successors)
                    : moves.expand(states.words, at, successors);
            if (successors.count() >= SUCCESSORS_AT_ONCE || index + 1 == end) {
                receiver.accept(successors);
                successors.clear();
            }
        }
        return enabled;
    }

    /** Takes successors as local or as outgoing. */
    void route(Successors next) {
        keepLocal(next);
        local.addAll(next.words(), 0, next.count());
    }

    /** Takes the successors that leave the partition as outgoing, and keeps the others. */
    void keepLocal(Successors next) {
        int width = local.width;
        long[] states = next.words();
        long[] below = high;
        outgoing.reserve(next.count());
        if (width == 1) {
            keepLocalWords(next);
            return;
        }
        int kept = 0;
        for (int index = 0; index < next.count(); index++) {
            // Each goes to both lists and stays in one, since no processor could predict which.
            int at = index * width;
            int inside = ~StateList.compare(states, at, low, 0, width) >>> (Integer.SIZE - 1);
            inside &= below == null ? 1 : StateList.compare(states, at, below, 0, width) >>> (Integer.SIZE - 1);
            outgoing.add(states, at);
            outgoing.count -= inside;
            next.copy(index, kept, width);
            kept += inside;
        }
        next.keepFirst(kept);
    }

    private void keepLocalWords(Successors next) {
        long[] states = next.words();
        long first = low[0];
        long last = (high == null ? 0 : high[0]) - 1 - first + Long.MIN_VALUE;
        int kept = 0;
        int others = outgoing.count;
        for (int index = 0, end = next.count(); index < end; index++) {
            int outside = states[index] - first + Long.MIN_VALUE > last ? 1 : 0;
            outgoing.words[others] = states[index];
            next.copy(index, kept, 1);
            kept += 1 - outside;
            others += outside;
        }
        next.keepFirst(kept);
        outgoing.count = others;
    }

    /** Takes the next run that waits for the partition at hand, if there is one. */
    boolean receive(Partition partition) {
        Partition.Waiting waiting = partition.dequeue();
        if (waiting == null) {
            return false;
        }
        int from = local.count;
        try {
            runs.append(waiting.run(), local);
        } finally {
            runs.free(waiting.run());
        }
        if (high != null) {
            int end = local.seek(from, high, 0);
            outgoing.addAll(local.words, end, local.count);
            local.count = end;
        }
        return true;
    }

    /** Takes so many states of an array as outgoing. */
    void send(long[] states, int count) {
        outgoing.addAll(states, 0, count);
    }

    int outgoing() {
        return outgoing.count;
    }

    /** Puts the outgoing states into the queues of a set: each once, or as often as it was sent. */
    void post(PartitionedSet set, boolean withRepeats) {
        sort(outgoing);
        if (!withRepeats) {
            outgoing.dropRepeats();
        }
        for (int from = 0; from < outgoing.count; ) {
            int index = set.indexOf(outgoing.words, from * outgoing.width);
            long[] bound = set.high(index);
            int to = bound == null ? outgoing.count : outgoing.seek(from, bound, 0);
            set.partitions()
                    .get(index)
                    .enqueue(new Partition.Waiting(outgoing.get(from), runs.write(outgoing, from, to)));
            from = to;
        }
        outgoing.clear();
    }

    /** Drops the outgoing states. */
    void discard() {
        outgoing.clear();
    }
}
