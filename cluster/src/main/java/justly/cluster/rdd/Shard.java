package justly.cluster.rdd;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import justly.cluster.placement.Placement;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.kernel.SingleStates;
import justly.engine.internal.sets.HeapBlock;
import org.apache.spark.util.KnownSizeEstimation;
import scala.Tuple2;

/**
 * One partition of a set. Nobody changes its maps.
 *
 * @param outbox states that were found here, and that other partitions own
 */
public record Shard(Map<BlockKey, HeapBlock> blocks, Map<BlockKey, HeapBlock> outbox)
        implements Serializable, KnownSizeEstimation {

    /** What a block costs beside its words: two objects, two arrays and an entry of a map. */
    private static final int BLOCK_OVERHEAD = 128;

    private static final long PARCEL_BYTES = 8 << 20;

    public static Shard of(Map<BlockKey, HeapBlock> blocks) {
        return new Shard(blocks, Map.of());
    }

    /** Keeps the blocks that a partition owns, and puts the others in the outbox. */
    static Shard sort(Map<BlockKey, HeapBlock> found, Placement placement, int partition) {
        Map<BlockKey, HeapBlock> own = new HashMap<>();
        Map<BlockKey, HeapBlock> others = new HashMap<>();
        found.forEach((key, block) -> (placement.ownerOf(key) == partition ? own : others).put(key, block));
        return new Shard(own, others);
    }

    /** Blocks in shards of a bounded size, each with the partition that owns it. */
    static List<Tuple2<Integer, Shard>> parcels(Map<BlockKey, HeapBlock> blocks, Placement placement) {
        Map<Integer, Map<BlockKey, HeapBlock>> byOwner = new HashMap<>();
        blocks.forEach((key, block) -> byOwner.computeIfAbsent(placement.ownerOf(key), owner -> new HashMap<>())
                .put(key, block));
        List<Tuple2<Integer, Shard>> parcels = new ArrayList<>();
        byOwner.forEach((owner, owned) -> {
            Shard whole = of(owned);
            whole.pieces(piecesFor(whole.estimatedSize())).forEach(piece -> parcels.add(new Tuple2<>(owner, piece)));
        });
        return parcels;
    }

    long states() {
        return blocks.values().stream().mapToLong(HeapBlock::states).sum();
    }

    long outgoingBytes() {
        long bytes = 0;
        for (Map.Entry<BlockKey, HeapBlock> entry : outbox.entrySet()) {
            bytes += (long) entry.getKey().length() * Long.BYTES
                    + entry.getValue().bytes();
        }
        return bytes;
    }

    /** How many pieces make parcels of a shard with that {@link #estimatedSize}. */
    static int piecesFor(long bytes) {
        return Math.toIntExact(1 + bytes / PARCEL_BYTES);
    }

    /** The blocks in shards of about one size. A key alone decides its piece, however often this shard is computed. */
    List<Shard> pieces(int count) {
        List<Shard> pieces =
                Stream.generate(() -> of(new HashMap<>())).limit(count).toList();
        blocks.forEach((key, block) -> {
            // By the high bits of the hash, since the piece's own map goes by the low ones.
            int index = (int) ((Integer.toUnsignedLong(key.hashCode()) * count) >>> Integer.SIZE);
            pieces.get(index).blocks.put(key, block);
        });
        return pieces;
    }

    /** One state in so many. */
    public List<int[]> sample(Layout layout, long stride) {
        List<int[]> sample = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(stride);
        EncodedBlock encoded = new EncodedBlock();
        long position = random.nextLong(stride);
        for (Map.Entry<BlockKey, HeapBlock> entry : blocks.entrySet()) {
            HeapBlock block = entry.getValue();
            if (position < block.states()) {
                block.read(encoded);
            }
            for (; position < block.states(); position += stride) {
                sample.add(SingleStates.at(layout, entry.getKey(), encoded, position));
            }
            position -= block.states();
        }
        return sample;
    }

    /** Spares Spark a walk over every object, each time that it caches a shard. */
    @Override
    public long estimatedSize() {
        return Stream.of(blocks, outbox)
                .flatMap(map -> map.values().stream())
                .mapToLong(block -> BLOCK_OVERHEAD + block.bytes())
                .sum();
    }
}
