package justly.engine.internal.store;

import org.jspecify.annotations.Nullable;

/** A block on its way to the disk. */
final class SpilledBlock {
    final long key;
    final long address;
    final int length;

    /** The contents while they wait for the writer. After a failed write they stay, so the block is never lost. */
    volatile byte @Nullable [] inFlight;

    SpilledBlock(long key, long address, int length, byte[] contents) {
        this.key = key;
        this.address = address;
        this.length = length;
        this.inFlight = contents;
    }
}
