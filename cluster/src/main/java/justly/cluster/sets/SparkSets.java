package justly.cluster.sets;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import justly.cluster.rdd.DistributedSet;
import justly.cluster.rdd.RddOperations;
import justly.cluster.rdd.Rounds;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.sets.CompiledMoves;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;
import justly.engine.internal.work.WorkMeter;
import justly.engine.internal.work.Worker;
import justly.engine.space.Move;
import org.jspecify.annotations.Nullable;

/** An operation runs on the driver if all its operands are there, and otherwise on the executors. */
final class SparkSets implements StateSets {
    /** A set that a closure may soon grow is fetched only if it is this many times smaller than the bound. */
    private static final int ROOM_TO_GROW = 16;

    /** A set that moves to a new placement takes all its moves again, so one that still grows moves reluctantly. */
    private static final double EARLY_GROWTH = 8;

    private static final double EARLY_SKEW = 1.5;

    /** The whole reachable set is the ground of every later closure, so it moves for less. */
    private static final double LAST_GROWTH = 1.1;

    private static final double LAST_SKEW = 1.15;

    /** The rounds of one job are all in memory at once, and a checkpoint gets only those of jobs that have ended. */
    private static final int MOST_ROUNDS_AT_ONCE = 4;

    private final SetLocations locations;
    private final StateSets local;
    private final RddOperations operations;
    private final WorkMeter meter;
    private final boolean probe;

    /** The closures of one space take about as many rounds as each other, so the last is the guess for the next. */
    private int expectedRounds = 1;

    /** @param probe whether the space stays on the driver unless it passes the bound */
    SparkSets(SetLocations locations, RddOperations operations, WorkMeter meter, boolean probe) {
        this.locations = locations;
        this.local = locations.local;
        this.operations = operations;
        this.meter = meter;
        this.probe = probe;
    }

    @Override
    public Layout layout() {
        return local.layout();
    }

    @Override
    public StateSet empty() {
        return locations.adopt(local.empty());
    }

    @Override
    public StateSet of(int[] state) {
        return locations.adopt(local.of(state));
    }

    @Override
    public StateSet image(StateSet from, CompiledMoves moves) {
        SparkSet source = (SparkSet) from;
        return settle(
                source.isNear()
                        ? locations.adopt(local.image(source.near, moves))
                        : locations.adopt(operations.image(locations.far(source), moves)));
    }

    @Override
    public void saturate(StateSet states, CompiledMoves moves, @Nullable StateSet within) {
        SparkSet set = (SparkSet) states;
        SparkSet superset = (SparkSet) within;
        boolean here = set.isEmpty()
                || (set.isNear()
                        && (superset == null || superset.isNear())
                        && locations.growsHere(
                                set, () -> local.saturate(set.near, moves, superset == null ? null : superset.near)));
        if (!here) {
            locations.rebalance(locations.far(set), moves.list(), EARLY_GROWTH, EARLY_SKEW);
            try (DistributedSet farSuperset = superset == null ? null : locations.borrow(superset)) {
                close(set, moves, farSuperset, expectedRounds, distributed -> false);
            }
        }
        locations.settle(set, locations.bound());
    }

    @Override
    public void explore(StateSet states, CompiledMoves moves, BooleanSupplier enough) {
        SparkSet set = (SparkSet) states;
        if (!locations.isPlaced()) {
            boolean done = probe && locations.growsHere(set, () -> local.explore(set.near, moves, enough));
            if (done || (DriverExploration.run(locations, set.near, moves) && enough.getAsBoolean())) {
                locations.settle(set, 0);
                return;
            }
        }
        boolean[] stopped = {false};
        Predicate<DistributedSet> pause = distributed -> {
            stopped[0] = enough.getAsBoolean();
            return stopped[0] || locations.rebalance(distributed, moves.list(), EARLY_GROWTH, EARLY_SKEW);
        };
        boolean complete = false;
        while (!complete && !stopped[0]) {
            complete = close(set, moves, null, 1, pause);
        }
        if (complete) {
            locations.rebalance(locations.far(set), moves.list(), LAST_GROWTH, LAST_SKEW);
            meter.record(
                    "largest partition (% of an even share)",
                    Math.round(100 * locations.far(set).skew(locations.partitions())));
        }
        locations.settle(set, locations.bound());
    }

    @Override
    public void addAll(StateSet into, StateSet from) {
        SparkSet target = (SparkSet) into;
        SparkSet source = (SparkSet) from;
        if (target.isNear() && source.isNear()) {
            local.addAll(target.near, source.near);
            locations.settle(target, 0);
        } else if (!source.isEmpty()) {
            try (DistributedSet added = locations.borrow(source)) {
                target.become(target.isEmpty() ? added.share() : operations.union(locations.far(target), added));
            }
        }
    }

    @Override
    public StateSet intersection(StateSet set, StateSet other) {
        return set.isEmpty() || other.isEmpty() ? empty() : select((SparkSet) set, (SparkSet) other, true);
    }

    @Override
    public StateSet difference(StateSet set, StateSet other) {
        return set.isEmpty() || other.isEmpty() ? copy(set) : select((SparkSet) set, (SparkSet) other, false);
    }

    @Override
    public long transitions(StateSet from, CompiledMoves moves) {
        SparkSet set = (SparkSet) from;
        return set.isNear()
                ? local.transitions(set.near, moves)
                : locations.queries.transitions(locations.far(set), moves);
    }

    @Override
    public List<Move> enabled(StateSet states, CompiledMoves moves) {
        SparkSet set = (SparkSet) states;
        return set.isNear() ? local.enabled(set.near, moves) : locations.queries.enabled(locations.far(set), moves);
    }

    @Override
    public boolean contains(StateSet states, int[] state) {
        SparkSet set = (SparkSet) states;
        return set.isNear() ? local.contains(set.near, state) : locations.queries.contains(locations.far(set), state);
    }

    @Override
    public int[] least(StateSet states) {
        SparkSet set = (SparkSet) states;
        return set.isNear() ? local.least(set.near) : locations.queries.least(locations.far(set));
    }

    @Override
    public void forEachBlock(StateSet states, BiConsumer<BlockKey, EncodedBlock> visitor) {
        SparkSet set = (SparkSet) states;
        local.forEachBlock(set.near, visitor);
        Stream.concat(Stream.ofNullable(set.far), set.parts.stream())
                .forEach(far -> locations.queries.stream(far, shard -> SetLocations.forEachBlock(shard, visitor)));
    }

    @Override
    public void putBlock(StateSet states, BlockKey key, EncodedBlock block) {
        SparkSet set = (SparkSet) states;
        local.putBlock(set.near, key, block);
        locations.settleWhileFilling(set);
    }

    @Override
    public void close() {
        locations.close();
    }

    private StateSet select(SparkSet set, SparkSet other, boolean held) {
        if (set.isNear() && other.isNear()) {
            return settle(locations.adopt(
                    held ? local.intersection(set.near, other.near) : local.difference(set.near, other.near)));
        }
        try (DistributedSet first = locations.borrow(set);
                DistributedSet second = locations.borrow(other)) {
            return settle(locations.adopt(operations.select(first, second, held)));
        }
    }

    /**
     * Takes rounds until no state crosses, and then returns true. After each job the set holds all that it has found.
     *
     * @param first the rounds of the first job
     * @param pause asked between jobs; if it says so, this returns false, and the states under way are dropped
     */
    private boolean close(
            SparkSet set,
            CompiledMoves moves,
            @Nullable DistributedSet within,
            int first,
            Predicate<DistributedSet> pause) {
        DistributedSet current = locations.far(set);
        for (int count = 0; ; ) {
            long start = System.nanoTime();
            long before = current.size();
            Rounds rounds = count == 0
                    ? operations.saturate(current, moves, within, first)
                    : operations.extend(current, moves, within);
            count += rounds.needed();
            current = rounds.set();
            set.become(current);
            meter.task(Worker.current(), start, current.size() - before);
            if (!current.isUnsettled()) {
                meter.record("rounds of a closure", count);
                expectedRounds = Math.min(count, MOST_ROUNDS_AT_ONCE);
                return true;
            }
            if (pause.test(current)) {
                return false;
            }
        }
    }

    private StateSet settle(SparkSet set) {
        return locations.settle(set, locations.bound() / ROOM_TO_GROW);
    }
}
