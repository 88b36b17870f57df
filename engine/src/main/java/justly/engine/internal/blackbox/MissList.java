package justly.engine.internal.blackbox;

import java.util.Arrays;
import justly.engine.internal.store.Arena;
import justly.engine.internal.store.WordArray;

/**
 * The successors of one slice of states that the log does not have yet, in their order. A miss is known by where it starts:
 * its hash with its length in the unused bits, its slot above its parent, and its words. After the last comes a directory,
 * which lists them stripe by stripe, each as the low half of its hash above where it starts.
 */
final class MissList {
    /** The words of a miss before those of its state. */
    static final int HEADER = 2;

    private static final int MOST_WORDS = 1 << 18;
    private static final long LENGTH_BITS = (MOST_WORDS - 1L) << Integer.SIZE;

    /** Where each stripe's part of the directory starts, and where the last ends. */
    final int[] parts = new int[LogIndex.STRIPES + 1];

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

    private final WordArray words;
    private int used;

    MissList(Arena arena) {
        words = arena.allocate(0);
    }

    /** Replaces the misses by those of some states. */
    void collect(SuccessorBatch batch, int from, int to, int width) {
        Arrays.fill(parts, 0);
        Arrays.fill(batch.recent, -1);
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
                if (!isRecent(batch, transition) && batch.find(transition) == LogIndex.ABSENT) {
                    asWide &= batch.length(transition) == width;
                    add(batch, transition);
                }
            }
        }
        listByStripe();
    }

    /** The miss at a place of the directory. */
    int miss(int place) {
        return (int) words.get(place);
    }

    /** Brings the misses of a stripe, and their slots, into the cache. The caller must use the result somehow. */
    long touch(int number, LogIndex.Stripe stripe) {
        long sum = 0;
        for (int place = parts[number]; place < parts[number + 1]; place++) {
            long listed = words.get(place);
            sum += stripe.touch(listed >>> Integer.SIZE) + words.get((int) listed + 1);
        }
        return sum;
    }

    /** All of the hash that the index looks at. */
    long hash(int miss) {
        return words.get(miss);
    }

    int length(int miss) {
        return (int) ((words.get(miss) & LENGTH_BITS) >>> Integer.SIZE);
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
        words.set(miss + 1, words.get(miss + 1) | (slot + 1L) << Integer.SIZE);
    }

    /** Writes the winners to the room that the log has for them, and their numbers to their slots. */
    void writeWinners(StateLog log, LogIndex index, int firstNumber, long firstWord) {
        int number = firstNumber;
        long start = firstWord;
        for (int miss = 0; miss < used; miss += HEADER + length(miss)) {
            long slotAndParent = words.get(miss + 1);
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
        long hash = batch.hashes[transition];
        words.set(used, (hash & ~LENGTH_BITS) | (long) length << Integer.SIZE);
        words.set(used + 1, batch.sources[transition]);
        for (int at = 0; at < length; at++) {
            words.set(used + HEADER + at, batch.words[batch.starts[transition] + at]);
        }
        batch.recent[(int) hash & (batch.recent.length - 1)] = used;
        parts[LogIndex.stripeOf(hash)]++;
        used += HEADER + length;
    }

    /** Neighbours in the log share many successors, which are cheapest to drop while they are in this worker's cache. */
    private boolean isRecent(SuccessorBatch batch, int transition) {
        int miss = batch.recent[(int) batch.hashes[transition] & (batch.recent.length - 1)];
        int length = batch.length(transition);
        boolean same = miss >= 0 && length(miss) == length;
        for (int at = 0; same && at < length; at++) {
            same = words.get(miss + HEADER + at) == batch.words[batch.starts[transition] + at];
        }
        return same;
    }

    /** A counting sort. Each stripe's count becomes where its part starts, one entry later, and then where it ends. */
    private void listByStripe() {
        int end = used;
        int count = parts[0];
        parts[0] = used;
        for (int stripe = 1; stripe <= LogIndex.STRIPES; stripe++) {
            int next = parts[stripe];
            parts[stripe] = end;
            end += count;
            count = next;
        }
        words.ensure(end);
        for (int miss = 0; miss < used; miss += HEADER + length(miss)) {
            words.set(parts[LogIndex.stripeOf(hash(miss)) + 1]++, hash(miss) << Integer.SIZE | miss);
        }
    }
}
