package justly.engine.internal.kernel;

import java.util.Arrays;

/**
 * A reusable buffer that holds one block in the form in which it is stored, spilled and shuffled. Only rows that hold
 * a state appear, in ascending order. Each starts with a word whose high half is the row number. With at most 32
 * lanes, the low half is the lanes. Otherwise it has a bit for each word of lanes that is not zero, and those follow.
 */
public final class EncodedBlock {
    long[] words = new long[64];
    int length;
    long states;

    /** The buffer itself, valid up to {@link #length}. */
    public long[] words() {
        return words;
    }

    public int length() {
        return length;
    }

    public long states() {
        return states;
    }

    public void clear() {
        length = 0;
        states = 0;
    }

    /** Makes room for a block, and returns the array that the caller must fill with it. */
    public long[] prepare(int blockLength, long blockStates) {
        clear();
        reserve(blockLength);
        length = blockLength;
        states = blockStates;
        return words;
    }

    /** Appends the row whose words start at an offset of an array, unless it is empty. */
    void append(Layout layout, int row, long[] lanes, int offset) {
        reserve(layout.width + 1);
        long head = (long) row << Integer.SIZE;
        if (layout.narrow()) {
            long bits = lanes[offset];
            words[length] = head | bits;
            length += bits == 0 ? 0 : 1;
            states += Long.bitCount(bits);
            return;
        }
        int end = length + 1;
        for (int word = 0; word < layout.width; word++) {
            long bits = lanes[offset + word];
            int used = bits == 0 ? 0 : 1;
            words[end] = bits;
            end += used;
            head |= (long) used << word;
            states += Long.bitCount(bits);
        }
        if (end > length + 1) {
            words[length] = head;
            length = end;
        }
    }

    private void reserve(int more) {
        if (length + more > words.length) {
            words = Arrays.copyOf(words, Math.max(length + more, 2 * words.length));
        }
    }
}
