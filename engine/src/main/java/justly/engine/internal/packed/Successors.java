package justly.engine.internal.packed;

import java.util.Arrays;

/** A reusable list of packed states, each with the move that led to it. */
public final class Successors {
    long[] words = new long[1024];
    int[] moves = new int[1024];
    int count;

    /** The states back to back, valid until more are added. */
    public long[] words() {
        return words;
    }

    public int count() {
        return count;
    }

    /** The index of the move that led to a state. */
    public int move(int index) {
        return moves[index];
    }

    /** Keeps the states that a table holds. */
    public void retain(StripedTable table, int width) {
        int kept = 0;
        for (int index = 0; index < count; index++) {
            if (table.contains(words, index * width)) {
                moves[kept] = moves[index];
                System.arraycopy(words, index * width, words, kept++ * width, width);
            }
        }
        count = kept;
    }

    public void keepFirst(int kept) {
        count = kept;
    }

    public void clear() {
        count = 0;
    }

    void reserve(int more, int width) {
        if (count + more > moves.length || (count + more) * width > words.length) {
            moves = Arrays.copyOf(moves, 2 * (count + more));
            words = Arrays.copyOf(words, moves.length * width);
        }
    }
}
