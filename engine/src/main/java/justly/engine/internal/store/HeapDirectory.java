package justly.engine.internal.store;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** The first entries of a directory. Chronicle Map takes a second to load, which a run that spills few blocks is spared. */
final class HeapDirectory implements DirectoryPart {
    private static final int ENTRIES = 1 << 12;

    private final Map<Long, SpillDirectory.Entry> entries = new ConcurrentHashMap<>();
    private final Semaphore room = new Semaphore(ENTRIES);

    @Override
    public boolean reserve() {
        return room.tryAcquire();
    }

    @Override
    public void put(long key, SpillDirectory.Entry entry) {
        entries.put(key, entry);
    }

    @Override
    public SpillDirectory.@Nullable Entry get(long key) {
        return entries.get(key);
    }

    @Override
    public void remove(long key) {
        entries.remove(key);
        room.release();
    }

    @Override
    public void close() {
        entries.clear();
    }
}
