package justly.engine.internal.packed;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import justly.engine.internal.kernel.CsrIndex;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.Values;
import org.jspecify.annotations.Nullable;

/**
 * Moves compiled for packed states. They are filed under the value of their lead, and then under that of the digit that
 * most of them test, which is mostly the only other one. So a state meets few moves but those that it takes. Immutable.
 */
public final class SuccessorTable {
    /** Stands for the move that led to a state where there is none, or where it must not be relied on. */
    public static final int NO_MOVE = -1;

    /** A second digit with more values than this for each move is tested, and not looked up. */
    private static final int MOST_VALUES_FOR_A_MOVE = 32;

    /** A lead with more values than this, such as a counter, is tested too if it leads few moves. */
    private static final int MANY_VALUES = 1 << 12;

    private static final int FEW_MOVES = 16;

    /** Past this many entries, lookups would miss the cache. */
    private static final int MOST_LOOKUP_ENTRIES = 1 << 22;

    /** A field is a word, a shift, a mask, and where the entries for its values start. */
    private static final int FIELD = 4;

    /** An entry is a move, and the range of the tests that it still has to pass. */
    private static final int ENTRY = 3;

    private final StateCodec codec;
    private final int width;
    private final int[] leads;

    /** For each value of each lead, the field of the second digit. One with no mask has a single value. */
    private final int[] seconds;

    private final int[] starts;
    private final int[] entries;
    private final DigitTests tests;
    private final long[] deltas;
    /** For each move, 1 if it changes the state and otherwise 0. */
    private final byte[] changes;

    /** For each move a word of the digits that it looks at, and one of those that it changes, folded into 64 bits. */
    private final long[] footprints;

    private final int[] leadDigits;
    private final int mostSuccessors;
    private final @Nullable FollowerTable followers;

    public SuccessorTable(StateCodec codec, List<Move> moves) {
        this.codec = codec;
        width = codec.width();
        deltas = new long[moves.size() * width];
        changes = new byte[moves.size()];
        footprints = new long[2 * moves.size()];
        leadDigits = moves.stream().mapToInt(move -> move.lead().digit()).toArray();
        IntArrayList[] byLead = new IntArrayList[codec.digits()];
        Arrays.setAll(byLead, digit -> new IntArrayList());
        for (int index = 0; index < moves.size(); index++) {
            Move move = moves.get(index);
            for (Shift shift : move.shifts()) {
                deltas[index * width + codec.word[shift.digit()]] -= (long) shift.delta() << codec.shift[shift.digit()];
                footprints[2 * index] |= 1L << shift.digit();
                footprints[2 * index + 1] |= shift.delta() == 0 ? 0 : 1L << shift.digit();
            }
            for (Shift follower : move.followers()) {
                footprints[2 * index] |= 1L << follower.digit();
                footprints[2 * index + 1] |= 1L << follower.digit();
            }
            changes[index] = (byte) (move.isTest() ? 0 : 1);
            byLead[move.lead().digit()].add(index);
        }
        Builder builder = new Builder(moves);
        for (int digit = 0; digit < byLead.length; digit++) {
            if (!byLead[digit].isEmpty()) {
                builder.addLead(digit, byLead[digit].toIntArray());
            }
        }
        builder.starts.add(builder.entries.size());
        leads = builder.leads.toIntArray();
        seconds = builder.seconds.toIntArray();
        starts = builder.starts.toIntArray();
        entries = builder.entries.toIntArray();
        tests = new DigitTests(codec, builder.tests);
        mostSuccessors = builder.mostSuccessors;
        followers = FollowerTable.of(codec, moves);
    }

    /** Adds a successor of a state to a list for each enabled move, in an order that depends on nothing else, and counts them. */
    public int expand(long[] states, int at, Successors into) {
        into.reserve(mostSuccessors, width);
        long[] words = into.words;
        int count = into.count;
        for (int lead = 0; lead < leads.length; lead += FIELD) {
            int list = select(seconds, FIELD * select(leads, lead, states, at), states, at);
            for (int entry = starts[list]; entry < starts[list + 1]; entry += ENTRY) {
                if (entries[entry + 1] == entries[entry + 2] || passes(entry, states, at)) {
                    int move = entries[entry];
                    words[count * width] = states[at] + deltas[move * width];
                    for (int word = 1; word < width; word++) {
                        words[count * width + word] = states[at + word] + deltas[move * width + word];
                    }
                    into.moves[count++] = move;
                }
            }
        }
        int enabled = count - into.count;
        into.count = count;
        if (followers != null) {
            followers.follow(states, at, into, enabled);
        }
        return enabled;
    }

    /**
     * As {@link #expand}, but without the successors that a closure finds anyway: the state itself, and those of a move that
     * commutes with the one that first led to the state and has a lower lead. That move was enabled one step earlier, and the
     * other still is after it. So by induction, down the leads and along the order of discovery, the closure gets there. This is
     * a sleep set of one move, and saves about half the lookups.
     *
     * @param last the move that first led to the state, or {@link #NO_MOVE}
     */
    public int expandForClosure(long[] states, int at, int last, Successors into) {
        int kept = into.count;
        int enabled = expand(states, at, into);
        int lastLead = last == NO_MOVE ? 0 : leadDigits[last];
        long looked = last == NO_MOVE ? 0 : footprints[2 * last];
        long changed = last == NO_MOVE ? 0 : footprints[2 * last + 1];
        for (int index = kept; index < into.count; index++) {
            int move = into.moves[index];
            into.moves[kept] = move;
            into.words[kept * width] = into.words[index * width];
            for (int word = 1; word < width; word++) {
                into.words[kept * width + word] = into.words[index * width + word];
            }
            // Without a branch, since no processor could predict it.
            long conflicts = (footprints[2 * move] & changed) | (footprints[2 * move + 1] & looked);
            int needed = (int) ((conflicts | -conflicts) >>> (Long.SIZE - 1))
                    | ((lastLead - leadDigits[move] - 1) >>> (Integer.SIZE - 1));
            kept += changes[move] & needed;
        }
        into.count = kept;
        return enabled;
    }

    /** Whether some move is enabled in a state. */
    public boolean isEnabled(long[] states, int at) {
        for (int lead = 0; lead < leads.length; lead += FIELD) {
            int list = select(seconds, FIELD * select(leads, lead, states, at), states, at);
            for (int entry = starts[list]; entry < starts[list + 1]; entry += ENTRY) {
                if (passes(entry, states, at)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static int select(int[] fields, int field, long[] states, int at) {
        return fields[field + 3] + ((int) (~states[at + fields[field]] >>> fields[field + 1]) & fields[field + 2]);
    }

    private boolean passes(int entry, long[] states, int at) {
        return tests.passAll(entries[entry + 1], entries[entry + 2], states, at);
    }

    private final class Builder {
        private static final int NONE = -1;

        final IntArrayList leads = new IntArrayList();
        final IntArrayList seconds = new IntArrayList();
        final IntArrayList starts = new IntArrayList();
        final IntArrayList entries = new IntArrayList();
        final List<Shift> tests = new ArrayList<>();
        int mostSuccessors;
        private final List<Move> moves;

        Builder(List<Move> moves) {
            this.moves = moves;
        }

        void addLead(int digit, int[] itsMoves) {
            if (itsMoves.length <= FEW_MOVES && codec.radix(digit) > MANY_VALUES) {
                addField(leads, NONE, seconds.size() / FIELD);
                addValue(itsMoves, 0);
                mostSuccessors += itsMoves.length;
                return;
            }
            CsrIndex.Builder byValue = new CsrIndex.Builder();
            for (int move : itsMoves) {
                byValue.file(moves.get(move).lead().values(), move);
            }
            CsrIndex led = byValue.build(codec.radix(digit));
            addField(leads, digit, seconds.size() / FIELD);
            int most = 0;
            for (int value = 0; value < codec.radix(digit); value++) {
                int[] listed = led.at(value);
                addValue(listed, 1);
                most = Math.max(most, listed.length);
            }
            mostSuccessors += most;
        }

        /** @param known how many of each move's shifts are known to accept the state: its lead, or none */
        private void addValue(int[] listed, int known) {
            int second = secondDigit(listed);
            addField(seconds, second, starts.size());
            int[] firstTest = new int[listed.length + 1];
            CsrIndex.Builder byValue = new CsrIndex.Builder();
            int radix = second == NONE ? 1 : codec.radix(second);
            for (int index = 0; index < listed.length; index++) {
                firstTest[index] = tests.size();
                List<Shift> shifts = moves.get(listed[index]).shifts();
                Values accepted = null;
                for (Shift shift : shifts.subList(known, shifts.size())) {
                    if (shift.digit() == second) {
                        accepted = shift.values();
                    } else {
                        tests.add(shift);
                    }
                }
                byValue.file(accepted == null ? Values.where(radix, value -> true) : accepted, index);
            }
            firstTest[listed.length] = tests.size();
            CsrIndex filed = byValue.build(radix);
            for (int value = 0; value < radix; value++) {
                starts.add(entries.size());
                for (int index : filed.at(value)) {
                    entries.add(listed[index]);
                    entries.add(firstTest[index]);
                    entries.add(firstTest[index + 1]);
                }
            }
        }

        private int secondDigit(int[] listed) {
            Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
            int best = NONE;
            for (int move : listed) {
                List<Shift> shifts = moves.get(move).shifts();
                for (Shift shift : shifts.subList(1, shifts.size())) {
                    long radix = codec.radix(shift.digit());
                    boolean affordable = radix <= (long) MOST_VALUES_FOR_A_MOVE * listed.length
                            && entries.size() + starts.size() + radix * listed.length <= MOST_LOOKUP_ENTRIES;
                    if (affordable && counts.addTo(shift.digit(), 1) >= counts.get(best)) {
                        best = shift.digit();
                    }
                }
            }
            return best;
        }

        private void addField(IntArrayList fields, int digit, int first) {
            fields.add(digit == NONE ? 0 : codec.word[digit]);
            fields.add(digit == NONE ? 0 : codec.shift[digit]);
            fields.add(digit == NONE ? 0 : codec.mask[digit]);
            fields.add(first);
        }
    }
}
