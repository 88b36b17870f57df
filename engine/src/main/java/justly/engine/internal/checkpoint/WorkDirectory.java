package justly.engine.internal.checkpoint;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import justly.engine.disk.WorkDirectoryException;
import justly.engine.internal.run.Journal;
import justly.engine.internal.run.TransientJournal;
import justly.engine.internal.store.DiskQuota;
import justly.engine.internal.store.SpillPaths;
import justly.engine.internal.work.WorkMeter;
import org.jspecify.annotations.Nullable;

/** A directory that one run has to itself, with a checkpoint for each unfinished task and room for spill files. */
public final class WorkDirectory implements AutoCloseable {
    private static final Pattern IDENTITY = Pattern.compile("[0-9a-f]{64}");
    private static final Pattern FILE_NAME = Pattern.compile("(" + IDENTITY + ")(\\.[a-z]+)");

    private final Path checkpoints;
    private final Path spill;
    private final DirectoryLock lock;
    private final DiskQuota disk;
    private final Duration interval;

    /** The identities of the files that earlier runs left, until they have been checked. */
    private final Set<String> unchecked = new HashSet<>();

    private final List<Path> partials = new ArrayList<>();
    private final Map<String, CheckpointFile> idle = new HashMap<>();
    private final Set<String> busy = new HashSet<>();
    private boolean tidy;
    private boolean closed;

    private WorkDirectory(Path directory, DirectoryLock lock, @Nullable Long diskLimit, Duration interval) {
        this.checkpoints = directory.resolve("checkpoints");
        this.spill = directory.resolve("spill");
        this.lock = lock;
        this.disk = new DiskQuota(spill, diskLimit);
        this.interval = interval;
    }

    /**
     * Creates a directory if need be, and locks it.
     *
     * @param interval the time between the checkpoints of a task
     * @throws WorkDirectoryException if the directory is in use, or cannot be used
     */
    public static WorkDirectory open(Path directory, @Nullable Long diskLimit, Duration interval) {
        try {
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
            WorkDirectory opened = new WorkDirectory(directory, DirectoryLock.take(directory), diskLimit, interval);
            try {
                opened.list();
            } catch (IOException e) {
                opened.close();
                throw e;
            }
            return opened;
        } catch (IOException e) {
            throw new WorkDirectoryException(
                    "The work directory " + directory + " cannot be used: " + DiskQuota.describe(e) + ".", e);
        }
    }

    public DiskQuota disk() {
        return disk;
    }

    /** Whether an earlier run left a checkpoint that has not been checked. */
    public synchronized boolean hasUnchecked() {
        return !unchecked.isEmpty();
    }

    /** Reads all of a task's checkpoint, if an earlier run left one, and throws {@link WorkDirectoryException} if it is of no use. */
    public synchronized void check(String identity) {
        if (unchecked.contains(identity)) {
            CheckpointFile file = new CheckpointFile(checkpoints, identity, disk);
            file.load();
            idle.put(identity, file);
            unchecked.remove(identity);
        }
    }

    /**
     * The journal of a task. Of equal tasks that run at the same time, only the first has checkpoints.
     *
     * @param identity 64 hexadecimal digits, which are the same for two tasks only if their names mean the same
     * @throws WorkDirectoryException as {@link #check} does
     */
    public synchronized Journal journal(String identity, WorkMeter meter) {
        if (!IDENTITY.matcher(identity).matches()) {
            throw new IllegalArgumentException("not an identity: " + identity);
        }
        if (closed || busy.contains(identity)) {
            return new TransientJournal();
        }
        check(identity);
        removeLeftovers();
        busy.add(identity);
        CheckpointFile known = idle.remove(identity);
        CheckpointFile file = known != null ? known : new CheckpointFile(checkpoints, identity, disk);
        return new DurableJournal(file, disk, meter, interval, () -> release(identity, file));
    }

    @Override
    public synchronized void close() {
        closed = true;
        lock.close();
    }

    private synchronized void release(String identity, CheckpointFile file) {
        busy.remove(identity);
        if (file.exists()) {
            idle.put(identity, file);
        }
    }

    private void list() throws IOException {
        if (!Files.isDirectory(checkpoints)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(checkpoints)) {
            for (Path file : files) {
                Matcher name = FILE_NAME.matcher(file.getFileName().toString());
                if (!name.matches()) {
                    continue;
                }
                if (name.group(2).equals(CheckpointFile.SUFFIX)) {
                    unchecked.add(name.group(1));
                    disk.adopt(Files.size(file));
                } else if (name.group(2).equals(CheckpointFile.PARTIAL_SUFFIX)
                        && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                    partials.add(file);
                }
            }
        }
    }

    /** This waits until work begins, so that a run that is refused removes nothing. */
    private void removeLeftovers() {
        if (tidy) {
            return;
        }
        try {
            for (Path partial : partials) {
                Files.deleteIfExists(partial);
            }
            SpillPaths.removeStale(spill);
            tidy = true;
        } catch (IOException e) {
            throw new WorkDirectoryException(
                    "What an earlier run left behind cannot be removed: " + DiskQuota.describe(e) + ".", e);
        }
    }
}
