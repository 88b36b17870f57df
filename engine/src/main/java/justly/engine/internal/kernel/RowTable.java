package justly.engine.internal.kernel;

import java.util.Arrays;

/**
 * The block in hand, decoded. Each row that it has gets a slot, with the lanes seen and those of them that are fresh,
 * that is, whose moves are still to be taken. Fresh rows are handed out in the order in which most moves lead, so a row
 * tends to collect all its lanes before it is taken, and neighbours, which enable the same moves, follow each other.
 */
final class RowTable {
    /** The slot of every row that a sealed table lacks. All its lanes count as seen, so adding to it does nothing. */
    static final int OUTSIDE = 0;

    private static final int FIRST_CAPACITY = 256;

    /** The lanes of each slot. Like {@link #fresh}, it is zero beyond the slots in use. */
    long[] seen = new long[FIRST_CAPACITY];

    private long[] fresh = new long[FIRST_CAPACITY];
    private int[] numbers = new int[FIRST_CAPACITY];
    private int[] slots = new int[1];
    private RowSet queue = new RowSet(0);

    private int width = 1;
    private int bound = 1;
    private int count = 1;
    private int limit;
    private int cursor;
    private boolean sealed;

    /** What turns a row number into its place in the queue: nothing, or all its bits for descending order. */
    private int flip;

    /** Empties the table. Adding more rows than the limit will throw {@link BlockTooLarge}. */
    void reset(Layout layout, int rowLimit, boolean descending) {
        if (dropQueue()) {
            Arrays.fill(fresh, 0, count * width, 0);
        }
        for (int slot = 1; slot < count; slot++) {
            slots[numbers[slot]] = OUTSIDE;
        }
        Arrays.fill(seen, 0, count * width, 0);
        width = layout.width;
        bound = 1 << layout.rowBits;
        if (slots.length < bound) {
            slots = new int[bound];
            queue = new RowSet(layout.rowBits);
        }
        Arrays.fill(seen, 0, width, -1L);
        count = 1;
        cursor = 0;
        sealed = false;
        limit = rowLimit;
        flip = descending ? bound - 1 : 0;
    }

    /** Confines the table to what it holds: all other states count as seen, and so can never become fresh. */
    void confine() {
        for (int index = width; index < count * width; index++) {
            seen[index] = ~seen[index];
        }
        sealed = true;
    }

    /** The slot of a row, or {@link #OUTSIDE} if the table lacks it. */
    int find(int number) {
        return slots[number];
    }

    /** Adds a row as one whose moves have been taken. */
    void addSeen(Row row) {
        int base = slot(row.number) * width;
        for (int word = 0; word < width; word++) {
            seen[base + word] |= row.lanes[word];
        }
    }

    /** Adds to a row the lanes that a mask accepts. Those not seen before become fresh. */
    void add(int number, long[] lanes, long[] masks, int mask) {
        if (width == 1) {
            long accepted = lanes[0] & masks[mask];
            if (accepted != 0) {
                addWord(number, 0, accepted);
            }
            return;
        }
        long any = 0;
        for (int word = 0; word < width; word++) {
            any |= lanes[word] & masks[mask + word];
        }
        if (any == 0) {
            return;
        }
        int base = slot(number) * width;
        any = 0;
        for (int word = 0; word < width; word++) {
            long added = lanes[word] & masks[mask + word] & ~seen[base + word];
            seen[base + word] |= added;
            fresh[base + word] |= added;
            any |= added;
        }
        if (any != 0) {
            queue.add(number ^ flip);
        }
    }

    void addWord(int number, int word, long lanes) {
        int index = slot(number) * width + word;
        long added = lanes & ~seen[index];
        if (added != 0) {
            seen[index] |= added;
            fresh[index] |= added;
            queue.add(number ^ flip);
        }
    }

    /** Moves the fresh lanes of the next row that has any into the row in hand, or returns false. */
    boolean takeFresh(Row row) {
        int place = queue.takeFrom(cursor, bound);
        if (place == RowSet.NONE) {
            return false;
        }
        cursor = place;
        row.number = place ^ flip;
        int base = slots[row.number] * width;
        for (int word = 0; word < width; word++) {
            row.lanes[word] = fresh[base + word];
            fresh[base + word] = 0;
        }
        return true;
    }

    /** Writes the rows out in ascending order. Nothing is fresh afterwards. */
    void encode(Layout layout, EncodedBlock into) {
        into.clear();
        if (dropQueue()) {
            Arrays.fill(fresh, 0, count * width, 0);
        }
        for (int slot = 1; slot < count; slot++) {
            queue.add(numbers[slot]);
        }
        for (int number = queue.takeFrom(0, bound); number != RowSet.NONE; number = queue.takeFrom(number, bound)) {
            into.append(layout, number, seen, slots[number] * width);
        }
    }

    private boolean dropQueue() {
        boolean any = false;
        for (int place = queue.takeFrom(0, bound); place != RowSet.NONE; place = queue.takeFrom(place, bound)) {
            any = true;
        }
        return any;
    }

    private int slot(int number) {
        int slot = slots[number];
        return slot != OUTSIDE || sealed ? slot : insert(number);
    }

    private int insert(int number) {
        if (count == numbers.length || (count + 1) * width > seen.length || count > limit) {
            grow();
        }
        numbers[count] = number;
        slots[number] = count;
        return count++;
    }

    private void grow() {
        if (count > limit) {
            throw new BlockTooLarge();
        }
        if (count == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * count);
        }
        if ((count + 1) * width > seen.length) {
            seen = Arrays.copyOf(seen, 2 * seen.length);
            fresh = Arrays.copyOf(fresh, seen.length);
        }
    }
}
