package justly.engine.internal.store;

/**
 * The handle of a stored block, whose contents never change. It is valid until the block is freed or evicted.
 *
 * @param place its first page in memory, or the complement of its key in the directory of spilled blocks
 * @param length its words
 */
public record StoredBlock(long states, long place, int length) {
    public boolean isInMemory() {
        return place >= 0;
    }

    public long bytesInMemory() {
        return isInMemory() ? (long) PagePool.pagesFor(length) * PagePool.PAGE_BYTES : 0;
    }
}
