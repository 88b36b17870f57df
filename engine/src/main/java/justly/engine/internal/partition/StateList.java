package justly.engine.internal.partition;

import java.util.Arrays;

/** A reusable list of packed states. Their order is that of unsigned numbers whose last word is the highest. */
final class StateList {
    final int width;
    long[] words = new long[0];
    int count;

    StateList(int width) {
        this.width = width;
    }

    static int compare(long[] one, int at, long[] other, int otherAt, int width) {
        for (int word = width - 1; word > 0; word--) {
            if (one[at + word] != other[otherAt + word]) {
                return Long.compareUnsigned(one[at + word], other[otherAt + word]);
            }
        }
        return Long.compareUnsigned(one[at], other[otherAt]);
    }

    long bytes() {
        return (long) words.length * Long.BYTES;
    }

    void clear() {
        count = 0;
    }

    void reserve(int more) {
        int needed = Math.multiplyExact(count + more, width);
        if (needed > words.length) {
            words = Arrays.copyOf(words, needed + needed / 4);
        }
    }

    long[] get(int index) {
        return Arrays.copyOfRange(words, index * width, (index + 1) * width);
    }

    /** Adds the state that starts at a word of an array. There must be room for it. */
    void add(long[] states, int at) {
        words[count * width] = states[at];
        for (int word = 1; word < width; word++) {
            words[count * width + word] = states[at + word];
        }
        count++;
    }

    /** Adds the states of an array from one index up to another. */
    void addAll(long[] states, int from, int to) {
        reserve(to - from);
        System.arraycopy(states, from * width, words, count * width, (to - from) * width);
        count += to - from;
    }

    /** Whether there is a state at an index, and it is the one that starts at a word of an array. */
    boolean has(int index, long[] states, int at) {
        return index < count && isSame(words, index * width, states, at);
    }

    /** In a sorted list, the first index from one on whose state is not below a given one. Near ones are found soonest. */
    int seek(int from, long[] states, int at) {
        int low = from;
        int high = from;
        for (int step = 1; high < count && isBelow(words, high * width, states, at); step *= 2) {
            low = high + 1;
            high += step;
        }
        high = Math.min(high, count);
        while (low < high) {
            int middle = (low + high) >>> 1;
            boolean below = isBelow(words, middle * width, states, at);
            low = below ? middle + 1 : low;
            high = below ? high : middle;
        }
        return low;
    }

    /** In a sorted list, keeps one of each state. */
    void dropRepeats() {
        int all = count;
        count = Math.min(all, 1);
        for (int index = 1; index < all; index++) {
            boolean repeated = isSame(words, index * width, words, (count - 1) * width);
            add(words, index * width);
            count -= repeated ? 1 : 0;
        }
    }

    /** Of two sorted lists, keeps the states of this one that the other holds, or else those that it does not. */
    void retain(StateList other, boolean held) {
        int all = count;
        count = 0;
        for (int index = 0, place = 0; index < all; index++) {
            place = other.seek(place, words, index * width);
            boolean dropped = other.has(place, words, index * width) != held;
            add(words, index * width);
            count -= dropped ? 1 : 0;
        }
    }

    /** Adds the states of another sorted list to this one, which stays sorted. */
    void merge(StateList other) {
        reserve(other.count);
        int own = count;
        count += other.count;
        for (int left = other.count; left > 0; ) {
            boolean mine = own > 0 && isBelow(other.words, (left - 1) * width, words, (own - 1) * width);
            long[] source = mine ? words : other.words;
            int at = (mine ? --own : --left) * width;
            for (int word = 0; word < width; word++) {
                words[(own + left) * width + word] = source[at + word];
            }
        }
    }

    private boolean isSame(long[] one, int at, long[] other, int otherAt) {
        return width == 1 ? one[at] == other[otherAt] : compare(one, at, other, otherAt, width) == 0;
    }

    private boolean isBelow(long[] one, int at, long[] other, int otherAt) {
        return width == 1
                ? one[at] + Long.MIN_VALUE < other[otherAt] + Long.MIN_VALUE
                : compare(one, at, other, otherAt, width) < 0;
    }
}
