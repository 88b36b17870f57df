package justly.engine.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import justly.engine.internal.work.Observation;
import net.openhft.chronicle.map.ChronicleMap;
import org.jspecify.annotations.Nullable;

/** One persisted Chronicle Map, with room for a fixed number of entries. Nothing else loads Chronicle. */
final class DirectoryMap implements DirectoryPart {
    private static final int VALUE_BYTES = Long.BYTES + 2 * Integer.BYTES;
    /** With what the map adds to each entry, and the room that it leaves for an uneven spread. */
    private static final int BYTES_BESIDE_A_VALUE = 32;

    private static final int HEADER_BYTES = 1 << 16;

    static {
        // Chronicle reads these when its first class loads. Without them it reports its use over the network.
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
    }

    private final ChronicleMap<Long, byte[]> map;
    private final Semaphore room;

    /** The map's own locks spin, which with more workers than cores keeps the holder of one from running. This one sleeps. */
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    /** Makes an empty file into a map. */
    DirectoryMap(Path file, int entries) throws IOException {
        // Chronicle Map locks the file while it sets it up, and would not say why it cannot.
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            FileLocking.SYSTEM.tryLock(channel, file);
        }
        // Nothing reads the file after a crash, so entries need no checksums. The exit hook would unmap it under the
        // checkpoint that a signal asks for.
        map = ChronicleMap.of(Long.class, byte[].class)
                .constantValueSizeBySample(new byte[VALUE_BYTES])
                .entries(entries)
                .checksumEntries(false)
                .sparseFile(false)
                .putReturnsNull(true)
                .removeReturnsNull(true)
                .skipCloseOnExitHook(true)
                .createPersistedTo(file.toFile());
        room = new Semaphore(entries / 8 * 7);
    }

    /** No file with so many entries is larger than this. */
    static long bytesFor(int entries) {
        return HEADER_BYTES + (long) entries * (VALUE_BYTES + BYTES_BESIDE_A_VALUE);
    }

    @Override
    public boolean reserve() {
        return room.tryAcquire();
    }

    @Override
    public void put(long key, SpillDirectory.Entry entry) {
        byte[] value = ByteBuffer.allocate(VALUE_BYTES)
                .putLong(entry.address())
                .putInt(entry.length())
                .putInt(entry.checksum())
                .array();
        change(() -> map.put(key, value));
    }

    @Override
    public SpillDirectory.@Nullable Entry get(long key) {
        byte[] value;
        lock.readLock().lock();
        try {
            value = map.get(key);
        } finally {
            lock.readLock().unlock();
        }
        if (value == null) {
            return null;
        }
        ByteBuffer fields = ByteBuffer.wrap(value);
        return new SpillDirectory.Entry(fields.getLong(), fields.getInt(), fields.getInt());
    }

    @Override
    public void remove(long key) {
        change(() -> map.remove(key));
        room.release();
    }

    @Override
    public void close() {
        map.close();
    }

    private void change(Runnable change) {
        lock.writeLock().lock();
        Observation.locked(this);
        try {
            change.run();
        } finally {
            Observation.unlocking();
            lock.writeLock().unlock();
        }
    }
}
