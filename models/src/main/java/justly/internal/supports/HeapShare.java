package justly.internal.supports;

/** The bytes that one part of a proof has reserved. */
final class HeapShare {
    private static final long GRAIN = 1 << 16;

    private final Limits limits;
    private long used;
    private long reserved;

    HeapShare(Limits limits) {
        this.limits = limits;
    }

    /**
     * Counts more bytes as used, or fewer. What is reserved does not shrink.
     *
     * @throws SupportDeclined if they are refused
     */
    void add(long bytes) {
        used += bytes;
        if (used > reserved) {
            long more = used - reserved + GRAIN;
            if (!limits.reserve(more)) {
                throw new SupportDeclined("memory was refused");
            }
            reserved += more;
        }
    }

    void release() {
        if (reserved > 0) {
            limits.release(reserved);
        }
        used = 0;
        reserved = 0;
    }
}
