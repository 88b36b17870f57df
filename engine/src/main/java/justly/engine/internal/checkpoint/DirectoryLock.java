package justly.engine.internal.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import justly.engine.disk.WorkDirectoryException;
import justly.engine.internal.store.FileLocking;
import org.jspecify.annotations.Nullable;

/**
 * How the processes that use a directory keep out of each other's way. Each byte of one empty file stands for a seat or for
 * a task, and a process locks those that are its own. The system lifts the locks when it ends, however it ends. A release
 * that needs the directory to itself locks the whole file, and so it and this one keep each other out.
 *
 * <p>It takes two files, because a process loses its POSIX locks when it closes any descriptor of the file. A second
 * run in this JVM is turned away at the gate, by Java's own table of locks, and so never opens the lock itself.
 */
final class DirectoryLock implements AutoCloseable {
    /** The bytes from here on are for tasks. */
    private static final int SEATS = 1 << 20;

    private static final int DIGITS_OF_A_TASK = 15;

    private final FileChannel gate;
    private final FileChannel locks;
    private final Path file;

    private DirectoryLock(FileChannel gate, Path file) throws IOException {
        this.gate = gate;
        this.file = file;
        this.locks = open(file);
    }

    static DirectoryLock in(Path directory) throws IOException {
        Path gateFile = directory.resolve("justly.gate");
        FileChannel gate = open(gateFile);
        try {
            FileLocking shared = channel -> channel.tryLock(0, Long.MAX_VALUE, true);
            if (!shared.tryLock(gate, gateFile)) {
                throw inUse(directory, "of an older Justly, which cannot share it");
            }
            return new DirectoryLock(gate, directory.resolve("justly.lock"));
        } catch (OverlappingFileLockException e) {
            gate.close();
            throw inUse(directory, "in this process");
        } catch (IOException | RuntimeException e) {
            gate.close();
            throw e;
        }
    }

    /** Takes the lowest seat that is free, until this is closed. */
    int takeSeat() throws IOException {
        // Without this, each seat would be tried in vain.
        if (tryByte(SEATS - 1, true) == null) {
            throw inUse(file.resolveSibling(""), "of an older Justly, which cannot share it");
        }
        int seat = 0;
        while (trySeat(seat) == null) {
            seat++;
        }
        return seat;
    }

    /** Null if another process has the seat. */
    @Nullable
    FileLock trySeat(int seat) throws IOException {
        return tryByte(seat, false);
    }

    /** Null if another process has the task. Two tasks may share a byte, and then merely wait for each other. */
    @Nullable
    FileLock tryTask(String identity) throws IOException {
        try {
            return tryByte(SEATS + HexFormat.fromHexDigitsToLong(identity, 0, DIGITS_OF_A_TASK), false);
        } catch (OverlappingFileLockException sharedByte) {
            return null;
        }
    }

    /** The files stay, since removing them would let two runs lock two different files of one name. */
    @Override
    public void close() {
        try (gate) {
            locks.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private @Nullable FileLock tryByte(long position, boolean shared) throws IOException {
        FileLocking oneByte = channel -> channel.tryLock(position, 1, shared);
        return oneByte.lock(locks, file);
    }

    private static FileChannel open(Path file) throws IOException {
        return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    private static WorkDirectoryException inUse(Path directory, String which) {
        return new WorkDirectoryException("The work directory " + directory + " is in use by another run " + which
                + ". Wait for it to end, or use another directory.");
    }
}
