package justly.engine.internal.store;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The names of some spill files, and what they count against the disk's limit. */
public final class SpillPaths implements AutoCloseable {
    private static final Pattern FILE_NAME = Pattern.compile("justly-[0-9]+\\.spill");

    private final DiskQuota disk;
    private final List<Path> paths = new ArrayList<>();
    private long claimedBytes;

    /** Makes something of an empty file. */
    interface Opener<T> {
        T open(Path file) throws IOException;
    }

    SpillPaths(DiskQuota disk) {
        this.disk = disk;
    }

    /** Removes the spill files that a killed run has left in a directory that no other run is using. */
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

    /** Adds a file that will take up to so many bytes. */
    synchronized <T> T add(long bytes, Opener<T> opener) throws IOException {
        disk.claim(bytes);
        claimedBytes += bytes;
        Path path = Files.createTempFile(disk.directoryToSpill(), "justly-", ".spill");
        paths.add(path);
        T opened = opener.open(path);
        // No later run looks for temporary files. Once it has no name, the system reclaims one even after a kill.
        if (disk.spillDirectory() == null && tryToRemove(path)) {
            paths.remove(path);
        }
        return opened;
    }

    /** Removes the files, which must have been closed. */
    @Override
    public synchronized void close() {
        paths.forEach(SpillPaths::tryToRemove);
        disk.release(claimedBytes);
        claimedBytes = 0;
    }

    /** Some systems refuse to remove a mapped file, and scratch that stays behind is no reason to fail. */
    private static boolean tryToRemove(Path path) {
        return path.toFile().delete();
    }
}
