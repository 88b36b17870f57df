package justly.engine.internal.partition;

import java.util.function.ObjIntConsumer;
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

    final PartitionLookup known;
    final RecentStates sent;
    final Successors successors = new Successors();

    /** States that belong to the partition at hand, and are still to be looked up there. */
    final StateList local;

    /** How many local states the visit has looked up. */
    long admitted;

    private final StateList outgoing;
    private final RadixSort sorter = new RadixSort();
    private final Runs runs;
    private @Nullable Object closure;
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
        sent = new RecentStates(width);
    }

    long bytes() {
        return Stream.of(main, recent, other, numbers, local, outgoing, fresh)
                        .mapToLong(StateList::bytes)
                        .sum()
                + known.bytes()
                + sent.bytes()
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
    }

    /** Begins a visit of a closure, which may be another than the last. */
    void enterClosure(Object current, int limit) {
        if (closure != current) {
            closure = current;
            sent.clear(limit);
        }
    }

    /**
     * Takes the moves of a list's states, from an index up to its present end, and counts the transitions. The successors
     * go to a receiver in batches, while they are still in the nearest cache. It may make the list longer.
     *
     * @param closing whether to leave out the moves that change nothing
     */
    long expand(SuccessorTable moves, boolean closing, StateList states, int from, ObjIntConsumer<long[]> receiver) {
        long enabled = 0;
        successors.clear();
        for (int index = from, end = states.count; index < end; index++) {
            if (closing) {
                enabled +=
                        moves.expandForClosure(states.words, index * states.width, SuccessorTable.NO_MOVE, successors);
            } else {
                moves.expand(states.words, index * states.width, successors);
            }
            if (successors.count() >= SUCCESSORS_AT_ONCE || index + 1 == end) {
                enabled += closing ? 0 : successors.count();
                receiver.accept(successors.words(), successors.count());
                successors.clear();
            }
        }
        return enabled;
    }

    /** Takes so many states of an array as local or as outgoing. */
    void route(long[] states, int count) {
        int width = local.width;
        long[] below = high;
        local.reserve(count);
        outgoing.reserve(count);
        if (width == 1) {
            routeWords(states, count);
            return;
        }
        for (int at = 0; at < count * width; at += width) {
            // Each goes to both lists and stays in one, since no processor could predict which.
            int inside = ~StateList.compare(states, at, low, 0, width) >>> (Integer.SIZE - 1);
            inside &= below == null ? 1 : StateList.compare(states, at, below, 0, width) >>> (Integer.SIZE - 1);
            local.add(states, at);
            outgoing.add(states, at);
            local.count -= 1 - inside;
            outgoing.count -= inside;
        }
    }

    private void routeWords(long[] states, int count) {
        long first = low[0];
        long last = (high == null ? 0 : high[0]) - 1 - first + Long.MIN_VALUE;
        int locals = local.count;
        int others = outgoing.count;
        for (int at = 0; at < count; at++) {
            int outside = states[at] - first + Long.MIN_VALUE > last ? 1 : 0;
            local.words[locals] = states[at];
            outgoing.words[others] = states[at];
            locals += 1 - outside;
            others += outside;
        }
        local.count = locals;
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
