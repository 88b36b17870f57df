package justly.engine.internal.partition;

import java.util.Arrays;

/** Sorts lists of states by their lowest bits first, and skips the bits that are the same in all. One worker's scratch. */
final class RadixSort {
    private static final int FEW = 48;
    private static final int MOST_BITS = 11;

    /** The bits of a word need no more passes than this. */
    private static final int MOST_PASSES = 12;

    /** For each pass over one word, where each value of its bits goes next. */
    private int[] starts = new int[0];

    private final int[] shifts = new int[MOST_PASSES];
    private long[] spare = new long[0];

    long bytes() {
        return (long) spare.length * Long.BYTES + (long) starts.length * Integer.BYTES;
    }

    void sort(StateList list) {
        int end = list.count * list.width;
        if (spare.length < end) {
            spare = new long[end + end / 4];
        }
        if (list.count <= FEW) {
            insertEach(list);
            return;
        }
        int bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(list.count));
        long[] from = list.words;
        long[] to = spare;
        for (int word = 0; word < list.width; word++) {
            int passes = plan(varying(from, word, end, list.width), bits);
            count(from, word, end, list.width, passes, bits);
            for (int pass = 0; pass < passes; pass++) {
                if (list.width == 1) {
                    scatterWords(from, to, end, pass, bits);
                } else {
                    scatter(from, to, word, end, list.width, pass, bits);
                }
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

    /** Chooses the shifts of passes that cover some bits, and counts them. */
    private int plan(long varying, int bits) {
        int passes = 0;
        for (long left = varying; left != 0; passes++) {
            shifts[passes] = Long.numberOfTrailingZeros(left);
            left &= ~(((1L << bits) - 1) << shifts[passes]);
        }
        return passes;
    }

    /** Neighbours mostly raise the same count, and would wait for each other. So three passes are counted at once. */
    private void count(long[] states, int word, int end, int width, int passes, int bits) {
        int length = (passes + 2) << bits;
        if (starts.length < length) {
            starts = new int[length];
        }
        int[] counts = starts;
        Arrays.fill(counts, 0, length, 0);
        int mask = (1 << bits) - 1;
        for (int pass = 0; pass < passes; pass += 3) {
            int first = shifts[pass];
            int second = shifts[pass + 1];
            int third = shifts[pass + 2];
            for (int at = word; at < end; at += width) {
                counts[(pass << bits) + ((int) (states[at] >>> first) & mask)] += width;
                counts[((pass + 1) << bits) + ((int) (states[at] >>> second) & mask)] += width;
                counts[((pass + 2) << bits) + ((int) (states[at] >>> third) & mask)] += width;
            }
        }
        for (int pass = 0; pass < passes; pass++) {
            for (int value = pass << bits, start = 0; value < (pass + 1) << bits; value++) {
                int counted = counts[value];
                counts[value] = start;
                start += counted;
            }
        }
    }

    private void scatterWords(long[] from, long[] to, int end, int pass, int bits) {
        int[] next = starts;
        int shift = shifts[pass];
        int mask = (1 << bits) - 1;
        for (int at = 0; at < end; at++) {
            long state = from[at];
            to[next[(pass << bits) + ((int) (state >>> shift) & mask)]++] = state;
        }
    }

    private void scatter(long[] from, long[] to, int word, int end, int width, int pass, int bits) {
        for (int at = 0; at < end; at += width) {
            int value = (pass << bits) + ((int) (from[at + word] >>> shifts[pass]) & ((1 << bits) - 1));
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
