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
                copy(index, kept++, width);
            }
        }
        count = kept;
    }

    /** Overwrites the state at an index, and its move, with those at another. */
    public void copy(int from, int to, int width) {
        moves[to] = moves[from];
        words[to * width] = words[from * width];
        for (int word = 1; word < width; word++) {
            words[to * width + word] = words[from * width + word];
        }
    }

    /** From an index on, puts the successors that equal a state after the others, which keep their order. Returns where they start. */
    public int putLoopsLast(int from, long[] state) {
        int width = state.length;
        reserve(1, width);
        int others = from;
        for (int index = from; index < count; index++) {
            if (!Arrays.equals(state, 0, width, words, index * width, (index + 1) * width)) {
                copy(others, count, width);
                copy(index, others++, width);
                copy(count, index, width);
            }
        }
        return others;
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
