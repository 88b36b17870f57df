package justly.engine.internal.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import justly.engine.internal.packed.StripedTable;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.internal.partition.PartitionSteps.Target;
import justly.engine.internal.work.WorkMeter;
import org.jspecify.annotations.Nullable;

/** The operations that read each partition of a set once. */
record PartitionPasses(PartitionMemory memory, PartitionSteps steps, WorkMeter meter) {
    /** Bounds are chosen from a sample with so many states for each. */
    private static final int SAMPLE_FOR_A_BOUND = 16;

    /** States in the order of their hashes go to every partition, so so many limits of them are sorted at once. */
    private static final int LIMITS_TO_SCATTER = 3;

    /** The first slices of a hash table are a fair sample, from which the partitions get about half their limit. */
    PartitionedSet copyOf(StripedTable table) {
        int limit = memory.size().limit();
        List<StripedTable.Slice> slices = table.slices();
        long[] states = new long[StripedTable.SLICE_STATES * memory.width];
        int partitions = Math.toIntExact(2 * table.size() / limit + 1);
        StateList sample = new StateList(memory.width);
        for (int slice = 0; slice < slices.size() && sample.count < SAMPLE_FOR_A_BOUND * partitions; slice++) {
            sample.addAll(states, 0, table.read(slices.get(slice), states));
        }
        steps.scratch().sort(sample);
        List<long[]> bounds = new ArrayList<>();
        for (long bound = 1; bound < partitions; bound++) {
            bounds.add(sample.get((int) (sample.count * bound / partitions)));
        }
        return made(bounds, set -> {
            Target target = new Target(set, false);
            int ofATask = Math.max(1, LIMITS_TO_SCATTER * limit / StripedTable.SLICE_STATES);
            int ofAStep = ofATask * memory.size().crew();
            for (int from = 0; from < slices.size(); from += ofAStep) {
                List<StripedTable.Slice> some = slices.subList(from, Math.min(slices.size(), from + ofAStep));
                steps.run((some.size() + ofATask - 1) / ofATask, target, (own, task) -> {
                    for (StripedTable.Slice slice :
                            some.subList(task * ofATask, Math.min(some.size(), (task + 1) * ofATask))) {
                        own.main.clear();
                        own.main.reserve(StripedTable.SLICE_STATES);
                        own.send(own.main.words, table.read(slice, own.main.words));
                    }
                    target.postIfMany(own, 1);
                });
                deliverIfCrowded(target);
            }
            deliver(target);
        });
    }

    PartitionedSet image(PartitionedSet from, SuccessorTable moves) {
        int limit = memory.size().limit();
        return made(boundsFor(from, limit), image -> {
            Target target = new Target(image, false);
            pour(
                    from,
                    target,
                    (own, index) -> own.expand(moves, false, own.main, 0, next -> {
                        own.send(next.words(), next.count());
                        target.postIfMany(own, limit / 2);
                    }));
        });
    }

    void addAll(PartitionedSet into, PartitionedSet from) {
        Target target = new Target(into, false);
        pour(from, target, (own, index) -> {
            own.send(own.main.words, own.main.count);
            target.postIfMany(own, 1);
        });
    }

    /** The states of a set that another holds, or else those that it does not. */
    PartitionedSet select(PartitionedSet set, PartitionedSet other, boolean held) {
        return made(
                set.bounds(),
                selected -> steps.visitAll(
                        set,
                        null,
                        (own, index) -> {
                            set.read(index, own.main, own.recent);
                            select(own, other, held);
                            selected.partitions().get(index).main = memory.runs.write(own.fresh);
                            selected.states.add(own.fresh.count);
                        },
                        () -> {}));
    }

    /** Splits a set's partitions until each lies within one of another set. */
    void cutAt(PartitionedSet set, PartitionedSet other) {
        Target target = new Target(set, false);
        set.partitions().forEach(partition -> partition.due = true);
        steps.drain(
                target,
                (own, index) -> {
                    Partition partition = set.partitions().get(index);
                    partition.due = false;
                    List<long[]> bounds = boundsInside(other, partition.low, set.high(index));
                    if (!bounds.isEmpty()) {
                        set.read(index, own.main, own.recent);
                        List<Integer> cuts = bounds.stream()
                                .map(bound -> own.main.seek(0, bound, 0))
                                .toList();
                        ClosureVisit.replace(memory.runs, partition, own.main, cuts, bounds);
                    }
                },
                () -> false);
    }

    private List<long[]> boundsInside(PartitionedSet set, long[] low, long @Nullable [] high) {
        List<long[]> bounds = new ArrayList<>();
        for (int index = set.indexOf(low, 0); ; index++) {
            long[] bound = set.high(index);
            if (bound == null || (high != null && StateList.compare(bound, 0, high, 0, memory.width) >= 0)) {
                return bounds;
            }
            bounds.add(bound);
        }
    }

    /** Takes those of a worker's main states that are wanted as its fresh ones. It reads only the partitions where they would be. */
    private void select(Scratch own, PartitionedSet other, boolean held) {
        own.fresh.clear();
        for (int from = 0; from < own.main.count; ) {
            int index = other.indexOf(own.main.words, from * memory.width);
            long[] high = other.high(index);
            int to = high == null ? own.main.count : own.main.seek(from, high, 0);
            other.read(index, own.other, own.recent);
            own.local.clear();
            own.local.addAll(own.main.words, from, to);
            own.local.retain(own.other, held);
            own.fresh.addAll(own.local.words, 0, own.local.count);
            from = to;
        }
    }

    /** Adds to a set what is sent for each partition of another, which the sender finds as its main states. */
    private void pour(PartitionedSet from, Target target, PartitionSteps.Visit sender) {
        steps.visitAll(
                from,
                target,
                (own, index) -> {
                    from.read(index, own.main, own.recent);
                    sender.run(own, index);
                },
                () -> deliverIfCrowded(target));
        deliver(target);
    }

    private void deliverIfCrowded(Target target) {
        if (memory.isCrowded(target.set())) {
            deliver(target);
        }
    }

    private void deliver(Target target) {
        steps.drain(target, new ClosureVisit(memory, target, null, null, meter), () -> false);
    }

    /** Those of a set's bounds that have a fair share of a limit between them. */
    private static List<long[]> boundsFor(PartitionedSet set, int limit) {
        List<long[]> bounds = new ArrayList<>();
        long states = 0;
        for (Partition partition : set.partitions()) {
            if (states > limit / 4) {
                bounds.add(partition.low);
                states = 0;
            }
            states += partition.size();
        }
        return bounds;
    }

    private PartitionedSet made(List<long[]> bounds, Consumer<PartitionedSet> filling) {
        PartitionedSet set = memory.newSet(bounds);
        try {
            filling.accept(set);
        } catch (RuntimeException e) {
            set.close();
            throw e;
        }
        return set;
    }
}
