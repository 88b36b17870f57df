package justly.engine.internal.store;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileLockingTest {
    @Test
    void namesAFileSystemWithoutLocksAsTheCause(@TempDir Path directory) throws IOException {
        FileLocking unsupported = channel -> {
            throw new IOException("Function not implemented");
        };
        Path file = Files.createFile(directory.resolve("lock"));
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            String shown =
                    DiskQuota.describe(assertThrows(IOException.class, () -> unsupported.tryLock(channel, file)));
            assertTrue(
                    shown.startsWith(file + " is on a file system that cannot lock files: Function not implemented"),
                    shown);
            assertTrue(FileLocking.SYSTEM.tryLock(channel, file));
        }
    }
}
