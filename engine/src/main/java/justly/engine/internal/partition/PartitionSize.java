package justly.engine.internal.partition;

/**
 * How large partitions get, and how many workers have scratch for them. Small partitions make for many short runs, each
 * with a handle on the heap. So they grow with the root of the states, and a small budget employs fewer workers.
 *
 * @param limit the most states of a partition
 * @param crew the most visits at once
 */
record PartitionSize(int limit, int crew, long scratchBytes) {
    /** A worker's scratch is about so many lists as long as a partition. */
    private static final int LISTS = 16;

    /** The scratch of all gets one part in so many of the budget. */
    private static final int SHARE = 4;

    /** Such a partition fits in a core's cache. */
    private static final int USUAL_WORDS = 1 << 17;

    private static final int MOST_WORDS = 1 << 22;
    private static final int LEAST_STATES = 4;

    static PartitionSize of(long budget, int workers, int width, long states) {
        double forAll = (double) budget / SHARE / LISTS / Long.BYTES;
        double root = Math.sqrt((double) states * width);
        double ample = Math.max(USUAL_WORDS, 32 * root);
        double least = Math.min(forAll / 2, Math.max(USUAL_WORDS / 8.0, 16 * root));
        double wanted = Math.min(ample, Math.max(forAll / workers, least));
        // Below twice the root, the handles of the partitions would take more than is saved.
        double words = Math.min(MOST_WORDS, Math.max(2 * root, wanted));
        int limit = (int) Math.max(LEAST_STATES, words / width);
        int crew = (int) Math.max(1, Math.min(workers, forAll / limit / width));
        return new PartitionSize(limit, crew, (long) crew * LISTS * limit * width * Long.BYTES);
    }
}
