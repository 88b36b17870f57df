package justly.engine.internal.store;

import java.util.Objects;
import net.openhft.chronicle.bytes.Byteable;
import net.openhft.chronicle.bytes.BytesStore;
import org.jspecify.annotations.Nullable;

/**
 * A value of a spill file's map, seen in place. Entries have one size and are never removed, so they never move, and
 * blocks are copied out with no lock held while the disk is waited for. Public only for Chronicle Map's sake.
 */
public final class SpillFrame implements Byteable {
    static final int BYTES = 1 << 16;
    static final int PAGE_BYTES = 1 << 12;

    /** A value starts anywhere, and its frame at the next page. */
    static final int VALUE_BYTES = BYTES + PAGE_BYTES;

    private @Nullable BytesStore<?, ?> store;
    private long offset;

    @Override
    @SuppressWarnings("rawtypes") // The interface declares the raw type.
    public void bytesStore(BytesStore bytes, long start, long length) {
        store = bytes;
        offset = start;
    }

    @Override
    public @Nullable BytesStore<?, ?> bytesStore() {
        return store;
    }

    @Override
    public long offset() {
        return offset;
    }

    @Override
    public long maxSize() {
        return VALUE_BYTES;
    }

    void read(long position, byte[] into, int length) {
        Objects.requireNonNull(store).read(offset + position, into, 0, length);
    }

    void write(byte[] bytes) {
        Objects.requireNonNull(store).write(offset, bytes, 0, bytes.length);
    }

    /** Where the frame is mapped. */
    long mappedAt() {
        return Objects.requireNonNull(store).addressForRead(offset);
    }
}
