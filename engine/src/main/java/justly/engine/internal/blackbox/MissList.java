package justly.engine.internal.blackbox;

import java.util.Arrays;
import justly.engine.internal.store.Arena;
import justly.engine.internal.store.WordArray;

/**
 * The successors of one slice of states that the log does not have yet, in their order, and chained by stripe. A miss is
 * known by where it starts: its hash, the next of its stripe above its length, its slot above its parent, and its words.
 */
final class MissList {
    /** The words of a miss before those of its state. */
    static final int HEADER = 3;

    /** Ends a chain. */
    static final int END = -1;

    private static final int MOST_WORDS = 1 << 18;

    /** For each stripe, its first miss, and how many it has. */
    final int[] firsts = new int[LogIndex.STRIPES];

    final int[] counts = new int[LogIndex.STRIPES];

    /** For each stripe, the misses that were the first of their state, and their words. */
    final int[] winners = new int[LogIndex.STRIPES];

    final int[] winnerWords = new int[LogIndex.STRIPES];

    /** Of all the successors, missed or not. */
    long transitions;

    long successorWords;

    /** Whether each miss has the width of the log. */
    boolean asWide;

    /** Whether the misses did not all fit. */
    boolean overflowed;

    private final int[] lasts = new int[LogIndex.STRIPES];
    private final WordArray words;
    private int used;

    MissList(Arena arena) {
        words = arena.allocate(0);
    }

    /** Replaces the misses by those of some states. */
    void collect(SuccessorBatch batch, int from, int to, int width) {
        Arrays.fill(firsts, END);
        Arrays.fill(counts, 0);
        used = 0;
        transitions = 0;
        successorWords = 0;
        asWide = true;
        overflowed = false;
        for (int state = from; state < to && !overflowed; ) {
            state = batch.fill(state, to);
            transitions += batch.count;
            successorWords += batch.starts[batch.count];
            for (int transition = 0; transition < batch.count; transition++) {
                if (batch.find(transition) == LogIndex.ABSENT) {
                    asWide &= batch.length(transition) == width;
                    add(batch, transition);
                }
            }
        }
    }

    long hash(int miss) {
        return words.get(miss);
    }

    int next(int miss) {
        return (int) (words.get(miss + 1) >> Integer.SIZE);
    }

    int length(int miss) {
        return (int) words.get(miss + 1);
    }

    boolean isSameState(int miss, MissList other, int otherMiss) {
        int length = length(miss);
        boolean same = length == other.length(otherMiss);
        for (int at = HEADER; same && at < HEADER + length; at++) {
            same = words.get(miss + at) == other.words.get(otherMiss + at);
        }
        return same;
    }

    /** Says that a miss is the first of its state, and has taken a slot. */
    void win(int miss, int slot) {
        words.set(miss + 2, words.get(miss + 2) | (slot + 1L) << Integer.SIZE);
    }

    /** Writes the winners to the room that the log has for them, and their numbers to their slots. */
    void writeWinners(StateLog log, LogIndex index, int firstNumber, long firstWord) {
        int number = firstNumber;
        long start = firstWord;
        for (int miss = 0; miss < used; miss += HEADER + length(miss)) {
            long slotAndParent = words.get(miss + 2);
            int slot = (int) (slotAndParent >>> Integer.SIZE) - 1;
            if (slot >= 0) {
                log.write(number++, start, words, miss + HEADER, length(miss), (int) slotAndParent);
                index.stripe(LogIndex.stripeOf(hash(miss))).set(slot, hash(miss), number);
                start += length(miss);
            }
        }
    }

    void close() {
        words.close();
    }

    private void add(SuccessorBatch batch, int transition) {
        int length = batch.length(transition);
        if (length > MOST_WORDS - HEADER - used) {
            overflowed = true;
            return;
        }
        words.ensure((long) used + HEADER + length);
        words.set(used, batch.hashes[transition]);
        words.set(used + 1, (long) END << Integer.SIZE | length);
        words.set(used + 2, batch.sources[transition]);
        for (int at = 0; at < length; at++) {
            words.set(used + HEADER + at, batch.words[batch.starts[transition] + at]);
        }
        int stripe = LogIndex.stripeOf(batch.hashes[transition]);
        if (counts[stripe]++ == 0) {
            firsts[stripe] = used;
        } else {
            words.set(lasts[stripe] + 1, (long) used << Integer.SIZE | length(lasts[stripe]));
        }
        lasts[stripe] = used;
        used += HEADER + length;
    }
}
