package justly.engine.internal.kernel;

/**
 * Closes a row under the moves that change the lane alone. These are the only moves that must be taken state by state,
 * but the same lanes come up in the same context again and again, so the answers are kept in a direct-mapped cache. An
 * entry holds its whole question, and a hit is therefore exact.
 */
final class LaneClosure {
    private static final int FIRST_CACHE_WORDS = 1 << 12;
    private static final int MOST_CACHE_WORDS = 1 << 18;

    /** Numbers are never reused, so entries of other tables and forgotten contexts cannot match. */
    private ContextNumbers keyContexts = new ContextNumbers();

    private final int[] stack = new int[Integer.SIZE * Long.SIZE];

    /** Entries of a tag, the lanes given, and the lanes reached. No tag is zero. */
    private long[] cache = new long[FIRST_CACHE_WORDS];

    private long newestTable;
    private long keyTag;
    private int width;
    private int entries;
    private int misses;

    /** Prepares for the rows of the block whose key digits are given. */
    void enter(ClosureTable table, int[] digits) {
        int rowWidth = table.moves().layout.width;
        boolean crowded = misses > entries && cache.length < MOST_CACHE_WORDS;
        if (crowded || rowWidth != width || keyContexts.isSpent()) {
            cache = new long[crowded ? 4 * cache.length : FIRST_CACHE_WORDS];
            width = rowWidth;
            entries = cache.length / (2 * width + 1);
            misses = 0;
            keyContexts = keyContexts.isSpent() ? new ContextNumbers() : keyContexts;
        }
        if (table.number > newestTable) {
            newestTable = table.number;
            misses = 0;
        }
        if (keyContexts.isFull()) {
            misses = 0;
        }
        keyTag = (long) keyContexts.of(table.number, table.contexts.ofKey(digits)) << Integer.SIZE;
    }

    /** Adds to a row of fresh lanes all that they reach and that was not seen, and marks those as seen too. */
    void close(ClosureTable table, int[] digits, Row row, long[] seen, int offset) {
        long tag = keyTag | table.contexts.ofRow(row.number);
        long hash = tag * 0x9E3779B97F4A7C15L;
        for (int word = 0; word != width; word++) {
            hash = (Long.rotateLeft(hash, 29) ^ row.lanes[word]) * 0xBF58476D1CE4E5B9L;
        }
        int entry = (int) (((hash >>> Integer.SIZE) * entries) >>> Integer.SIZE) * (2 * width + 1);
        long difference = cache[entry] ^ tag;
        for (int word = 0; word != width; word++) {
            difference |= cache[entry + 1 + word] ^ row.lanes[word];
        }
        int reached = entry + 1 + width;
        if (difference != 0) {
            misses++;
            cache[entry] = tag;
            System.arraycopy(row.lanes, 0, cache, entry + 1, width);
            System.arraycopy(row.lanes, 0, cache, reached, width);
            table.moves().layout.decode(row.number, digits);
            search(table.moves(), digits, reached);
        }
        for (int word = 0; word != width; word++) {
            long added = cache[reached + word] & ~seen[offset + word];
            seen[offset + word] |= added;
            row.lanes[word] |= added;
        }
    }

    private void search(MoveTable table, int[] digits, int reached) {
        int top = 0;
        for (int word = 0; word < width; word++) {
            for (long bits = cache[reached + word]; bits != 0; bits &= bits - 1) {
                stack[top++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        CsrIndex moves = table.alongLane;
        while (top > 0) {
            int lane = stack[--top];
            for (int at = moves.start[lane]; at != moves.start[lane + 1]; at++) {
                int move = moves.entries[at];
                int next = lane + table.laneDelta[move];
                int word = reached + (next >>> 6);
                if ((cache[word] >>> next & 1) == 0 && table.passes(table.tests[move], table.tests[move + 1], digits)) {
                    cache[word] |= 1L << next;
                    stack[top++] = next;
                }
            }
        }
    }
}
