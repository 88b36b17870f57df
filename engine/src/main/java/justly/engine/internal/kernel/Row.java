package justly.engine.internal.kernel;

/** The row in hand: its number, and its lanes. */
final class Row {
    final long[] lanes = new long[Integer.SIZE];
    int number;

    /** Becomes the row that starts at a position of an encoded block, and returns the position of the next. */
    int read(long[] encoded, int position, Layout layout) {
        int at = position;
        long head = encoded[at];
        number = (int) (head >>> Integer.SIZE);
        if (layout.narrow()) {
            lanes[0] = head & 0xFFFF_FFFFL;
            return at + 1;
        }
        // Which words are present cannot be predicted, so this loop does not branch on it.
        for (int word = 0; word < layout.width; word++) {
            int present = (int) (head >>> word) & 1;
            at += present;
            lanes[word] = encoded[at] & -(long) present;
        }
        return at + 1;
    }
}
