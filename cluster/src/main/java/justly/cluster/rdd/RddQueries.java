package justly.cluster.rdd;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import justly.cluster.application.SparkApplication;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.sets.BlockSets;
import justly.engine.internal.sets.CompiledMoves;
import justly.engine.internal.sets.StateSet;
import justly.engine.space.Move;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import scala.Tuple2;

/** What the driver can learn of a distributed set. Each answer is of a bounded size. */
public final class RddQueries {
    private static final int PIECES_AT_ONCE = 8;

    private final SparkApplication application;
    private final RddOperations operations;
    private final Runnable safePoint;

    public RddQueries(SparkApplication application, RddOperations operations, Runnable safePoint) {
        this.application = application;
        this.operations = operations;
        this.safePoint = safePoint;
    }

    public long transitions(DistributedSet set, CompiledMoves moves) {
        return askWith(set, moves, BlockSets::transitions).stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    /** The moves that some state enables, in their order. */
    public List<Move> enabled(DistributedSet set, CompiledMoves moves) {
        BitSet enabled = new BitSet();
        askWith(set, moves, RddQueries::enabledIn).forEach(enabled::or);
        return enabled.stream().mapToObj(moves.list()::get).toList();
    }

    public boolean contains(DistributedSet set, int[] state) {
        Layout layout = set.placement.layout();
        List<Integer> owner = List.of(set.placement.ownerOf(layout.keyOf(state)));
        return ask(
                        set,
                        owner,
                        safePoint,
                        shard -> ShardOperations.ask(layout, shard, (sets, part) -> sets.contains(part, state)))
                .get(0);
    }

    public int[] least(DistributedSet set) {
        Layout layout = set.placement.layout();
        return Collections.min(
                ask(set, set.occupied(), safePoint, shard -> ShardOperations.ask(layout, shard, BlockSets::least)),
                Arrays::compare);
    }

    /** One state in so many. */
    public List<int[]> sample(DistributedSet set, long stride) {
        Layout layout = set.placement.layout();
        return ask(set, set.occupied(), safePoint, shard -> shard.sample(layout, stride)).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** All of a set that is known to be small. */
    public List<Shard> collect(DistributedSet set) {
        return ask(set, set.occupied(), safePoint, shard -> Shard.of(shard.blocks()));
    }

    /**
     * Passes a set of any size through the driver, a few pieces at a time. A shuffle gives each piece a partition, so the
     * set is read once, even from disk. A checkpoint does this, so it has no safe point.
     */
    public void stream(DistributedSet set, Consumer<Shard> visitor) {
        int[] counts = set.pieces();
        int[] ends = counts.clone();
        Arrays.parallelPrefix(ends, Integer::sum);
        int total = ends[ends.length - 1];
        RDD<Shard> pieces = total == counts.length ? set.rdd() : inPieces(set, counts, ends);
        for (int first = 0; first < total; first += PIECES_AT_ONCE) {
            List<Integer> some = IntStream.range(first, Math.min(total, first + PIECES_AT_ONCE))
                    .boxed()
                    .toList();
            application.run(
                    pieces, some, shard -> Shard.of(shard.blocks()), () -> {}, (piece, index) -> visitor.accept(piece));
        }
    }

    /** @param ends for each partition, the number of pieces in it and in those before it */
    private static RDD<Shard> inPieces(DistributedSet set, int[] counts, int[] ends) {
        ZippedRdd<Tuple2<Integer, Shard>> numbered = new ZippedRdd<>(List.of(set.rdd()), (partition, in) -> {
            List<Shard> own = in.get(0).get(0).pieces(counts[partition]);
            return IntStream.range(0, own.size())
                    .mapToObj(index -> new Tuple2<>(ends[partition] - own.size() + index, own.get(index)))
                    .toList();
        });
        return new ZippedRdd<>(
                List.of(RddOperations.shuffle(numbered, ends[ends.length - 1])), (partition, in) -> in.get(0));
    }

    private interface Query<T> extends Serializable {
        T on(BlockSets sets, StateSet part, CompiledMoves moves);
    }

    private <T> List<T> askWith(DistributedSet set, CompiledMoves moves, Query<T> query) {
        Layout layout = set.placement.layout();
        Broadcast<BroadcastMoves> broadcast = operations.broadcast(moves, set.placement);
        return ask(set, set.occupied(), safePoint, shard -> {
            CompiledMoves compiled = broadcast.value().all(TaskContext.getPartitionId());
            return ShardOperations.ask(layout, shard, (sets, part) -> query.on(sets, part, compiled));
        });
    }

    private static BitSet enabledIn(BlockSets sets, StateSet part, CompiledMoves moves) {
        Set<Move> enabled = new HashSet<>(sets.enabled(part, moves));
        BitSet indices = new BitSet();
        for (int index = 0; index < moves.list().size(); index++) {
            indices.set(index, enabled.contains(moves.list().get(index)));
        }
        return indices;
    }

    /** The replies of some partitions, in their order. */
    private <T> List<T> ask(
            DistributedSet set, List<Integer> partitions, Runnable check, SparkApplication.Reply<Shard, T> reply) {
        Map<Integer, T> replies = new TreeMap<>();
        application.run(set.rdd(), partitions, reply, check, (value, index) -> replies.put(index, value));
        return List.copyOf(replies.values());
    }
}
