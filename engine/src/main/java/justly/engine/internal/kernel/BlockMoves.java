package justly.engine.internal.kernel;

import java.util.Arrays;

/**
 * The moves that matter in the block in hand, with everything that its key decides worked out. There is one list for
 * the whole block, and one for each value of each row digit and of the lane, which is built when a row first has it.
 * A list is a run of {@link #STRIDE} ints for each move, so the common move needs nothing from the move table.
 */
final class BlockMoves {
    static final int STRIDE = 5;

    /** What the move adds to the row number. */
    static final int ROW_DELTA = 0;

    /** Where its lane mask starts. */
    static final int MASK = 1;

    /** The field of the row number that it tests, as {@link MoveTable#quickField} has it. */
    static final int FIELD = 2;

    /** Where the values that pass that test start. */
    static final int VALUES = 3;

    /** {@link #PLAIN}, or the index of a move that needs more care. */
    static final int MOVE = 4;

    /** A move that copies masked lanes to another row after at most one test. */
    static final int PLAIN = -1;

    /** The list of the moves that no row digit or lane leads. */
    static final int WHOLE_BLOCK = 0;

    /** The lanes whose lists are not known to be empty. */
    final long[] leadingLanes = new long[Integer.SIZE];

    int[] steps = new int[64 * STRIDE];
    int[] start = new int[1];
    int[] end = new int[1];

    private long[] builtFor = new long[1];
    private long block;
    private int size;
    private int[] digits = new int[0];

    /** Decides which moves are listed, and which of them are simply taken. */
    interface Purpose {
        boolean wants(MoveTable table, int move);

        boolean takes(MoveTable table, int move);
    }

    /** Starts on a block. */
    void enter(MoveTable table, BlockKey key, Purpose purpose) {
        Layout layout = table.layout;
        if (start.length < layout.lists) {
            start = new int[layout.lists];
            end = new int[layout.lists];
            builtFor = new long[layout.lists];
        }
        if (digits.length < layout.radix.length) {
            digits = new int[layout.radix.length];
        }
        layout.decode(key, digits);
        System.arraycopy(table.leadingLanes, 0, leadingLanes, 0, layout.width);
        block++;
        size = 0;
        for (int digit : layout.keyDigits) {
            listLed(table, digit, digits[digit], purpose);
        }
        for (int move : table.unfiled) {
            list(table, move, purpose);
        }
        end[WHOLE_BLOCK] = size;
    }

    /** The digits of the block's key. The others may be overwritten. */
    int[] digits() {
        return digits;
    }

    /** The list of the moves that a value of a row digit or of the lane leads. */
    int led(MoveTable table, int digit, int value, Purpose purpose) {
        int list = table.layout.firstList[digit] + value;
        if (builtFor[list] != block) {
            build(list, table, digit, value, purpose);
        }
        return list;
    }

    /** Drops the move at a position of a list, by putting the last one there. */
    void drop(int list, int at) {
        end[list] -= STRIDE;
        System.arraycopy(steps, end[list], steps, at, STRIDE);
    }

    private void build(int list, MoveTable table, int digit, int value, Purpose purpose) {
        builtFor[list] = block;
        start[list] = size;
        listLed(table, digit, value, purpose);
        end[list] = size;
    }

    private void listLed(MoveTable table, int digit, int value, Purpose purpose) {
        CsrIndex led = table.led[digit];
        for (int at = led.start[value]; at < led.start[value + 1]; at++) {
            list(table, led.entries[at], purpose);
        }
    }

    private void list(MoveTable table, int move, Purpose purpose) {
        if (!purpose.wants(table, move) || !table.passes(table.keyTests[move], table.tests[move + 1], digits)) {
            return;
        }
        if (size == steps.length) {
            steps = Arrays.copyOf(steps, 2 * size);
        }
        boolean plain = table.laneDelta[move] == 0 && !table.hasSlowTests(move) && purpose.takes(table, move);
        steps[size + ROW_DELTA] = table.rowDelta[move];
        steps[size + MASK] = table.mask[move];
        steps[size + FIELD] = table.quickField[move];
        steps[size + VALUES] = table.quickValues[move];
        steps[size + MOVE] = plain ? PLAIN : move;
        size += STRIDE;
    }
}
