package justly.engine.internal.store;

/**
 * The handle of a stored block, whose contents never change. It is valid until the block is freed or evicted.
 *
 * @param place its first page in memory, or the complement of its address on disk
 * @param length its words
 * @param checksum of its words, if it is on disk
 */
public record StoredBlock(long states, long place, int length, int checksum) {
    public boolean isInMemory() {
        return place >= 0;
    }

    public long bytesInMemory() {
        return isInMemory() ? (long) PagePool.pagesFor(length) * PagePool.PAGE_BYTES : 0;
    }
}
