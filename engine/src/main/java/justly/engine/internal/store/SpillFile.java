package justly.engine.internal.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * A plain file of a fixed length. It is written through ordinary calls, so a full disk is an exception and no page is
 * fetched only to be overwritten. It is read through a mapping, on which the system takes advice.
 */
final class SpillFile implements AutoCloseable {
    private final RandomAccessFile access;
    private final ByteBuffer mapping;
    private final long mappedAt;

    SpillFile(Path file, int bytes) throws IOException {
        access = new RandomAccessFile(file.toFile(), "rw");
        try {
            access.setLength(bytes);
            mapping = access.getChannel().map(FileChannel.MapMode.READ_ONLY, 0, bytes);
        } catch (IOException e) {
            access.close();
            throw e;
        }
        mappedAt = DirectMemory.addressOf(mapping);
        PagingAdvice.fetchNoMoreThanAsked(mappedAt, bytes);
    }

    int bytes() {
        return mapping.capacity();
    }

    void read(int position, byte[] into, int length) {
        mapping.get(position, into, 0, length);
    }

    /** Starts to fetch some bytes from the disk. */
    void prefetch(int position, int length) {
        PagingAdvice.fetch(mappedAt + position, length);
    }

    /** For the one writer. */
    void write(int position, byte[] bytes, int from, int length) throws IOException {
        access.seek(position);
        access.write(bytes, from, length);
    }

    @Override
    public void close() {
        DirectMemory.free(mapping);
        try {
            access.close();
        } catch (IOException e) {
            // Nothing will read this file again, so no write that failed late can matter.
        }
    }
}
