package justly.cluster.rdd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import justly.cluster.placement.Placement;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.sets.BlockSets;
import justly.engine.internal.sets.HeapBlock;
import justly.engine.internal.sets.HeapSet;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.work.WorkMeter;
import justly.engine.internal.work.Workers;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.jspecify.annotations.Nullable;

/** What a task does to the shards of its partition. All of it is done by the local engine. */
final class ShardOperations {
    private ShardOperations() {}

    /** The first round of a closure, which takes the moves of every state. */
    static Shard saturate(BroadcastMoves broadcast, int partition, Shard shard, @Nullable Shard within) {
        return on(broadcast.placement().layout(), sets -> {
            HeapSet set = open(shard);
            sets.saturate(set, broadcast.inside(partition), within == null ? null : open(within));
            return new Shard(blocks(set), blocks(sets.image(set, broadcast.leaving(partition))));
        });
    }

    /** A later round. It takes the moves of new states only, and so sends on only what they lead to. */
    static Shard extend(
            BroadcastMoves broadcast, int partition, Shard shard, List<Shard> arrivals, @Nullable Shard within) {
        if (arrivals.isEmpty()) {
            return Shard.of(shard.blocks());
        }
        return on(broadcast.placement().layout(), sets -> {
            HeapSet set = open(shard);
            sets.extend(set, union(sets, arrivals), broadcast.inside(partition), within == null ? null : open(within));
            Map<BlockKey, HeapBlock> grown = blocks(set);
            grown.entrySet()
                    .removeIf(entry -> entry.getValue().equals(shard.blocks().get(entry.getKey())));
            StateSet fresh = sets.difference(new HeapSet(grown), open(shard));
            return new Shard(blocks(set), blocks(sets.image(fresh, broadcast.leaving(partition))));
        });
    }

    static Shard image(BroadcastMoves broadcast, int partition, Shard shard) {
        Placement placement = broadcast.placement();
        return on(
                placement.layout(),
                sets -> Shard.sort(blocks(sets.image(open(shard), broadcast.all(partition))), placement, partition));
    }

    static Shard union(Layout layout, List<Shard> shards) {
        return on(layout, sets -> Shard.of(blocks(union(sets, shards))));
    }

    /** The states of a shard that another holds, or else those that it does not hold. */
    static Shard select(Layout layout, Shard shard, Shard other, boolean held) {
        return on(
                layout,
                sets -> Shard.of(blocks(
                        held
                                ? sets.intersection(open(shard), open(other))
                                : sets.difference(open(shard), open(other)))));
    }

    /** Asks something about a shard. */
    static <T> T ask(Layout layout, Shard shard, BiFunction<BlockSets, StateSet, T> question) {
        return on(layout, sets -> question.apply(sets, open(shard)));
    }

    /** Only blocks that several shards have need the kernel. */
    private static StateSet union(BlockSets sets, List<Shard> shards) {
        Map<BlockKey, HeapBlock> firsts = new HashMap<>();
        List<Map<BlockKey, HeapBlock>> repeats = new ArrayList<>();
        for (Shard shard : shards) {
            Map<BlockKey, HeapBlock> again = new HashMap<>();
            shard.blocks().forEach((key, block) -> {
                if (firsts.putIfAbsent(key, block) != null) {
                    again.put(key, block);
                }
            });
            repeats.add(again);
        }
        HeapSet union = new HeapSet(firsts);
        repeats.forEach(again -> sets.addAll(union, new HeapSet(again)));
        return union;
    }

    private static <T> T on(Layout layout, Function<BlockSets, T> work) {
        TaskContext context = TaskContext.get();
        try (Workers workers = new Workers(context.cpus())) {
            return workers.call(() ->
                    work.apply(new BlockSets(layout, null, workers, new WorkMeter(workers.count()), () -> {
                        if (context.isInterrupted()) {
                            throw new TaskKilledException("the job was cancelled");
                        }
                    })));
        }
    }

    private static HeapSet open(Shard shard) {
        return new HeapSet(shard.blocks());
    }

    private static Map<BlockKey, HeapBlock> blocks(StateSet set) {
        return new HashMap<>(((HeapSet) set).blocks());
    }
}
