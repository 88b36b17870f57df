package justly.engine.internal.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Locks on files. Some network file systems have none, and say only "Function not implemented" or the like. */
public interface FileLocking {
    FileLocking SYSTEM = FileChannel::tryLock;

    /** Returns null if another process has the lock. */
    @Nullable
    FileLock ask(FileChannel channel) throws IOException;

    /** Locks a file until its channel is closed, and returns false if another process has the lock. */
    default boolean tryLock(FileChannel channel, Path file) throws IOException {
        return lock(channel, file) != null;
    }

    /** As {@link #ask}, but a failure says what the file system lacks. */
    default @Nullable FileLock lock(FileChannel channel, Path file) throws IOException {
        try {
            return ask(channel);
        } catch (IOException e) {
            // Not as the cause, which is what would be shown.
            IOException explained = new IOException(file + " is on a file system that cannot lock files: "
                    + DiskQuota.describe(e) + ". Use another, or have it mounted with locks");
            explained.addSuppressed(e);
            throw explained;
        }
    }
}
