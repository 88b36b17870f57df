package justly.engine.internal.store;

import java.io.IOException;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import justly.engine.internal.work.Observation;
import justly.engine.search.Stopped;

/**
 * A range of words on disk that grows by adding spill files. A block takes consecutive words, so it is read in one
 * piece, and freed words are used again before a file is added.
 */
public final class SpillSpace implements AutoCloseable {
    private static final String PREFIX = "justly-";
    private static final String SUFFIX = ".spill";
    private static final Pattern FILE_NAME = Pattern.compile("justly-[0-9]+\\.spill");

    private static final int FRAME_WORDS = SpillFrame.BYTES / Long.BYTES;
    private static final int PAGE_WORDS = SpillFrame.PAGE_BYTES / Long.BYTES;
    private static final int LEAST_FRAMES = 256;
    private static final int MOST_FRAMES = 8192;

    /** A file that would take all the room there is leaves this much, since arenas spill too. */
    private static final long FOR_ARENAS = 2 << 20;

    /** With room for so many more files, one that goes unused is not missed. */
    private static final int AMPLE_FILES = 8;

    private final DiskQuota disk;
    private final FreeRanges free = new FreeRanges();
    private final NavigableMap<Long, SpillFile> byFirstFrame = new ConcurrentSkipListMap<>();
    private final List<Path> paths = new ArrayList<>();
    private final ThreadLocal<byte[]> buffers = ThreadLocal.withInitial(() -> new byte[SpillFrame.BYTES]);

    /** Held while a file is made, which is slow. The free ranges have this object's lock, which is taken second. */
    private final Object growth = new Object();

    private final AtomicBoolean mayGrowAhead = new AtomicBoolean(true);
    private volatile long frames;
    private final AtomicLong takenWords = new AtomicLong();
    private long claimedBytes;
    private boolean closed;

    SpillSpace(DiskQuota disk) {
        this.disk = disk;
    }

    /** Removes the spill files that a killed run has left in a directory that no run is using. */
    public static void removeStale(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
            for (Path file : files) {
                if (FILE_NAME.matcher(file.getFileName().toString()).matches()
                        && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                    Files.delete(file);
                }
            }
        }
    }

    /**
     * The words to reserve and write for a block. The system fetches a page before it overwrites a part of it, so all but
     * small blocks take whole pages.
     */
    static int padded(int words) {
        return words < PAGE_WORDS / 2 ? words : (words + PAGE_WORDS - 1) & -PAGE_WORDS;
    }

    /**
     * Reserves words and returns their address, which starts a page if they fill pages, or throws {@link Stopped} if the disk has no room.
     *
     * @param bytesInMemory what the blocks in memory would add to a checkpoint
     */
    long take(int words, long bytesInMemory) {
        long address = takeFree(words);
        while (address < 0) {
            synchronized (growth) {
                address = takeFree(words);
                if (address < 0) {
                    Observation.locked(growth);
                    try {
                        grow(room(bytesInMemory));
                    } finally {
                        Observation.unlocking();
                    }
                }
            }
        }
        if (isRunningLow() && mayGrowAhead.compareAndSet(true, false)) {
            Thread thread = new Thread(() -> growAhead(bytesInMemory), "justly-spill-grower");
            thread.setDaemon(true);
            thread.start();
        }
        return address;
    }

    synchronized void give(long address, int words) {
        Observation.locked(this);
        try {
            free.give(address, words);
            takenWords.addAndGet(-words);
        } finally {
            Observation.unlocking();
        }
    }

    /** For the one writer. */
    void write(long address, byte[] bytes) throws IOException {
        for (int done = 0; done < bytes.length; ) {
            long at = address * Long.BYTES + done;
            int position = (int) (at % SpillFrame.BYTES);
            int count = Math.min(bytes.length - done, SpillFrame.BYTES - position);
            Map.Entry<Long, SpillFile> file = byFirstFrame.floorEntry(at / SpillFrame.BYTES);
            file.getValue().write((int) (at / SpillFrame.BYTES - file.getKey()), position, bytes, done, count);
            done += count;
        }
        disk.countWritten(bytes.length);
    }

    /** Starts to fetch words from the disk. */
    void prefetch(long address, int length) {
        for (int done = 0; done < length; ) {
            long at = address + done;
            int position = (int) (at % FRAME_WORDS);
            int count = Math.min(length - done, FRAME_WORDS - position);
            Map.Entry<Long, SpillFile> file = byFirstFrame.floorEntry(at / FRAME_WORDS);
            file.getValue()
                    .prefetch((int) (at / FRAME_WORDS - file.getKey()), position * Long.BYTES, count * Long.BYTES);
            done += count;
        }
    }

    /** Reads words that have been written, and returns their checksum. */
    int read(long address, long[] words, int length) {
        byte[] buffer = buffers.get();
        CRC32C checksum = new CRC32C();
        for (int done = 0; done < length; ) {
            long at = address + done;
            int position = (int) (at % FRAME_WORDS);
            int count = Math.min(length - done, FRAME_WORDS - position);
            Map.Entry<Long, SpillFile> file = byFirstFrame.floorEntry(at / FRAME_WORDS);
            file.getValue()
                    .read((int) (at / FRAME_WORDS - file.getKey()), position * Long.BYTES, buffer, count * Long.BYTES);
            checksum.update(buffer, 0, count * Long.BYTES);
            wordsOf(buffer).get(words, done, count);
            done += count;
        }
        disk.countRead((long) length * Long.BYTES);
        return (int) checksum.getValue();
    }

    static LongBuffer wordsOf(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asLongBuffer();
    }

    /** Unmaps and removes the files. Nobody may be reading or writing. */
    @Override
    public void close() {
        synchronized (growth) {
            closed = true;
            byFirstFrame.values().forEach(SpillFile::close);
            byFirstFrame.clear();
            paths.forEach(SpillSpace::tryToRemove);
            disk.release(claimedBytes);
            claimedBytes = 0;
        }
    }

    private synchronized long takeFree(int words) {
        Observation.locked(this);
        try {
            long address = free.take(words, words % PAGE_WORDS == 0 ? PAGE_WORDS : 1);
            if (address >= 0) {
                takenWords.addAndGet(words);
            }
            return address;
        } finally {
            Observation.unlocking();
        }
    }

    private long room(long bytesInMemory) {
        return disk.roomToSpill(bytesInMemory + takenWords.get() * Long.BYTES);
    }

    private int nextFrames() {
        return (int) Math.min(MOST_FRAMES, Math.max(LEAST_FRAMES, frames / 4));
    }

    private boolean isRunningLow() {
        return frames - takenWords.get() / FRAME_WORDS < nextFrames() * 3L / 4;
    }

    /** Adds a file before any worker needs it. The run may never need it, so this neither nears a limit nor ends the run. */
    private void growAhead(long bytesInMemory) {
        synchronized (growth) {
            try {
                if (!closed && isRunningLow()) {
                    Path directory = disk.directoryToSpill();
                    long room = Math.min(
                            room(bytesInMemory), Files.getFileStore(directory).getUsableSpace());
                    if (room / AMPLE_FILES < SpillFile.bytesFor(nextFrames())) {
                        return;
                    }
                    add(directory, nextFrames());
                }
                mayGrowAhead.set(true);
            } catch (IOException | RuntimeException | InternalError | OutOfMemoryError e) {
                // From now on files are made when they are needed, by a worker that can report what goes wrong.
            }
        }
    }

    private void grow(long room) {
        try {
            Path directory = disk.directoryToSpill();
            // Chronicle Map refuses to take nearly all that is left.
            long usable = Files.getFileStore(directory).getUsableSpace() / 4 * 3;
            long bytes = Math.max(0, Math.min(room, usable));
            int count = (int)
                    Math.min(nextFrames(), SpillFile.framesIn(bytes > 2 * FOR_ARENAS ? bytes - FOR_ARENAS : bytes));
            if (count < 1) {
                throw disk.stop(room <= usable ? DiskQuota.LIMIT_REACHED : DiskQuota.FULL);
            }
            add(directory, count);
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

    private void add(Path directory, int count) throws IOException {
        disk.claim(SpillFile.bytesFor(count));
        claimedBytes += SpillFile.bytesFor(count);
        Path path = Files.createTempFile(directory, PREFIX, SUFFIX);
        paths.add(path);
        byFirstFrame.put(frames, SpillFile.create(path, count));
        synchronized (this) {
            free.give(frames * FRAME_WORDS, (long) count * FRAME_WORDS);
            frames += count;
        }
        // No later run looks for temporary files. Once it has no name, the system reclaims one even after a kill.
        if (disk.spillDirectory() == null && tryToRemove(path)) {
            paths.remove(path);
        }
    }

    /** Some systems refuse to remove a mapped file, and scratch that stays behind is no reason to fail. */
    private static boolean tryToRemove(Path path) {
        return path.toFile().delete();
    }
}
