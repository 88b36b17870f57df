package justly.engine.internal.store;

import java.io.IOException;
import java.lang.reflect.InaccessibleObjectException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import justly.engine.search.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * Where each spilled block lies, and its checksum, under a key that is never used again. The first entries are on the
 * heap. A map cannot grow, so a larger one is added when all parts are full, and a key says which has it. Any thread may use it.
 */
final class SpillDirectory implements AutoCloseable {
    private static final int FIRST_ENTRIES = 1 << 14;
    private static final int MOST_ENTRIES = 1 << 23;
    private static final int GROWTH = 8;
    private static final int SERIAL_BITS = 48;

    private static final int RECENT_ENTRIES = 1 << 14;

    private final DiskQuota disk;
    private final SpillPaths paths;
    private final List<DirectoryPart> parts = new CopyOnWriteArrayList<>(List.of(new HeapDirectory()));
    private final AtomicLong serial = new AtomicLong();
    /**
     * A block is mostly asked for soon after it was written, and twice for each read. This answers without the map and its
     * lock. An entry never changes, so one that is found here is right.
     */
    private final AtomicReferenceArray<@Nullable Recent> recent = new AtomicReferenceArray<>(RECENT_ENTRIES);

    private record Recent(long key, Entry entry) {}

    /** A block's place among the spilled words, and the checksum of what belongs there. */
    record Entry(long address, int length, int checksum) {}

    SpillDirectory(DiskQuota disk) {
        this.disk = disk;
        this.paths = new SpillPaths(disk);
    }

    /** A key with room for its entry, or throws {@link Stopped}. It must be removed in the end, even if it gets none. */
    long newKey() {
        while (true) {
            int known = parts.size();
            for (int part = 0; part < known; part++) {
                if (parts.get(part).reserve()) {
                    return (long) part << SERIAL_BITS | serial.getAndIncrement();
                }
            }
            grow(known);
        }
    }

    void put(long key, Entry entry) {
        partOf(key).put(key, entry);
        recent.setRelease(slotOf(key), new Recent(key, entry));
    }

    Optional<Entry> find(long key) {
        Recent known = recent.getAcquire(slotOf(key));
        if (known != null && known.key == key) {
            return Optional.of(known.entry);
        }
        Optional<Entry> found = Optional.ofNullable(partOf(key).get(key));
        found.ifPresent(entry -> recent.setRelease(slotOf(key), new Recent(key, entry)));
        return found;
    }

    void remove(long key) {
        partOf(key).remove(key);
        Recent known = recent.getAcquire(slotOf(key));
        if (known != null && known.key == key) {
            recent.compareAndSet(slotOf(key), known, null);
        }
    }

    @Override
    public synchronized void close() {
        parts.forEach(DirectoryPart::close);
        parts.clear();
        paths.close();
    }

    private static int slotOf(long key) {
        return (int) key & (RECENT_ENTRIES - 1);
    }

    private DirectoryPart partOf(long key) {
        return parts.get((int) (key >>> SERIAL_BITS));
    }

    /** Adds a map, unless another thread has since so many were full. */
    private synchronized void grow(int known) {
        if (parts.size() > known) {
            return;
        }
        int entries = (int) Math.min(MOST_ENTRIES, FIRST_ENTRIES * Math.pow(GROWTH, known - 1));
        try {
            parts.add(paths.add(DirectoryMap.bytesFor(entries), path -> new DirectoryMap(path, entries)));
        } catch (Stopped stopped) {
            throw stopped;
        } catch (LinkageError | InaccessibleObjectException | AssertionError e) {
            throw disk.stop(
                    "the memory budget was reached, and Chronicle Map did not load; "
                            + "it needs the JVM options in docs/library.md",
                    e);
        } catch (IOException | RuntimeException | InternalError | OutOfMemoryError e) {
            throw disk.stop("a spill file could not be made", e);
        }
    }
}
