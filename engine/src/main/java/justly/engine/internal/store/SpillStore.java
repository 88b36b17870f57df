package justly.engine.internal.store;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32C;
import justly.engine.internal.work.WorkMeter;
import justly.engine.search.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that do not fit in memory. Room is reserved at once and the writer fills it later. It writes in order,
 * so room that is freed while its block is in flight can be given to the next block straight away.
 */
final class SpillStore implements AutoCloseable {
    private final DiskQuota disk;
    private final WorkMeter meter;
    private final SpillSpace space;
    private final SpillQueue queue;
    private final Map<Long, SpilledBlock> inFlightAt = new ConcurrentHashMap<>();
    private volatile @Nullable Stopped writeFailure;

    /** @param queueBytes the most bytes that may wait for the writer */
    SpillStore(SpillSpace space, DiskQuota disk, WorkMeter meter, int queueBytes) {
        this.disk = disk;
        this.meter = meter;
        this.space = space;
        this.queue = new SpillQueue(queueBytes, this::transfer, meter);
    }

    /** Stores at least one word, or throws {@link Stopped} and stores nothing. */
    SpilledBlock write(long[] words, int length, long bytesInMemory) {
        Stopped failure = writeFailure;
        if (failure != null) {
            throw failure;
        }
        int padded = SpillSpace.padded(length);
        byte[] bytes = new byte[padded * Long.BYTES];
        SpillSpace.wordsOf(bytes).put(words, 0, length);
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, length * Long.BYTES);
        long start = System.nanoTime();
        long address = space.take(padded, bytesInMemory);
        long micros = (System.nanoTime() - start) / 1000;
        if (micros >= 1000) {
            meter.record(BlockStore.STALLS, micros);
        }
        SpilledBlock block = new SpilledBlock(address, length, (int) checksum.getValue(), bytes);
        inFlightAt.put(address, block);
        queue.add(block);
        return block;
    }

    /** A block that was written and has not been freed, for a caller that has kept only these numbers. */
    SpilledBlock find(long address, int length, int checksum) {
        SpilledBlock waiting = inFlightAt.get(address);
        return waiting != null ? waiting : new SpilledBlock(address, length, checksum, null);
    }

    void read(SpilledBlock block, long[] words) {
        byte[] bytes = block.inFlight;
        if (bytes != null) {
            SpillSpace.wordsOf(bytes).get(words, 0, block.length);
            return;
        }
        int checksum;
        try {
            checksum = space.read(block.address, words, block.length);
        } catch (RuntimeException | InternalError e) {
            throw disk.stop("a spill file could not be read", e);
        }
        // The JVM reports a bus error late, so this is also what keeps a failed read from being used.
        if (checksum != block.checksum) {
            throw disk.stop("a spill file is damaged");
        }
    }

    void prefetch(SpilledBlock block) {
        if (block.inFlight == null) {
            try {
                space.prefetch(block.address, block.length);
            } catch (RuntimeException | InternalError e) {
                throw disk.stop("a spill file could not be read", e);
            }
        }
    }

    void free(SpilledBlock block) {
        land(block);
        space.give(block.address, SpillSpace.padded(block.length));
    }

    long bytesInFlight() {
        return queue.bytes();
    }

    @Override
    public void close() {
        queue.close();
        space.close();
    }

    private void land(SpilledBlock block) {
        block.inFlight = null;
        inFlightAt.remove(block.address, block);
    }

    private void transfer(SpilledBlock block) {
        byte[] bytes = block.inFlight;
        if (bytes == null || writeFailure != null) {
            return;
        }
        try {
            space.write(block.address, bytes);
            land(block);
        } catch (IOException | RuntimeException | Error e) {
            writeFailure = disk.stop("a spill file could not be written", e);
        }
    }
}
