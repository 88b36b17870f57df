package justly.engine.internal.sets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import justly.engine.internal.kernel.Key;
import justly.engine.internal.kernel.Packed;
import justly.engine.internal.work.Worker;

/** A set on the heap and outside the memory budget, for a host that manages memory itself. */
public final class HeapSet extends BlockSet {
    private final Map<Key, HeapBlock> blocks;

    /** Starts from some blocks, which it shares. The map is not changed. */
    public HeapSet(Map<Key, HeapBlock> first) {
        blocks = new ConcurrentHashMap<>(first);
        first.values().forEach(block -> size.add(block.states()));
    }

    /** A view of the blocks. One that has gained no state is the very object that the set started with. */
    public Map<Key, HeapBlock> blocks() {
        return Collections.unmodifiableMap(blocks);
    }

    @Override
    List<Key> keys() {
        return new ArrayList<>(blocks.keySet());
    }

    @Override
    long statesAt(Key key) {
        HeapBlock block = blocks.get(key);
        return block == null ? 0 : block.states();
    }

    @Override
    boolean read(Key key, Packed into) {
        HeapBlock block = blocks.get(key);
        if (block == null) {
            into.clear();
            return false;
        }
        block.read(into);
        return true;
    }

    @Override
    long write(Worker worker, Key key, Packed packed) {
        HeapBlock old = blocks.get(key);
        long added = packed.states() - (old == null ? 0 : old.states());
        if (added > 0) {
            blocks.put(key, new HeapBlock(packed));
            size.add(added);
        }
        return added;
    }

    @Override
    void settle() {}

    @Override
    public void close() {
        blocks.clear();
        size.reset();
    }
}
