package justly.cluster.rdd;

import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import justly.cluster.application.SparkApplication;
import justly.cluster.placement.Placement;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.sets.CompiledMoves;
import justly.engine.search.Traffic;
import org.apache.spark.HashPartitioner;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import scala.reflect.ClassTag;

/**
 * The operations that make distributed sets. Each returns a new hold, and leaves those on its operands as they are. All the
 * operands of one operation must follow one placement.
 */
public final class RddOperations {
    private final SparkApplication application;
    private final Lineage lineage;
    private final Runnable safePoint;
    private final Consumer<Traffic> traffic;
    private final Map<CompiledMoves, Broadcast<BroadcastMoves>> broadcasts = new WeakHashMap<>();

    /** @param traffic hears of each round */
    public RddOperations(SparkApplication application, Runnable safePoint, Consumer<Traffic> traffic) {
        this.application = application;
        this.lineage = new Lineage(application);
        this.safePoint = safePoint;
        this.traffic = traffic;
    }

    /** Sends blocks from the driver. They pass through a shuffle, so that no later task has to carry them. */
    public DistributedSet send(Shard shard, Placement placement) {
        List<Tuple2<Integer, Shard>> parcels = Shard.parcels(shard.blocks(), placement);
        RDD<Tuple2<Integer, Shard>> source = application
                .context()
                .parallelize(parcels, Math.max(1, parcels.size()))
                .rdd();
        return unite(placement, List.of(), shuffle(source, placement.partitions()));
    }

    /** The same set in another placement. */
    public DistributedSet move(DistributedSet set, Placement placement) {
        try (DistributedSet leaving = run(
                        set.placement,
                        List.of(set),
                        null,
                        (partition, in) ->
                                List.of(new Shard(Map.of(), in.get(0).get(0).blocks())));
                RoundChain chain = chain(placement)) {
            chain.add(
                    new ZippedRdd<>(List.of(inbox(leaving.rdd(), placement)), united(placement.layout())),
                    List.of(leaving.history));
            return chain.run().set();
        }
    }

    public DistributedSet image(DistributedSet set, CompiledMoves moves) {
        Broadcast<BroadcastMoves> broadcast = broadcast(moves, set.placement);
        Layout layout = set.placement.layout();
        try (RoundChain chain = chain(set.placement)) {
            Lineage.History found = chain.add(
                    List.of(set.history),
                    null,
                    (partition, in) -> List.of(ShardOperations.image(
                            broadcast.value(), partition, in.get(0).get(0))));
            chain.add(List.of(found), inbox(found.rdd(), set.placement), united(layout));
            return chain.run().set();
        }
    }

    /**
     * The first rounds of a closure, as one job. While the result {@link DistributedSet#isUnsettled}, {@link #extend}
     * takes the next.
     *
     * @param rounds how many to take. One too many costs less than another job.
     */
    public Rounds saturate(DistributedSet set, CompiledMoves moves, @Nullable DistributedSet within, int rounds) {
        Broadcast<BroadcastMoves> broadcast = broadcast(moves, set.placement);
        try (RoundChain chain = chain(set.placement)) {
            Lineage.History last = chain.add(operands(set.history, within), null, (partition, in) -> {
                Shard superset = in.size() > 1 ? in.get(1).get(0) : null;
                return List.of(ShardOperations.saturate(
                        broadcast.value(), partition, in.get(0).get(0), superset));
            });
            for (int round = 1; round < rounds; round++) {
                last = chain.add(operands(last, within), inbox(last.rdd(), set.placement), extended(broadcast));
            }
            return chain.run();
        }
    }

    public Rounds extend(DistributedSet set, CompiledMoves moves, @Nullable DistributedSet within) {
        try (RoundChain chain = chain(set.placement)) {
            chain.add(
                    operands(set.history, within),
                    inbox(set.rdd(), set.placement),
                    extended(broadcast(moves, set.placement)));
            return chain.run();
        }
    }

    public DistributedSet union(DistributedSet set, DistributedSet other) {
        return unite(set.placement, List.of(set, other), null);
    }

    /** The states of a set that another holds, or else those that it does not hold. */
    public DistributedSet select(DistributedSet set, DistributedSet other, boolean held) {
        Layout layout = set.placement.layout();
        return run(
                set.placement,
                List.of(set, other),
                null,
                (partition, in) -> List.of(ShardOperations.select(
                        layout, in.get(0).get(0), in.get(1).get(0), held)));
    }

    Broadcast<BroadcastMoves> broadcast(CompiledMoves moves, Placement placement) {
        Broadcast<BroadcastMoves> broadcast = broadcasts.get(moves);
        if (broadcast == null || !broadcast.value().placement().equals(placement)) {
            broadcast = application.context().broadcast(new BroadcastMoves(placement, moves.list()));
            broadcasts.put(moves, broadcast);
        }
        return broadcast;
    }

    private DistributedSet unite(Placement placement, List<DistributedSet> sets, @Nullable RDD<?> inbox) {
        return run(placement, sets, inbox, united(placement.layout()));
    }

    private DistributedSet run(
            Placement placement, List<DistributedSet> operands, @Nullable RDD<?> inbox, ZippedRdd.Body<Shard> body) {
        try (RoundChain chain = chain(placement)) {
            chain.add(operands.stream().map(operand -> operand.history).toList(), inbox, body);
            return chain.run().set();
        }
    }

    private RoundChain chain(Placement placement) {
        return new RoundChain(application, lineage, placement, safePoint, traffic);
    }

    private static List<Lineage.History> operands(Lineage.History set, @Nullable DistributedSet within) {
        return within == null ? List.of(set) : List.of(set, within.history);
    }

    private static ZippedRdd.Body<Shard> united(Layout layout) {
        return (partition, in) -> List.of(
                ShardOperations.union(layout, in.stream().flatMap(List::stream).toList()));
    }

    private static ZippedRdd.Body<Shard> extended(Broadcast<BroadcastMoves> broadcast) {
        return (partition, in) -> {
            Shard superset = in.size() > 2 ? in.get(1).get(0) : null;
            return List.of(ShardOperations.extend(
                    broadcast.value(), partition, in.get(0).get(0), in.get(in.size() - 1), superset));
        };
    }

    /** The outboxes of a set, each block at its owner. */
    private static RDD<?> inbox(RDD<Shard> senders, Placement placement) {
        ZippedRdd<Tuple2<Integer, Shard>> parcels = new ZippedRdd<>(
                List.of(senders),
                (partition, in) -> Shard.parcels(in.get(0).get(0).outbox(), placement));
        return shuffle(parcels, placement.partitions());
    }

    /** A partition's number is its own hash code. */
    static RDD<?> shuffle(RDD<Tuple2<Integer, Shard>> parcels, int partitions) {
        ClassTag<Shard> shard = ClassTag.apply(Shard.class);
        return new ShuffledRDD<>(
                parcels, new HashPartitioner(partitions), ClassTag.<Integer>apply(Integer.class), shard, shard);
    }
}
