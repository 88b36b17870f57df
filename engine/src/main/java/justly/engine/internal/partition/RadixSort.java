package justly.engine.internal.partition;

import java.util.Arrays;

/** Sorts lists of states by their lowest bits first, and skips the bits that are the same in all. One worker's scratch. */
final class RadixSort {
    private static final int FEW = 48;
    private static final int MOST_BITS = 11;

    private final int[] starts = new int[1 << MOST_BITS];
    private long[] spare = new long[0];

    long bytes() {
        return (long) spare.length * Long.BYTES + (long) starts.length * Integer.BYTES;
    }

    void sort(StateList list) {
        if (spare.length < list.words.length) {
            spare = new long[list.words.length];
        }
        if (list.count <= FEW) {
            insertEach(list);
            return;
        }
        int bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(list.count));
        long[] from = list.words;
        long[] to = spare;
        int end = list.count * list.width;
        for (int word = 0; word < list.width; word++) {
            for (long left = varying(from, word, end, list.width); left != 0; ) {
                int shift = Long.numberOfTrailingZeros(left);
                pass(from, to, end, list.width, word, shift, (1 << bits) - 1);
                left &= ~(((1L << bits) - 1) << shift);
                long[] sorted = to;
                to = from;
                from = sorted;
            }
        }
        if (from != list.words) {
            System.arraycopy(from, 0, list.words, 0, end);
        }
    }

    private static long varying(long[] states, int word, int end, int width) {
        long bits = 0;
        for (int at = word; at < end; at += width) {
            bits |= states[at] ^ states[word];
        }
        return bits;
    }

    private void pass(long[] from, long[] to, int end, int width, int word, int shift, int mask) {
        Arrays.fill(starts, 0, mask + 1, 0);
        for (int at = word; at < end; at += width) {
            starts[(int) (from[at] >>> shift) & mask] += width;
        }
        for (int value = 0, start = 0; value <= mask; value++) {
            int length = starts[value];
            starts[value] = start;
            start += length;
        }
        if (width == 1) {
            for (int at = 0; at < end; at++) {
                to[starts[(int) (from[at] >>> shift) & mask]++] = from[at];
            }
            return;
        }
        for (int at = 0; at < end; at += width) {
            int value = (int) (from[at + word] >>> shift) & mask;
            for (int part = 0; part < width; part++) {
                to[starts[value] + part] = from[at + part];
            }
            starts[value] += width;
        }
    }

    private void insertEach(StateList list) {
        int width = list.width;
        long[] words = list.words;
        for (int at = width; at < list.count * width; at += width) {
            System.arraycopy(words, at, spare, 0, width);
            int place = at;
            for (; place > 0 && StateList.compare(words, place - width, spare, 0, width) > 0; place -= width) {
                for (int word = 0; word < width; word++) {
                    words[place + word] = words[place - width + word];
                }
            }
            System.arraycopy(spare, 0, words, place, width);
        }
    }
}
