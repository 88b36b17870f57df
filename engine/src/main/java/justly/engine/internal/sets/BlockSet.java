package justly.engine.internal.sets;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.work.Worker;

/**
 * The visited map: a set of states as a map from keys to blocks, none of them empty. Workers may write different keys
 * at once.
 */
abstract class BlockSet implements StateSet {
    /** The number of states, which {@link #write} keeps up to date. */
    final LongAdder size = new LongAdder();

    @Override
    public final long size() {
        return size.sum();
    }

    /** Hands out the keys in lists. The set must gain no key meanwhile. */
    abstract void forEachKeys(Consumer<List<BlockKey>> visitor);

    /** The number of states under a key. */
    abstract long statesAt(BlockKey key);

    /** Reads a block and returns true, or empties the buffer and returns false if the set has none with this key. */
    abstract boolean read(BlockKey key, EncodedBlock into);

    /** Says that the block with a key, if there is one, is about to be read. Otherwise it is fetched page by page. */
    void prefetch(BlockKey key) {}

    /** Stores a block that holds all the states of the one it replaces, and returns how many more it holds. */
    abstract long write(Worker worker, BlockKey key, EncodedBlock encoded);

    /** Lets the replaced blocks be freed. No worker may be reading this set. */
    void settle() {}
}
