package justly.engine.internal.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import justly.engine.disk.WorkDirectoryException;
import justly.engine.internal.store.FileLocking;

/**
 * Keeps other runs out of a directory. The system lifts the lock when the process ends, however it ends.
 *
 * <p>It takes two files, because a process loses its POSIX lock when it closes any descriptor of the file. A second
 * run in this JVM is turned away at the gate, by Java's own table of locks, and so never opens the lock itself.
 */
final class DirectoryLock implements AutoCloseable {
    private final FileChannel gate;
    private final FileChannel lock;

    private DirectoryLock(FileChannel gate, FileChannel lock) {
        this.gate = gate;
        this.lock = lock;
    }

    static DirectoryLock take(Path directory) throws IOException {
        FileChannel gate = lock(directory, "justly.gate");
        try {
            return new DirectoryLock(gate, lock(directory, "justly.lock"));
        } catch (IOException | RuntimeException e) {
            gate.close();
            throw e;
        }
    }

    /** The files stay, since removing them would let two runs lock two different files of one name. */
    @Override
    public void close() {
        try (gate) {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static FileChannel lock(Path directory, String name) throws IOException {
        FileChannel channel =
                FileChannel.open(directory.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean locked = false;
        try {
            locked = FileLocking.SYSTEM.tryLock(channel, directory.resolve(name));
        } catch (OverlappingFileLockException e) {
            throw inUse(directory);
        } finally {
            if (!locked) {
                channel.close();
            }
        }
        if (!locked) {
            throw inUse(directory);
        }
        return channel;
    }

    private static WorkDirectoryException inUse(Path directory) {
        return new WorkDirectoryException("The work directory " + directory
                + " is in use by another run. Wait for it to end, or use another directory.");
    }
}
