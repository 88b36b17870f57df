package justly.engine.internal.checkpoint;

import java.io.IOException;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import justly.engine.disk.WorkDirectoryException;
import justly.engine.internal.run.Journal;
import justly.engine.internal.run.TransientJournal;
import justly.engine.internal.store.DiskQuota;
import justly.engine.internal.store.SpillPaths;
import justly.engine.internal.work.WorkMeter;
import org.jspecify.annotations.Nullable;

/**
 * A directory with a checkpoint for each unfinished task, and room for spill files. Any number of processes may use it. Each has
 * a seat, which names the files that only it writes, and touches a checkpoint only while it holds the lock of that task.
 */
public final class WorkDirectory implements AutoCloseable {
    private static final Pattern IDENTITY = Pattern.compile("[0-9a-f]{64}");
    private static final Pattern FILE_NAME = Pattern.compile("(" + IDENTITY + ")(\\.[a-z]+)");
    private static final Pattern LATER_SEAT = Pattern.compile("seat-([1-9][0-9]{0,5})");

    private final Path checkpoints;
    private final Path spill;
    private final DirectoryLock lock;
    private final int seat;
    private final DiskQuota disk;
    private final Duration interval;
    /** The identities of the files that were there at the start, until they have been checked. */
    private final Set<String> unchecked = new HashSet<>();

    private final List<String> partials = new ArrayList<>();
    private final Map<String, CheckpointFile> known = new HashMap<>();
    private final Set<String> busy = new HashSet<>();
    private boolean tidy;
    private boolean closed;

    private WorkDirectory(Path directory, DirectoryLock lock, @Nullable Long diskLimit, Duration interval)
            throws IOException {
        this.checkpoints = directory.resolve("checkpoints");
        this.spill = directory.resolve("spill");
        this.lock = lock;
        this.seat = lock.takeSeat();
        this.disk = new DiskQuota(spillOf(seat), diskLimit);
        this.interval = interval;
        list();
    }

    /**
     * Creates a directory if need be, and takes a seat in it.
     *
     * @param interval the time between the checkpoints of a task
     * @throws WorkDirectoryException if this process has it open already, or it cannot be used
     */
    public static WorkDirectory open(Path directory, @Nullable Long diskLimit, Duration interval) {
        try {
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
            DirectoryLock lock = DirectoryLock.in(directory);
            try {
                return new WorkDirectory(directory, lock, diskLimit, interval);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw unusable("The work directory " + directory + " cannot be used", e);
        }
    }

    public DiskQuota disk() {
        return disk;
    }

    /** The lowest number, from 0, that no other process had when this one came. */
    public int seat() {
        return seat;
    }

    /** Whether an earlier run left a checkpoint that has not been checked. */
    public synchronized boolean hasUnchecked() {
        return !unchecked.isEmpty();
    }

    /**
     * Reads all of a task's checkpoint, if an earlier run left one and no other process is at work on it.
     *
     * @throws WorkDirectoryException if it is of no use
     */
    public synchronized void check(String identity) {
        if (!closed && unchecked.contains(identity)) {
            try (FileLock claim = lock.tryTask(identity)) {
                if (claim != null) {
                    current(identity);
                }
            } catch (IOException e) {
                throw unusable("A checkpoint cannot be locked", e);
            }
        }
    }

    /**
     * The journal of a task; empty while another process is at work on it. Of equal tasks that run in this process at the same
     * time, only the first has checkpoints.
     *
     * @param identity 64 hexadecimal digits, which are the same for two tasks only if their names mean the same
     * @throws WorkDirectoryException as {@link #check} does
     */
    public synchronized Optional<Journal> journal(String identity, WorkMeter meter) {
        if (!IDENTITY.matcher(identity).matches()) {
            throw new IllegalArgumentException("not an identity: " + identity);
        }
        if (closed || busy.contains(identity)) {
            return Optional.of(new TransientJournal());
        }
        try {
            FileLock claim = lock.tryTask(identity);
            return claim == null ? Optional.empty() : Optional.of(claimed(identity, claim, meter));
        } catch (IOException e) {
            throw unusable("What an earlier run left behind cannot be taken over", e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        lock.close();
    }

    private Journal claimed(String identity, FileLock claim, WorkMeter meter) throws IOException {
        try {
            CheckpointFile file = current(identity);
            file.removePartial();
            partials.remove(identity);
            removeLeftovers();
            busy.add(identity);
            return new DurableJournal(file, disk, meter, interval, () -> release(identity, claim));
        } catch (IOException | RuntimeException e) {
            claim.release();
            throw e;
        }
    }

    /** The checkpoint as it is now, of a task whose lock is held. */
    private CheckpointFile current(String identity) {
        CheckpointFile file = fileOf(identity);
        file.refresh();
        unchecked.remove(identity);
        return file;
    }

    private CheckpointFile fileOf(String identity) {
        return known.computeIfAbsent(identity, name -> new CheckpointFile(checkpoints, name, disk));
    }

    private synchronized void release(String identity, FileLock claim) {
        busy.remove(identity);
        if (!fileOf(identity).exists()) {
            known.remove(identity);
        }
        try {
            if (claim.isValid()) {
                claim.release();
            }
        } catch (IOException e) {
            disk.stop("the lock of a checkpoint could not be lifted", e);
        }
    }

    private void list() throws IOException {
        for (Matcher name : namesIn(checkpoints, FILE_NAME)) {
            if (name.group(2).equals(CheckpointFile.SUFFIX)) {
                unchecked.add(name.group(1));
                fileOf(name.group(1)).count();
            } else if (name.group(2).equals(CheckpointFile.PARTIAL_SUFFIX)) {
                partials.add(name.group(1));
            }
        }
    }

    /** This waits until work begins, so that a run that is refused removes nothing. What is locked is no leftover. */
    private void removeLeftovers() throws IOException {
        if (tidy) {
            return;
        }
        for (String identity : partials) {
            try (FileLock claim = lock.tryTask(identity)) {
                if (claim != null) {
                    fileOf(identity).removePartial();
                }
            }
        }
        SpillPaths.removeStale(spillOf(seat));
        Set<Integer> others = new TreeSet<>(List.of(0));
        namesIn(spill, LATER_SEAT).forEach(name -> others.add(Integer.valueOf(name.group(1))));
        others.remove(seat);
        for (int other : others) {
            try (FileLock vacant = lock.trySeat(other)) {
                if (vacant != null) {
                    SpillPaths.removeStale(spillOf(other));
                }
            }
        }
        tidy = true;
    }

    private Path spillOf(int owner) {
        return owner == 0 ? spill : spill.resolve("seat-" + owner);
    }

    private static List<Matcher> namesIn(Path directory, Pattern pattern) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> pattern.matcher(file.getFileName().toString()))
                    .filter(Matcher::matches)
                    .toList();
        }
    }

    private static WorkDirectoryException unusable(String what, IOException cause) {
        return new WorkDirectoryException(what + ": " + DiskQuota.describe(cause) + ".", cause);
    }
}
