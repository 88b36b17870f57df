package justly.engine.internal.sets;

import justly.engine.internal.kernel.Layout;

/** When a set that is being explored had better start over in another layout: with smaller blocks, or with none. */
final class LayoutLimits {
    /** While starting over is cheap, a block may have this many rows, which keeps it in a core's cache. */
    private static final int EARLY_ROW_LIMIT = 1 << 12;

    private static final long EARLY_STATES = 4_000_000;

    /** Later, only a block that would strain the heap is worth starting over. */
    private static final int LATE_WORD_LIMIT = 1 << 19;

    /** A smaller set says little of its space, and is quick in any layout. */
    private static final long STATES_TO_JUDGE = 30_000;

    /** Taking the moves of a word of a block, sweep after sweep, costs about as much as those of this many packed states. */
    private static final double STATES_FOR_A_WORD = 2.5;

    /** Visiting a block at all costs about as much as this many of its words. */
    private static final int WORDS_FOR_A_VISIT = 25;

    private LayoutLimits() {}

    /** The rows past which a block is too large. */
    static int mostRows(Layout layout, StateSet set) {
        return set.size() < EARLY_STATES
                ? EARLY_ROW_LIMIT
                : Math.max(EARLY_ROW_LIMIT, LATE_WORD_LIMIT / layout.rowWords());
    }

    /** As {@link StateSets#isSparse}. */
    static boolean isSparse(StoredSet set) {
        return set.size() >= STATES_TO_JUDGE
                && set.size() < EARLY_STATES
                && set.size() < STATES_FOR_A_WORD * set.words(WORDS_FOR_A_VISIT);
    }
}
