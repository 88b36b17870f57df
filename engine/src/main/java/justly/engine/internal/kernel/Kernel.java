package justly.engine.internal.kernel;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * One worker's workbench. A block is built up in it: {@link #begin}, then any of {@link #load}, {@link #pull} and
 * {@link #saturate}, and at last {@link #encode} or {@link #select}. States that were not seen before are fresh until
 * {@code saturate} has taken their moves.
 */
public final class Kernel {
    /** A row limit that never stops a block from growing. */
    public static final int NO_LIMIT = Integer.MAX_VALUE;

    private final RowTable rows = new RowTable();
    private final Row row = new Row();
    private final BlockMoves moves = new BlockMoves();
    private final RowScan scan = new RowScan();
    private final LaneClosure laneClosure = new LaneClosure();

    private Layout layout = new Layout(List.of(1), 0, 0);

    private boolean grown;

    /** Starts an empty block. */
    public void begin(Layout blockLayout) {
        layout = blockLayout;
        rows.reset(layout, NO_LIMIT, false);
    }

    /** Starts an empty block to saturate. If it grows past the limit of rows, {@link BlockTooLarge} is thrown. */
    public void begin(ClosureTable closure, int rowLimit) {
        layout = closure.moves().layout;
        rows.reset(layout, rowLimit, closure.descending);
    }

    /** Keeps an empty block within another from now on. Finish with {@link #select} of that other block. */
    public void confine(EncodedBlock within) {
        load(within, false);
        rows.confine();
    }

    /** Adds the states of a block, as fresh ones or as ones whose moves have been taken. */
    public void load(EncodedBlock block, boolean fresh) {
        for (int at = 0; at < block.length; ) {
            at = row.read(block.words, at, layout);
            if (fresh) {
                rows.add(row.number, row.lanes, row.lanes, 0);
            } else {
                rows.addSeen(row);
            }
        }
    }

    /** Adds one state, which must have this block's key. */
    public void add(int[] state) {
        int lane = layout.laneOf(state);
        rows.addWord(layout.rowOf(state), lane >>> 6, 1L << lane);
    }

    /** Adds the states that the moves of one channel lead to from a block. */
    public void pull(MoveTable table, BlockKey source, EncodedBlock block, int channel) {
        scan.pull(channel);
        scanBlock(table, source, block, table.ledInside[channel]);
    }

    /**
     * Takes the moves of fresh states until none is left.
     *
     * @return the channels by which moves of those states leave the block; valid until the next call
     */
    public IntList saturate(ClosureTable closure, BlockKey key) {
        MoveTable table = closure.moves();
        scan.saturate(table);
        grown = rows.takeFresh(row);
        if (!grown) {
            return scan.exits;
        }
        moves.enter(table, key, scan);
        boolean alongLane = table.alongLane.entries.length > 0;
        if (alongLane) {
            laneClosure.enter(closure, moves.digits());
        }
        do {
            if (alongLane) {
                laneClosure.close(closure, moves.digits(), row, rows.seen, rows.find(row.number) * layout.width);
            }
            takeMoves(table, true);
        } while (rows.takeFresh(row));
        return scan.exits;
    }

    /** The channels whose moves a key does not rule out; valid until the next call. */
    public IntList channelsFrom(MoveTable table, BlockKey key) {
        scan.saturate(table);
        int[] digits = new int[table.layout.radix.length];
        table.layout.decode(key, digits);
        for (int digit : table.layout.keyDigits) {
            CsrIndex led = table.led[digit];
            noteChannels(table, led.entries, led.start[digits[digit]], led.start[digits[digit] + 1], digits);
        }
        noteChannels(table, table.keyCases, 0, table.keyCases.length, digits);
        return scan.exits;
    }

    /** The number of transitions that the moves have from the states of a block. */
    public long count(MoveTable table, BlockKey key, EncodedBlock block) {
        scan.count();
        scanBlock(table, key, block, true);
        return scan.transitions;
    }

    /** Sets the flag of each move that is enabled in some state of a block. Moves already flagged are not tried. */
    public void flagEnabled(MoveTable table, BlockKey key, EncodedBlock block, boolean[] flags) {
        scan.flag(flags);
        scanBlock(table, key, block, true);
    }

    /** Whether the last saturation had any fresh state. */
    public boolean hasGrown() {
        return grown;
    }

    /** Writes the block out. */
    public void encode(EncodedBlock into) {
        rows.encode(layout, into);
    }

    /** Writes out the states of another block that this one holds, or else those that it does not hold. */
    public void select(EncodedBlock from, boolean held, EncodedBlock into) {
        into.clear();
        long flip = held ? 0 : -1L;
        for (int at = 0; at < from.length; ) {
            at = row.read(from.words, at, layout);
            int slot = rows.find(row.number);
            for (int word = 0; word < layout.width; word++) {
                row.lanes[word] &= flip ^ (slot == RowTable.OUTSIDE ? 0 : rows.seen[slot * layout.width + word]);
            }
            into.append(layout, row.number, row.lanes, 0);
        }
    }

    private void noteChannels(MoveTable table, int[] listed, int from, int to, int[] digits) {
        for (int at = from; at < to; at++) {
            if (table.passes(table.keyTests[listed[at]], table.tests[listed[at] + 1], digits)) {
                scan.noteExit(table.channel[listed[at]]);
            }
        }
    }

    private void scanBlock(MoveTable table, BlockKey key, EncodedBlock block, boolean ledInside) {
        layout = table.layout;
        moves.enter(table, key, scan);
        for (int at = 0; at < block.length; ) {
            at = row.read(block.words, at, layout);
            takeMoves(table, ledInside);
        }
    }

    private void takeMoves(MoveTable table, boolean ledInside) {
        takeList(table, BlockMoves.WHOLE_BLOCK);
        if (!ledInside) {
            return;
        }
        for (int digit : table.leadingRowDigits) {
            takeList(table, moves.led(table, digit, layout.valueIn(row.number, digit), scan));
        }
        for (int word = 0; word < layout.width; word++) {
            for (long bits = row.lanes[word] & moves.leadingLanes[word]; bits != 0; bits &= bits - 1) {
                int list = moves.led(table, layout.lane, word * Long.SIZE + Long.numberOfTrailingZeros(bits), scan);
                takeList(table, list);
                if (moves.end[list] == moves.start[list]) {
                    moves.leadingLanes[word] &= ~Long.lowestOneBit(bits);
                }
            }
        }
    }

    private void takeList(MoveTable table, int list) {
        int[] steps = moves.steps;
        int number = row.number;
        int at = moves.start[list];
        while (at < moves.end[list]) {
            int field = steps[at + BlockMoves.FIELD];
            int value = number >>> field & field >>> MoveTable.FIELD_MASK_SHIFT;
            if ((table.bits[steps[at + BlockMoves.VALUES] + (value >>> 6)] >>> value & 1) != 0) {
                int move = steps[at + BlockMoves.MOVE];
                if (move == BlockMoves.PLAIN) {
                    rows.add(
                            number + steps[at + BlockMoves.ROW_DELTA],
                            row.lanes,
                            table.bits,
                            steps[at + BlockMoves.MASK]);
                } else if (takeWithCare(table, move)) {
                    moves.drop(list, at);
                    continue;
                }
            }
            at += BlockMoves.STRIDE;
        }
    }

    /** Deals with a move that is not plain, and returns whether the rest of the block can do without it. */
    private boolean takeWithCare(MoveTable table, int move) {
        if (table.hasSlowTests(move)) {
            layout.decode(row.number, moves.digits());
            if (!table.passes(table.tests[move], table.keyTests[move], moves.digits())) {
                return false;
            }
        }
        int mask = table.mask[move];
        if (!scan.takes(table, move)) {
            int states = 0;
            for (int word = 0; word < layout.width; word++) {
                states += Long.bitCount(row.lanes[word] & table.bits[mask + word]);
            }
            return states != 0 && scan.notice(table, move, states);
        }
        int target = row.number + table.rowDelta[move];
        if (table.laneDelta[move] == 0) {
            rows.add(target, row.lanes, table.bits, mask);
            return false;
        }
        int words = table.laneDelta[move] >> 6;
        int bits = table.laneDelta[move] & (Long.SIZE - 1);
        for (int word = 0; word < layout.width; word++) {
            long lanes = row.lanes[word] & table.bits[mask + word];
            if (lanes << bits != 0) {
                rows.addWord(target, word + words, lanes << bits);
            }
            if (bits != 0 && lanes >>> -bits != 0) {
                rows.addWord(target, word + words + 1, lanes >>> -bits);
            }
        }
        return false;
    }
}
