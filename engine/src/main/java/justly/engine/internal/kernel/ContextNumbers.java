package justly.engine.internal.kernel;

import java.util.Arrays;

/**
 * Numbers the contexts of keys, for one worker. A worker that helps several searches goes back and forth between their
 * tables, so a table's number is part of a context. When it is half full it forgets them all, but no number is used twice.
 * Its entries are words, since the collector would stop every worker to copy objects.
 */
final class ContextNumbers {
    private static final int FIRST_SLOTS = 1 << 9;
    private static final int MOST_SLOTS = 1 << 15;

    /** Open addressing. A slot has a number, or zero if it is free, then the table's number and the words of the key. */
    private long[] slots = new long[0];

    private int stride;
    private int capacity;
    private int size;
    private int last;

    /** Whether the numbers have run out. */
    boolean isSpent() {
        return last == Integer.MAX_VALUE;
    }

    /** Whether the next context will make it forget the others for want of room. */
    boolean isFull() {
        return 2 * size == MOST_SLOTS;
    }

    /** The positive number of a context. */
    int of(long table, BlockKey key) {
        if (stride < 2 + key.length() || 2 * size == capacity) {
            forget(Math.max(stride, 2 + key.length()));
        }
        for (int slot = key.hashCode() + 31 * (int) table; ; slot++) {
            int at = (slot & (capacity - 1)) * stride;
            if (slots[at] == 0) {
                size++;
                slots[at] = ++last;
                slots[at + 1] = table;
                for (int word = 0; word < key.length(); word++) {
                    slots[at + 2 + word] = key.word(word);
                }
                return last;
            }
            if (slots[at + 1] == table && holds(at + 2, key)) {
                return (int) slots[at];
            }
        }
    }

    private boolean holds(int at, BlockKey key) {
        for (int word = 0; word < key.length(); word++) {
            if (slots[at + word] != key.word(word)) {
                return false;
            }
        }
        return true;
    }

    private void forget(int words) {
        stride = words;
        capacity = Math.max(FIRST_SLOTS, Math.min(MOST_SLOTS, 2 * size == capacity ? 4 * capacity : capacity));
        size = 0;
        if (slots.length == capacity * stride) {
            Arrays.fill(slots, 0);
        } else {
            slots = new long[capacity * stride];
        }
    }
}
