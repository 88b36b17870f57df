package justly.engine.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.zip.CRC32C;
import justly.engine.internal.work.Observation;
import justly.engine.search.Stopped;

/**
 * A range of words on disk that grows by adding spill files. A block takes consecutive words, so it is read in one
 * piece, and freed words are used again before a file is added.
 */
final class SpillSpace implements AutoCloseable {
    private static final int PAGE_BYTES = 1 << 12;
    private static final int PAGE_WORDS = PAGE_BYTES / Long.BYTES;

    /** Files are a multiple of this, and are read in such parts. */
    private static final int PART_BYTES = 1 << 16;

    private static final int LEAST_FILE_BYTES = 1 << 24;
    private static final int MOST_FILE_BYTES = 1 << 29;

    /** A file that would take all the room there is leaves this much, since arenas and the directory need some too. */
    private static final long FOR_OTHERS = 2 << 20;

    private final DiskQuota disk;
    private final SpillPaths paths;
    private final FreeRanges free = new FreeRanges();
    private final NavigableMap<Long, SpillFile> byFirstByte = new ConcurrentSkipListMap<>();
    private final ThreadLocal<byte[]> buffers = ThreadLocal.withInitial(() -> new byte[PART_BYTES]);
    private long bytes;
    private long takenWords;

    /** Work on some bytes of one file, which come after so many of a block. */
    private interface Part<E extends Exception> {
        void run(SpillFile file, int position, int done, int length) throws E;
    }

    SpillSpace(DiskQuota disk) {
        this.disk = disk;
        this.paths = new SpillPaths(disk);
    }

    /**
     * The words to reserve and write for a block. The system fetches a page before it overwrites a part of it, so all but
     * small blocks take whole pages.
     */
    static int padded(int words) {
        return words < PAGE_WORDS / 2 ? words : (words + PAGE_WORDS - 1) & -PAGE_WORDS;
    }

    static LongBuffer wordsOf(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asLongBuffer();
    }

    /**
     * Reserves words and returns their address, which starts a page if they fill pages, or throws {@link Stopped} if the disk has no room.
     *
     * @param bytesInMemory what the blocks in memory would add to a checkpoint
     */
    synchronized long take(int words, long bytesInMemory) {
        Observation.locked(this);
        try {
            int alignment = words % PAGE_WORDS == 0 ? PAGE_WORDS : 1;
            long address = free.take(words, alignment);
            for (; address < 0; address = free.take(words, alignment)) {
                grow(disk.roomForBlocks(bytesInMemory, takenWords * Long.BYTES));
            }
            takenWords += words;
            return address;
        } finally {
            Observation.unlocking();
        }
    }

    synchronized void give(long address, int words) {
        Observation.locked(this);
        try {
            free.give(address, words);
            takenWords -= words;
        } finally {
            Observation.unlocking();
        }
    }

    /** For the one writer. */
    void write(long address, byte[] block) throws IOException {
        inParts(
                address,
                block.length,
                Integer.MAX_VALUE,
                (file, at, done, count) -> file.write(at, block, done, count));
        disk.countWritten(block.length);
    }

    /** Starts to fetch words from the disk. The system would cut a longer request down to its read-ahead. */
    void prefetch(long address, int length) {
        inParts(address, length * Long.BYTES, 2 * PART_BYTES, (file, at, done, count) -> file.prefetch(at, count));
    }

    /** Reads words that have been written, and returns their checksum. */
    int read(long address, long[] words, int length) {
        byte[] buffer = buffers.get();
        CRC32C checksum = new CRC32C();
        inParts(address, length * Long.BYTES, PART_BYTES, (file, at, done, count) -> {
            file.read(at, buffer, count);
            checksum.update(buffer, 0, count);
            wordsOf(buffer).get(words, done / Long.BYTES, count / Long.BYTES);
        });
        disk.countRead((long) length * Long.BYTES);
        return (int) checksum.getValue();
    }

    /** Unmaps and removes the files. Nobody may be reading or writing. */
    @Override
    public synchronized void close() {
        byFirstByte.values().forEach(SpillFile::close);
        byFirstByte.clear();
        paths.close();
    }

    private <E extends Exception> void inParts(long address, int length, int most, Part<E> part) throws E {
        for (int done = 0; done < length; ) {
            long at = address * Long.BYTES + done;
            Map.Entry<Long, SpillFile> file = byFirstByte.floorEntry(at);
            int position = (int) (at - file.getKey());
            int count = Math.min(Math.min(length - done, most), file.getValue().bytes() - position);
            part.run(file.getValue(), position, done, count);
            done += count;
        }
    }

    private void grow(long room) {
        try {
            long usable = Files.getFileStore(disk.directoryToSpill()).getUsableSpace();
            long most = Math.max(0, Math.min(room, usable));
            long wanted = Math.min(MOST_FILE_BYTES, Math.max(LEAST_FILE_BYTES, bytes / 4));
            int length = (int) Math.min(wanted, most > 2 * FOR_OTHERS ? most - FOR_OTHERS : most) & -PART_BYTES;
            if (length == 0) {
                throw disk.stop(room <= usable ? DiskQuota.LIMIT_REACHED : DiskQuota.FULL);
            }
            byFirstByte.put(bytes, paths.add(length, path -> new SpillFile(path, length)));
            free.give(bytes / Long.BYTES, length / Long.BYTES);
            bytes += length;
        } catch (IOException | InternalError | OutOfMemoryError e) {
            throw disk.stop("a spill file could not be made", e);
        }
    }
}
