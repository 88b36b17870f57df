package justly.engine.internal.checkpoint;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.function.BiConsumer;
import justly.engine.disk.DriveFlush;
import justly.engine.disk.WorkDirectoryException;
import justly.engine.internal.checkpoint.CheckpointContents.SavedSet;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.store.DiskQuota;
import org.jspecify.annotations.Nullable;

/** The checkpoint of one task. At every moment its name stands for no file, or for one that is whole and synced. */
final class CheckpointFile {
    static final String SUFFIX = ".checkpoint";
    static final String PARTIAL_SUFFIX = ".partial";

    private final Path directory;
    private final Path path;
    private final String identity;
    private final DiskQuota disk;
    private CheckpointContents contents = CheckpointContents.NONE;
    /** That of the file whose contents these are. */
    private Version version = Version.ABSENT;
    /** How much of the file the disk's quota counts. */
    private long counted;

    /** What tells a file from the one that another process has put in its place. */
    private record Version(@Nullable Object key, @Nullable FileTime written, long bytes) {
        static final Version ABSENT = new Version(null, null, 0);

        static Version of(Path path) throws IOException {
            if (!Files.exists(path)) {
                return ABSENT;
            }
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return new Version(file.fileKey(), file.lastModifiedTime(), file.size());
        }
    }

    CheckpointFile(Path directory, String identity, DiskQuota disk) {
        this.directory = directory;
        this.path = directory.resolve(identity + SUFFIX);
        this.identity = identity;
        this.disk = disk;
    }

    /** Has the disk's quota count the file, whoever wrote it. */
    void count() {
        long bytes = path.toFile().length();
        disk.adopt(bytes - counted);
        counted = bytes;
    }

    /** Checks all of the file unless it is known, and throws {@link WorkDirectoryException} unless it can be trusted. */
    void refresh() {
        try {
            Version found = Version.of(path);
            if (!found.equals(version)) {
                contents = found.equals(Version.ABSENT) ? CheckpointContents.NONE : read();
                version = found;
            }
            count();
        } catch (CheckpointFormat.Newer e) {
            throw new WorkDirectoryException(
                    "The checkpoint " + path + " is too new: " + e.getMessage()
                            + ". Resume it with a newer Justly, or use another work directory.",
                    e);
        } catch (FrameInput.Damage e) {
            throw new WorkDirectoryException(
                    "The checkpoint " + path + " is damaged: " + e.getMessage()
                            + ". Put a good copy in its place, or remove it to start over.",
                    e);
        } catch (IOException e) {
            throw new WorkDirectoryException(
                    "The checkpoint " + path + " cannot be read: " + DiskQuota.describe(e) + ".", e);
        }
    }

    private CheckpointContents read() throws IOException {
        try (FrameInput in = new FrameInput(path, 0, disk)) {
            return CheckpointFormat.read(in, identity);
        }
    }

    /** Removes the start of a checkpoint that a killed run has left. */
    void removePartial() throws IOException {
        Path partial = directory.resolve(identity + PARTIAL_SUFFIX);
        if (Files.isRegularFile(partial, LinkOption.NOFOLLOW_LINKS)) {
            Files.delete(partial);
        }
    }

    boolean exists() {
        return contents.bytes() > 0;
    }

    CheckpointContents contents() {
        return contents;
    }

    /** Reads a set of the current contents, checking it once more, or throws {@link Stopped}. */
    void forEachBlock(SavedSet set, BiConsumer<BlockKey, EncodedBlock> visitor) {
        try (FrameInput in = new FrameInput(path, set.offset(), disk)) {
            CheckpointFormat.readBlocks(in, set, visitor);
        } catch (IOException e) {
            throw disk.stop("the checkpoint " + path + " could no longer be read", e);
        }
    }

    /** Makes a new checkpoint current, or throws {@link Stopped} and leaves the last one as it is. */
    void replace(Map<String, long[]> facts, Map<String, CheckpointFormat.Source> sets) {
        Path partial = directory.resolve(identity + PARTIAL_SUFFIX);
        long[] claimed = {0};
        boolean created = false;
        try {
            Files.createDirectories(directory);
            Files.createFile(partial);
            created = true;
            CheckpointContents written;
            try (FileOutputStream stream = new FileOutputStream(partial.toFile())) {
                FrameOutput out = new FrameOutput(stream, bytes -> {
                    disk.claim(bytes);
                    claimed[0] += bytes;
                    disk.countWritten(bytes);
                });
                written = CheckpointFormat.write(out, identity, facts, sets);
                DriveFlush.file(partial);
            }
            Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
            created = false;
            claimed[0] = contents.bytes();
            contents = written;
            counted = written.bytes();
            version = Version.of(path);
            DriveFlush.names(directory);
        } catch (IOException | UncheckedIOException e) {
            throw disk.stop("a checkpoint could not be written", e);
        } finally {
            // What goes is the old checkpoint if all went well, and otherwise the start of the new one.
            if (!created || partial.toFile().delete()) {
                disk.release(claimed[0]);
            }
        }
    }

    /** A file that will not go is harmless, since it leads to the same answer. */
    void remove() {
        if (exists() && path.toFile().delete()) {
            disk.release(contents.bytes());
            contents = CheckpointContents.NONE;
            version = Version.ABSENT;
            counted = 0;
        }
    }
}
