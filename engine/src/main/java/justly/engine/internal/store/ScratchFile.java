package justly.engine.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A mapped file without a name, whose room the system takes back when it is unmapped or the process ends. */
final class ScratchFile {
    private static final int WRITE_BYTES = 1 << 18;

    private ScratchFile() {}

    /** Makes and maps a file of zeros. They are written, since a full disk would otherwise show as a crash at some store. */
    static ByteBuffer map(Path directory, int bytes) throws IOException {
        Path file = Files.createTempFile(directory, "justly-", ".pages");
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
            ByteBuffer zeros = ByteBuffer.allocate(WRITE_BYTES);
            for (int written = 0; written < bytes; ) {
                written += channel.write(zeros.clear().limit(Math.min(WRITE_BYTES, bytes - written)));
            }
            return channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
        }
    }
}
