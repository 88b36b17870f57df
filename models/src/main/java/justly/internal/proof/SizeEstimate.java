package justly.internal.proof;

/** How large the spaces of some or all of the threads are likely to be, going by those that have been searched. */
public final class SizeEstimate {
    /** With so few threads the whole space is always covered, so that no fault hides behind an early answer. */
    public static final int FEW_THREADS = 3;

    /** A whole space of up to this many states is searched in about the time that it takes to avoid doing so. */
    public static final double SMALL_SPACE = 300_000;

    /** Threads hold each other up, so the whole has about this many times fewer states than independent pairs would. */
    private static final double INTERFERENCE = 100;

    private final int threads;

    /** For each number of threads, the most states that a set of that many has had. */
    private final long[] largest;

    public SizeEstimate(int threads) {
        this.threads = threads;
        this.largest = new long[Math.max(threads, FEW_THREADS) + 1];
    }

    public void record(int size, long states) {
        largest[size] = Math.max(largest[size], states);
    }

    /** Whether some set of so many threads has been searched. */
    public boolean hasMeasured(int size) {
        return largest[size] > 0;
    }

    /** Whether the whole space is worth avoiding. */
    public boolean isLarge() {
        return threads > FEW_THREADS && expectedWhole() > SMALL_SPACE;
    }

    /** The states that the search of all the threads is expected to store; 0 if nothing has been measured. */
    public double expectedWhole() {
        return hasMeasured(FEW_THREADS) ? expected(threads) : expectedFromPairs(threads) / INTERFERENCE;
    }

    /** The states of a set of so many threads, if each had as many of its own as in the largest pair. */
    public double expectedFromPairs(int size) {
        return Math.pow((double) largest[2], size / 2.0);
    }

    /** The states of a set of so many threads. Each further thread is expected to multiply them as the last did. */
    public double expected(int size) {
        int known = size;
        while (!hasMeasured(known)) {
            known--;
        }
        return known == size
                ? (double) largest[size]
                : (double) largest[known]
                        * Math.pow((double) largest[known] / (double) largest[known - 1], size - known);
    }
}
