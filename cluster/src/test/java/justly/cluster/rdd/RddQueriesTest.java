package justly.cluster.rdd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import justly.cluster.Spaces;
import justly.cluster.application.MasterAddress;
import justly.cluster.application.SparkApplication;
import justly.cluster.placement.Placement;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.sets.HeapBlock;
import org.apache.spark.rdd.RDD;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

class RddQueriesTest {
    private static final int BLOCKS = 500;
    private static final long CLAIMED_BYTES = 80 << 20;

    /** The set is not cached, so each reading of a partition computes it, as each would fetch it if it were on disk. */
    @Test
    void readsEachPartitionOnceForACheckpoint() {
        try (SparkApplication application = new SparkApplication(new MasterAddress("local[2]"))) {
            LongAccumulator readings = application.context().sc().longAccumulator();
            RDD<?> nothing = RddOperations.shuffle(
                    application.context().<Tuple2<Integer, Shard>>emptyRDD().rdd(), 2);
            ZippedRdd<Shard> rdd = new ZippedRdd<>(List.of(nothing), (partition, in) -> {
                readings.add(1);
                return List.of(shard(partition));
            });
            DistributedSet.Count count = new DistributedSet.Count(BLOCKS, 0, CLAIMED_BYTES);
            DistributedSet set = new DistributedSet(
                    new Placement(Spaces.LAYOUT, List.of(), List.of(new int[5]), 1),
                    new Lineage(application),
                    new Lineage.History(rdd, 1, Set.of()),
                    List.of(count, count));
            List<Shard> pieces = new ArrayList<>();

            new RddQueries(application, new RddOperations(application, () -> {}, round -> {}), () -> {})
                    .stream(set, pieces::add);

            assertEquals(2, readings.sum());
            assertEquals(2 * Shard.piecesFor(CLAIMED_BYTES), pieces.size());
            assertTrue(pieces.stream().allMatch(piece -> piece.blocks().size() < BLOCKS / 5));
            assertEquals(
                    LongStream.range(0, 2 * BLOCKS).boxed().toList(),
                    pieces.stream()
                            .flatMap(piece -> piece.blocks().keySet().stream())
                            .map(key -> key.word(0))
                            .sorted()
                            .toList());
        }
    }

    private static Shard shard(int partition) {
        Map<BlockKey, HeapBlock> blocks = new HashMap<>();
        for (long key = 0; key < BLOCKS; key++) {
            blocks.put(new BlockKey(new long[] {2 * key + partition}), new HeapBlock(new EncodedBlock()));
        }
        return Shard.of(blocks);
    }
}
