package justly.engine.internal.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import justly.engine.search.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * The disk as one engine sees it: where it spills, how much spill files and checkpoints may take together, and what
 * has gone wrong. The first trouble ends the run, since every task stops for it at its next safe point.
 */
public final class DiskQuota {
    public static final String LIMIT_REACHED = "the disk limit was reached";
    public static final String FULL = "the disk is full";

    private final @Nullable Path spillDirectory;
    private final long limit;
    private final AtomicLong used = new AtomicLong();
    private final LongAdder read = new LongAdder();
    private final LongAdder written = new LongAdder();
    private final AtomicReference<@Nullable String> trouble = new AtomicReference<>();
    private volatile Path temporaryDirectory = Path.of(System.getProperty("java.io.tmpdir"));

    /**
     * @param spillDirectory a directory that no other run is using; null spills to temporary files
     * @param limit the most bytes to keep on disk; null for no limit
     */
    public DiskQuota(@Nullable Path spillDirectory, @Nullable Long limit) {
        this.spillDirectory = spillDirectory;
        this.limit = limit == null ? Long.MAX_VALUE : limit;
    }

    /** Has temporary files go to a directory that exists, and that others may use too, in place of the JVM's. */
    public void useTemporaryDirectory(Path directory) {
        temporaryDirectory = directory;
    }

    /** Where the next spill file goes. */
    Path directoryToSpill() throws IOException {
        return spillDirectory != null ? Files.createDirectories(spillDirectory) : temporaryDirectory;
    }

    /** Counts bytes as in use, or throws {@link Stopped} if that would pass the limit. */
    public void claim(long bytes) {
        if (used.addAndGet(bytes) > limit) {
            release(bytes);
            throw stop(LIMIT_REACHED);
        }
    }

    /** Counts the bytes of a file that is there already, whatever the limit. */
    public void adopt(long bytes) {
        used.addAndGet(bytes);
    }

    public void release(long bytes) {
        used.addAndGet(-bytes);
    }

    public void countRead(long bytes) {
        read.add(bytes);
    }

    public void countWritten(long bytes) {
        written.add(bytes);
    }

    public long bytesInUse() {
        return used.get();
    }

    public long bytesRead() {
        return read.sum();
    }

    public long bytesWritten() {
        return written.sum();
    }

    /** Why the run cannot go on; null while it can. */
    public @Nullable String trouble() {
        return trouble.get();
    }

    /** Notes trouble, and returns the exception that ends the work at hand. */
    public Stopped stop(String reason) {
        trouble.compareAndSet(null, reason);
        return new Stopped(reason);
    }

    /** As {@link #stop(String)}, for something that did not work, such as "a checkpoint could not be written". */
    public Stopped stop(String failure, Throwable cause) {
        return stop(failure + " (" + describe(cause) + ")");
    }

    /** The root cause of a failure in words. Some of Java's exceptions name only the file. */
    public static String describe(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof AccessDeniedException) {
            return root.getMessage() + ": permission denied";
        }
        if (root instanceof NoSuchFileException) {
            return root.getMessage() + ": no such file or directory";
        }
        if (root instanceof FileAlreadyExistsException) {
            return root.getMessage() + ": another file is in the way";
        }
        return root instanceof IOException && root.getMessage() != null ? root.getMessage() : root.toString();
    }

    @Nullable
    Path spillDirectory() {
        return spillDirectory;
    }

    /**
     * How many more bytes spill files may take. With a work directory they leave room, up to half the limit, for the
     * checkpoint that is written when they reach it.
     */
    long roomToSpill(long bytesOfBlocks) {
        return limit - used.get() - (spillDirectory == null ? 0 : Math.min(bytesOfBlocks, limit / 2));
    }
}
