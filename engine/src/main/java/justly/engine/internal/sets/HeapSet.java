package justly.engine.internal.sets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.work.Worker;

/** A set on the heap and outside the memory budget, for a host that manages memory itself. */
public final class HeapSet extends BlockSet {
    private final Map<BlockKey, HeapBlock> blocks = new ConcurrentHashMap<>();

    /** Starts from some blocks, which it shares. The map is not changed. */
    public HeapSet(Map<BlockKey, HeapBlock> first) {
        blocks.putAll(first);
        first.values().forEach(block -> size.add(block.states()));
    }

    /** A view of the blocks. One that has gained no state is the very object that the set started with. */
    public Map<BlockKey, HeapBlock> blocks() {
        return Collections.unmodifiableMap(blocks);
    }

    @Override
    void forEachKeys(Consumer<List<BlockKey>> visitor) {
        visitor.accept(new ArrayList<>(blocks.keySet()));
    }

    @Override
    long statesAt(BlockKey key) {
        HeapBlock block = blocks.get(key);
        return block == null ? 0 : block.states();
    }

    @Override
    boolean read(BlockKey key, EncodedBlock into) {
        HeapBlock block = blocks.get(key);
        if (block == null) {
            into.clear();
            return false;
        }
        block.read(into);
        return true;
    }

    @Override
    long write(Worker worker, BlockKey key, EncodedBlock encoded) {
        HeapBlock old = blocks.get(key);
        long added = encoded.states() - (old == null ? 0 : old.states());
        if (added > 0) {
            blocks.put(key, new HeapBlock(encoded));
            size.add(added);
        }
        return added;
    }

    @Override
    public void close() {
        blocks.clear();
        size.reset();
    }
}
