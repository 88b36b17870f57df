package justly.engine.internal.partition;

import java.util.Arrays;
import java.util.Optional;
import justly.engine.internal.graph.LoneFairness;
import justly.engine.internal.packed.StateCodec;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.internal.partition.PartitionSteps.Target;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.store.StoredBlock;
import justly.engine.search.CycleQuery;

/**
 * Kahn's topological sort on partitions, which is the elimination of OWCTY (Černá and Pelánek, SPIN 2003). It counts the
 * transitions to each state of a region from the others, and removes a state once none is left. Such a state is a component
 * by itself. A transition reaches its target's partition through the queue: once to be counted, and once to be taken away.
 */
final class PartitionTrim {
    /** A state's number is this while it has been removed, and otherwise one more than its count. */
    private static final long REMOVED = 0;

    private static final long FREE = 1;

    /** The removed states leave a partition once they are one in so many. */
    private static final int SHARE_TO_DROP = 5;

    private final PartitionMemory memory;
    private final PartitionSteps steps;
    private final SuccessorTable region;
    private final SuccessorTable moves;
    private final LoneFairness fairness;
    private final PartitionedSet all;
    private final PartitionedSet left;
    private final Target target;
    private final int batch;
    private volatile boolean foundFair;

    PartitionTrim(
            PartitionMemory memory, PartitionSteps steps, PartitionedSet all, StateCodec codec, CycleQuery query) {
        this.memory = memory;
        this.steps = steps;
        this.all = all;
        this.region = new SuccessorTable(codec, query.region());
        this.moves = new SuccessorTable(codec, query.moves());
        this.fairness = new LoneFairness(codec, query);
        this.left = memory.newSet(all.bounds());
        this.target = new Target(left, true);
        this.batch = memory.size().limit() / 2;
    }

    /** The states of the region that are not removed; empty if one that is makes a fair cycle. */
    Optional<StateSet> run() {
        try {
            steps.visitAll(all, null, this::selectRegion, () -> {});
            memory.begin(left);
            steps.visitAll(left, target, this::sendToBeCounted, () -> {
                if (memory.isCrowded(left)) {
                    steps.drain(target, this::countWaiting, () -> false);
                }
            });
            steps.drain(target, this::countWaiting, () -> false);
            left.partitions().forEach(partition -> partition.due = partition.size() > 0);
            steps.drain(target, this::remove, () -> foundFair);
            if (foundFair) {
                left.close();
                return Optional.empty();
            }
            steps.visitAll(left, null, this::finish, () -> {});
            return Optional.of(left);
        } catch (RuntimeException e) {
            left.close();
            throw e;
        }
    }

    private void selectRegion(Scratch own, int index) {
        all.read(index, own.other, own.recent);
        own.main.clear();
        own.main.reserve(own.other.count);
        for (int at = 0; at < own.other.count * memory.width; at += memory.width) {
            if (region.isEnabled(own.other.words, at)) {
                own.main.add(own.other.words, at);
            }
        }
        left.partitions().get(index).main = memory.runs.write(own.main);
        left.states.add(own.main.count);
    }

    private void sendToBeCounted(Scratch own, int index) {
        Partition partition = load(own, index);
        follow(own, own.main, 0, 1);
        storeNumbers(own, partition);
    }

    private void countWaiting(Scratch own, int index) {
        Partition partition = load(own, index);
        receiveAll(own, partition, 1);
        storeNumbers(own, partition);
    }

    private void remove(Scratch own, int index) {
        Partition partition = load(own, index);
        StateList removed = own.fresh;
        for (int state = 0; partition.due && state < own.main.count; state++) {
            removeIfFree(own, state);
        }
        partition.due = false;
        receiveAll(own, partition, -1);
        for (int state = 0; state < removed.count; ) {
            int from = state;
            for (; state < removed.count; state++) {
                if (fairness.isFair(removed.words, state * memory.width, own.successors)) {
                    foundFair = true;
                }
            }
            follow(own, removed, from, -1);
        }
        left.states.add(-removed.count);
        long gone = Arrays.stream(own.numbers.words, 0, own.numbers.count)
                .filter(number -> number == REMOVED)
                .count();
        if (gone * SHARE_TO_DROP > own.main.count) {
            dropRemoved(own, partition);
        }
        storeNumbers(own, partition);
    }

    private void finish(Scratch own, int index) {
        Partition partition = load(own, index);
        dropRemoved(own, partition);
        own.numbers.clear();
        storeNumbers(own, partition);
    }

    private Partition load(Scratch own, int index) {
        Partition partition = left.partitions().get(index);
        own.enter(left, index);
        memory.runs.read(partition.main, own.main);
        memory.runs.read(partition.numbers, own.numbers);
        if (partition.numbers == null) {
            own.numbers.reserve(own.main.count);
            own.numbers.count = own.main.count;
            Arrays.fill(own.numbers.words, 0, own.main.count, FREE);
        }
        return partition;
    }

    /** Changes the counts of the other states that those of a list lead to, from an index on. */
    private void follow(Scratch own, StateList states, int from, int change) {
        own.expand(moves, true, states, from, next -> {
            own.route(next);
            changeIfMany(own, change);
        });
        change(own, change);
    }

    private void receiveAll(Scratch own, Partition partition, int change) {
        while (own.receive(partition)) {
            changeIfMany(own, change);
        }
        change(own, change);
    }

    private void changeIfMany(Scratch own, int change) {
        if (own.local.count >= batch) {
            change(own, change);
        }
        target.postIfMany(own, batch);
    }

    /** Changes the count of each local state that is in the region. */
    private void change(Scratch own, int change) {
        StateList local = own.local;
        own.sort(local);
        for (int at = 0, state = 0; at < local.count * local.width; at += local.width) {
            state = own.main.seek(state, local.words, at);
            if (own.main.has(state, local.words, at)) {
                own.numbers.words[state] += change;
                removeIfFree(own, state);
            }
        }
        local.clear();
    }

    private static void removeIfFree(Scratch own, int state) {
        if (own.numbers.words[state] == FREE) {
            own.numbers.words[state] = REMOVED;
            own.fresh.reserve(1);
            own.fresh.add(own.main.words, state * own.main.width);
        }
    }

    private void dropRemoved(Scratch own, Partition partition) {
        int count = own.main.count;
        own.main.clear();
        own.numbers.clear();
        for (int state = 0; state < count; state++) {
            if (own.numbers.words[state] != REMOVED) {
                own.main.add(own.main.words, state * memory.width);
                own.numbers.add(own.numbers.words, state);
            }
        }
        StoredBlock main = memory.runs.write(own.main);
        memory.runs.free(partition.main);
        partition.main = main;
    }

    private void storeNumbers(Scratch own, Partition partition) {
        StoredBlock numbers = memory.runs.write(own.numbers);
        memory.runs.free(partition.numbers);
        partition.numbers = numbers;
    }
}
