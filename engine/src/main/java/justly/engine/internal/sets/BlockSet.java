package justly.engine.internal.sets;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import justly.engine.internal.kernel.Key;
import justly.engine.internal.kernel.Packed;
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

    abstract List<Key> keys();

    /** The number of states under a key. */
    abstract long statesAt(Key key);

    /** Reads a block and returns true, or empties the buffer and returns false if the set has none with this key. */
    abstract boolean read(Key key, Packed into);

    /** Stores a block that holds all the states of the one it replaces, and returns how many more it holds. */
    abstract long write(Worker worker, Key key, Packed packed);

    /** Frees the replaced blocks. No worker may be reading this set. */
    abstract void settle();
}
