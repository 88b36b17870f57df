package justly.cluster.sets;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import justly.cluster.application.SparkApplication;
import justly.cluster.placement.Placement;
import justly.cluster.rdd.DistributedSet;
import justly.cluster.rdd.RddOperations;
import justly.cluster.rdd.RddQueries;
import justly.cluster.rdd.Shard;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.sets.HeapBlock;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;
import justly.engine.space.Move;
import org.jspecify.annotations.Nullable;

/** Where the sets of one space are: on the driver while they are small, and otherwise in the current placement. */
final class SetLocations implements AutoCloseable {
    /** All the sets on the driver together may hold this many times the bound for one. */
    private static final int SETS_AT_THE_BOUND = 16;

    private static final int LEAST_SAMPLE = 4096;
    private static final int SAMPLE_FOR_EACH_PARTITION = 256;

    /** The bound until the density of the space is known. */
    private static final long FIRST_BOUND = 4_000_000;

    /** The kernel's work follows a set's bytes. On fewer than these it takes less time than Spark's scheduling. */
    private static final long BOUND_BYTES = 8 << 20;

    private static final long HIGHEST_BOUND = 16_000_000;

    /** Every set moves once the cluster has grown by this factor, and not for each executor that joins. */
    private static final double CLUSTER_GROWTH = 1.25;

    /** A set that is this many times smaller than the last one to be sampled says too little about the others. */
    private static final int SAMPLED_SHARE = 8;

    /** Parts of a set that is being filled are kept apart if one is this many times as large as the other. */
    private static final double UNLIKE_PARTS = 1.5;

    final StateSets local;
    final RddQueries queries;

    private final SparkApplication application;
    private final RddOperations operations;
    private final Runnable safePoint;
    private final Set<SparkSet> open = new HashSet<>();
    private final long chosenBound;
    private long bound;
    private long held;
    private @Nullable StateSet growing;
    private @Nullable Placement placement;

    /** The size of the set that the placement was made for. */
    private long placedFor;

    /** The number of partitions that the placement was asked for. */
    private int placedAmong;

    SetLocations(
            SparkApplication application,
            Layout layout,
            StateSets.Backend backend,
            RddOperations operations,
            Runnable safePoint) {
        this.application = application;
        this.operations = operations;
        this.safePoint = safePoint;
        this.local = backend.open(layout, this::watchGrowth);
        this.queries = new RddQueries(application, operations, safePoint);
        this.chosenBound = application.conf().getLong("spark.justly.driverStates", -1);
        this.bound = chosenBound < 0 ? FIRST_BOUND : chosenBound;
    }

    private static final class Outgrown extends RuntimeException {
        private static final long serialVersionUID = 1;

        Outgrown() {
            super(null, null, false, false);
        }
    }

    /** The most states that one set keeps on the driver. */
    long bound() {
        return bound;
    }

    int partitions() {
        return application.partitions(safePoint);
    }

    boolean isPlaced() {
        return placement != null;
    }

    /** Takes over a set of the driver's. It stays there until it is used with a distributed one, or {@link #settle}d. */
    SparkSet adopt(StateSet near) {
        SparkSet set = new SparkSet(near, closed -> {
            open.remove(closed);
            recount(closed);
        });
        open.add(set);
        return set;
    }

    SparkSet adopt(DistributedSet far) {
        SparkSet set = adopt(local.empty());
        set.become(far);
        return set;
    }

    /** Runs a closure on the driver. If the set passes the bound, this leaves it half grown and returns false. */
    boolean growsHere(SparkSet set, Runnable closure) {
        growing = set.near;
        try {
            closure.run();
            return true;
        } catch (Outgrown e) {
            return false;
        } finally {
            growing = null;
        }
    }

    /**
     * Distributes a set that the driver has no room for, and fetches a distributed one if there is room.
     *
     * @param worthFetching the most states with which a distributed set comes to the driver
     */
    SparkSet settle(SparkSet set, long worthFetching) {
        recount(set);
        DistributedSet far = set.far;
        if (set.near.size() > bound || (!set.near.isEmpty() && held / SETS_AT_THE_BOUND > bound)) {
            far(set);
        } else if (far != null
                && (set.isEmpty()
                        || (set.size() <= worthFetching && (held + set.size()) / SETS_AT_THE_BOUND < bound))) {
            List<Shard> shards = queries.collect(far(set));
            shards.forEach(shard -> forEachBlock(shard, (key, block) -> local.putBlock(set.near, key, block)));
            set.become(null);
            recount(set);
        }
        return set;
    }

    /**
     * Makes room on the driver while a set is being filled. Uniting each part with all before it would take quadratic time,
     * so parts of about one size are united, as the digits of a binary counter carry.
     */
    void settleWhileFilling(SparkSet set) {
        DistributedSet far = set.far;
        if (far == null || set.near.size() <= bound) {
            settle(set, 0);
            return;
        }
        set.parts.push(operations.send(shardOf(set.near), far.placement()));
        emptyNear(set);
        while (set.parts.size() > 1) {
            List<DistributedSet> smallest = set.parts.stream().limit(2).toList();
            if (smallest.get(1).size() >= UNLIKE_PARTS * smallest.get(0).size()) {
                break;
            }
            DistributedSet both = operations.union(smallest.get(0), smallest.get(1));
            smallest.forEach(part -> set.parts.pop().close());
            set.parts.push(both);
        }
    }

    /** Moves all of a set to the current placement. The hold stays the set's own. */
    DistributedSet far(SparkSet set) {
        if (placement == null) {
            place(set.near, List.of());
        }
        Placement current = Objects.requireNonNull(placement);
        DistributedSet far = set.far;
        while (far != null && !set.parts.isEmpty()) {
            far = operations.union(far, set.parts.element());
            set.become(far);
            set.parts.pop().close();
        }
        if (far != null && !far.follows(current)) {
            far = operations.move(far, current);
            set.become(far);
        }
        if (far == null || !set.near.isEmpty()) {
            try (DistributedSet sent = operations.send(shardOf(set.near), current)) {
                far = far == null ? sent.share() : operations.union(far, sent);
            }
            set.become(far);
            emptyNear(set);
        }
        return far;
    }

    /** A hold on a set in the current placement. One that is on the driver stays there too. */
    DistributedSet borrow(SparkSet set) {
        Placement current = placement;
        return set.isNear() && current != null ? operations.send(shardOf(set.near), current) : far(set).share();
    }

    /** Chooses a placement that suits a set of the driver's, and a bound that suits its density. */
    void place(StateSet near, List<Move> moves) {
        Shard shard = shardOf(near);
        place(near.size(), stride -> shard.sample(local.layout(), stride), moves);
        if (chosenBound < 0 && !near.isEmpty()) {
            bound = Math.min(HIGHEST_BOUND, BOUND_BYTES * near.size() / shard.estimatedSize());
        }
    }

    /**
     * Chooses a new placement if a distributed set has more than some skew, and is so many times as large as the one that
     * the last was made for, or if executors have joined. Sets move to it when they are next used.
     */
    boolean rebalance(DistributedSet far, List<Move> moves, double growth, double skew) {
        int partitions = partitions();
        boolean joined = partitions >= CLUSTER_GROWTH * placedAmong && far.size() >= placedFor / SAMPLED_SHARE;
        if (!joined && (far.size() < growth * placedFor || far.skew(partitions) <= skew)) {
            return false;
        }
        place(far.size(), stride -> queries.sample(far, stride), moves);
        return true;
    }

    Shard shardOf(StateSet near) {
        Map<BlockKey, HeapBlock> blocks = new HashMap<>();
        local.forEachBlock(near, (key, block) -> blocks.put(key, new HeapBlock(block)));
        return Shard.of(blocks);
    }

    static void forEachBlock(Shard shard, BiConsumer<BlockKey, EncodedBlock> visitor) {
        EncodedBlock encoded = new EncodedBlock();
        shard.blocks().forEach((key, block) -> {
            block.read(encoded);
            visitor.accept(key, encoded);
        });
    }

    @Override
    public void close() {
        List.copyOf(open).forEach(SparkSet::close);
        local.close();
    }

    private void place(long size, LongFunction<List<int[]>> sampler, List<Move> moves) {
        placedAmong = partitions();
        long wanted = Math.max(LEAST_SAMPLE, (long) SAMPLE_FOR_EACH_PARTITION * placedAmong);
        placement = new Placement(local.layout(), moves, sampler.apply(1 + size / wanted), placedAmong);
        placedFor = size;
    }

    private void emptyNear(SparkSet set) {
        set.near.close();
        set.near = local.empty();
        recount(set);
    }

    private void recount(SparkSet set) {
        held += set.near.size() - set.counted;
        set.counted = set.near.size();
    }

    private void watchGrowth() {
        safePoint.run();
        if (growing != null && growing.size() > bound) {
            throw new Outgrown();
        }
    }
}
