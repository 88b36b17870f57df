package justly.engine.internal.kernel;

import java.io.Serializable;
import java.util.BitSet;
import java.util.stream.IntStream;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;

/**
 * The choices that make a {@link Layout}. The lane is a run of digits. The others are taken in order from some digit
 * on, wrapping around: the first of them go to the row number, and the rest to the key.
 */
public record DigitSplit(int firstLane, int laneCount, int firstRow, int rowCount) implements Serializable {
    /** No lanes, rows or blocks: each state is packed by itself, as suits a sparse space. */
    public static final DigitSplit PACKED = new DigitSplit(-1, 0, 0, 0);

    /** Packed states too, but sorted and cut into partitions, as suits a sparse space that does not fit in memory. */
    public static final DigitSplit PARTITIONED = new DigitSplit(-3, 0, 0, 0);

    /** No digits at all: the states of a black box, in the order in which they were found. */
    public static final DigitSplit LOG = new DigitSplit(-2, 0, 0, 0);

    /** Small digits share the lane up to this many lanes. More would make rows sparse, and seldom alike. */
    private static final int MOST_SHARED_LANES = 512;

    /** Sharing the lane makes moves dearer to compile, which pays only if the leading digits span this many bits. */
    private static final int BITS_TO_SHARE_LANES = 22;

    /** Digits that lead no move go first in the row if they are this small. In the key, each change costs a pass. */
    private static final int MOST_PASSIVE_BITS = 7;

    public static DigitSplit of(long[] words) {
        return new DigitSplit((int) words[0], (int) words[1], (int) words[2], (int) words[3]);
    }

    /** The shape with the most digits in the block. The lane starts at the largest digit that leads moves and fits. */
    static DigitSplit widest(StateSpace space) {
        BitSet leads = new BitSet();
        for (Move move : space.moves()) {
            leads.set(move.lead().digit());
        }
        int leadingBits =
                leads.stream().map(digit -> Layout.bits(space.radix(digit))).sum();
        int firstLane = 0;
        int laneCount = 0;
        int mostLanes = 0;
        for (int first = leads.nextSetBit(0); first >= 0; first = leads.nextSetBit(first + 1)) {
            int lanes = space.radix(first);
            int count = 1;
            while (leadingBits >= BITS_TO_SHARE_LANES
                    && leads.get(first + count)
                    && (long) lanes * space.radix(first + count) <= MOST_SHARED_LANES) {
                lanes *= space.radix(first + count++);
            }
            if (lanes > mostLanes && lanes <= Layout.MOST_LANES) {
                firstLane = first;
                laneCount = count;
                mostLanes = lanes;
            }
        }
        int passiveBits = IntStream.range(leads.length(), space.digits())
                .map(digit -> Layout.bits(space.radix(digit)))
                .sum();
        int firstRow = passiveBits <= MOST_PASSIVE_BITS ? leads.length() : 0;
        int rowCount = 0;
        int rowBits = 0;
        for (int digit : new DigitSplit(firstLane, laneCount, firstRow, 0).others(space.digits())) {
            rowBits += Layout.bits(space.radix(digit));
            rowCount += rowBits <= Layout.MOST_ROW_BITS ? 1 : 0;
        }
        return new DigitSplit(firstLane, laneCount, firstRow, rowCount);
    }

    public long[] words() {
        return new long[] {firstLane, laneCount, firstRow, rowCount};
    }

    boolean inLane(int digit) {
        return digit >= firstLane && digit < firstLane + laneCount;
    }

    /** The digits outside the lane, in their order. */
    int[] others(int digits) {
        return IntStream.range(0, digits)
                .map(index -> (firstRow + index) % digits)
                .filter(digit -> !inLane(digit))
                .toArray();
    }
}
