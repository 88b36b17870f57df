package justly.engine.internal.packed;

/**
 * Runs ahead along a chain of states with one successor each, and brings their slots into the cache side by side. A search
 * that learns of each state only once the last is in its table would wait for the memory every time. One worker's scratch.
 */
public final class ChainScout {
    /** How many states it looks ahead. */
    public static final int STEPS = 64;

    private final int width;
    private final long[] addresses = new long[2 * STEPS];
    private final Successors next = new Successors();

    /** What reading ahead has summed, which keeps the compiler from dropping those reads. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    public ChainScout(int width) {
        this.width = width;
    }

    /** Starts from the first state of an array. Nobody else may be using the table. */
    public void scout(long[] state, SuccessorTable moves, StripedTable table) {
        next.clear();
        moves.expand(state, 0, next);
        for (int step = 1; step < STEPS && next.count == step; step++) {
            moves.expand(next.words, (step - 1) * width, next);
        }
        touched = table.touch(next.words, Math.min(next.count, STEPS), addresses);
    }
}
