package justly.engine.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import justly.engine.internal.kernel.CsrIndex;
import justly.engine.internal.packed.StateCodec;
import justly.engine.search.Mark;
import justly.engine.space.Values;

/** Some marks, compiled so that those of a packed state and of a transition come as bits. Immutable. */
final class MarkTable {
    /** The bits of all the marks. */
    final long all;

    private final StateCodec codec;
    private final int[] bits;
    private final int[] digits;
    private final Values[] resting;

    /** For each move, the marks that it always carries. */
    private final long[] always;

    /** For each move, the excuses that it may be, as indices into the next two. */
    private final CsrIndex excuses;

    private final int[] excusedMarks;
    private final Values[] excusedValues;

    MarkTable(StateCodec codec, MoveNumbers moves, List<Mark> marks, MarkBits naming) {
        this.codec = codec;
        bits = naming.of(marks);
        all = Arrays.stream(bits).mapToLong(bit -> 1L << bit).sum();
        digits = marks.stream().mapToInt(Mark::digit).toArray();
        resting = marks.stream().map(Mark::resting).toArray(Values[]::new);
        long[] byLead = new long[codec.digits()];
        CsrIndex.Builder byMove = new CsrIndex.Builder();
        IntArrayList owners = new IntArrayList();
        List<Values> values = new ArrayList<>();
        for (int mark = 0; mark < bits.length; mark++) {
            byLead[digits[mark]] |= marks.get(mark).byMoving() ? 1L << bits[mark] : 0;
            for (Mark.Excuse excuse : marks.get(mark).excuses()) {
                for (int move : moves.of(excuse.move())) {
                    byMove.file(move, owners.size());
                }
                owners.add(mark);
                values.add(excuse.values());
            }
        }
        always = moves.list().stream()
                .mapToLong(move -> byLead[move.lead().digit()])
                .toArray();
        excuses = byMove.build(always.length);
        excusedMarks = owners.toIntArray();
        excusedValues = values.toArray(new Values[0]);
    }

    /** The marks that a state has by resting. */
    long ofState(long[] states, int at) {
        long found = 0;
        for (int mark = 0; mark < bits.length; mark++) {
            found |= resting[mark].contains(codec.digit(states, at, digits[mark])) ? 1L << bits[mark] : 0;
        }
        return found;
    }

    /** The marks that a move carries from a state. */
    long ofMove(long[] states, int at, int move) {
        long found = always[move];
        for (int entry = excuses.start[move]; entry < excuses.start[move + 1]; entry++) {
            int excuse = excuses.entries[entry];
            int mark = excusedMarks[excuse];
            found |= excusedValues[excuse].contains(codec.digit(states, at, digits[mark])) ? 1L << bits[mark] : 0;
        }
        return found;
    }
}
