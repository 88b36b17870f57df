package justly.engine.internal.packed;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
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

    /** A field is where the entries for its values start, above its word, its number of bits and its shift. */
    private static final int FIELD_BITS = 6;

    private static final int FIELD_WORD = 11;
    private static final int MOST_WORDS = 1 << (Integer.SIZE - FIELD_WORD);

    /**
     * An effect is the digits that a move looks at and those that it changes, each folded into 64 bits; its lead digit;
     * and what it adds to each word.
     */
    private static final int LOOKS = 0;

    private static final int CHANGES = 1;
    private static final int LEAD = 2;
    private static final int DELTAS = 3;

    private final StateCodec codec;
    private final int width;
    private final long[] leads;

    /** For each value of each lead, the field of the second digit. One with no mask has a single value. */
    private final long[] seconds;

    private final int[] starts;
    /** An entry is a move, below the index of the range of tests that it still has to pass. That is 0 if there are none. */
    private final long[] entries;

    private final int[] ranges;
    private final DigitTests tests;
    /** The words of each move's effect. */
    private final long[] effects;

    private final int effect;
    private final int mostSuccessors;
    private final @Nullable FollowerTable followers;

    public SuccessorTable(StateCodec codec, List<Move> moves) {
        this.codec = codec;
        width = codec.width();
        if (width > MOST_WORDS) {
            throw new IllegalArgumentException("a state has more than " + MOST_WORDS + " words");
        }
        effect = DELTAS + width;
        effects = new long[moves.size() * effect];
        IntArrayList[] byLead = new IntArrayList[codec.digits()];
        Arrays.setAll(byLead, digit -> new IntArrayList());
        for (int index = 0; index < moves.size(); index++) {
            noteEffect(moves.get(index), index * effect);
            byLead[moves.get(index).lead().digit()].add(index);
        }
        Builder builder = new Builder(moves);
        for (int digit = 0; digit < byLead.length; digit++) {
            if (!byLead[digit].isEmpty()) {
                builder.addLead(digit, byLead[digit].toIntArray());
            }
        }
        builder.starts.add(builder.entries.size());
        leads = builder.leads.toLongArray();
        seconds = builder.seconds.toLongArray();
        starts = builder.starts.toIntArray();
        entries = builder.entries.toLongArray();
        ranges = builder.ranges.toIntArray();
        tests = new DigitTests(codec, builder.tests);
        mostSuccessors = builder.mostSuccessors;
        followers = FollowerTable.of(codec, moves);
    }

    /** Adds a successor of a state to a list for each enabled move, in an order that depends on nothing else, and counts them. */
    public int expand(long[] states, int at, Successors into) {
        return expand(states, at, NO_MOVE, 1, into);
    }

    /**
     * As {@link #expand}, but without the successors that a closure finds anyway: the state itself, and those of a move that
     * commutes with the one that first led to the state and has a higher lead. That move was enabled one step earlier, and the
     * other still is after it. So by induction, down the leads and along the order of discovery, the closure gets there. This is
     * a sleep set of one move, and saves about half the lookups. Of the two orders it drops the one whose last move is likelier to leave a partition.
     *
     * @param last the move that first led to the state, or {@link #NO_MOVE}
     */
    public int expandForClosure(long[] states, int at, int last, Successors into) {
        return expand(states, at, last, 0, into);
    }

    /** @param keepAll 1 to keep even the successors of moves that change nothing, and otherwise 0 */
    private int expand(long[] states, int at, int last, int keepAll, Successors into) {
        into.reserve(mostSuccessors, width);
        long[] words = into.words;
        int count = into.count;
        int enabled = 0;
        long looked = last == NO_MOVE ? 0 : effects[last * effect + LOOKS];
        long changed = last == NO_MOVE ? 0 : effects[last * effect + CHANGES];
        long lastLead = last == NO_MOVE ? codec.digits() : effects[last * effect + LEAD];
        for (long lead : leads) {
            int list = select(seconds[select(lead, states, at)], states, at);
            for (int entry = starts[list], end = starts[list + 1]; entry < end; entry++) {
                if (passes(entries[entry], states, at)) {
                    int move = (int) entries[entry];
                    int its = move * effect;
                    words[count * width] = states[at] + effects[its + DELTAS];
                    for (int word = 1; word < width; word++) {
                        words[count * width + word] = states[at + word] + effects[its + DELTAS + word];
                    }
                    into.moves[count] = move;
                    // Without a branch, since no processor could predict it.
                    long changes = effects[its + CHANGES];
                    long conflicts = (effects[its + LOOKS] & changed) | (changes & looked);
                    long needed =
                            (conflicts | -conflicts | (effects[its + LEAD] - lastLead - 1)) & (changes | -changes);
                    count += (int) (needed >>> (Long.SIZE - 1)) | keepAll;
                    enabled++;
                }
            }
        }
        int added = count - into.count;
        into.count = count;
        if (followers != null) {
            followers.follow(states, at, into, added);
        }
        return enabled;
    }

    /** Whether some move is enabled in a state. */
    public boolean isEnabled(long[] states, int at) {
        for (long lead : leads) {
            int list = select(seconds[select(lead, states, at)], states, at);
            for (int entry = starts[list]; entry < starts[list + 1]; entry++) {
                if (passes(entries[entry], states, at)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void noteEffect(Move move, int its) {
        for (Shift shift : move.shifts()) {
            effects[its + DELTAS + codec.word[shift.digit()]] -= (long) shift.delta() << codec.shift[shift.digit()];
            effects[its + LOOKS] |= 1L << shift.digit();
            effects[its + CHANGES] |= shift.delta() == 0 ? 0 : 1L << shift.digit();
        }
        for (Shift follower : move.followers()) {
            effects[its + LOOKS] |= 1L << follower.digit();
            effects[its + CHANGES] |= 1L << follower.digit();
        }
        effects[its + LEAD] = move.lead().digit();
    }

    private static int select(long field, long[] states, int at) {
        int mask = (1 << ((int) field >>> FIELD_BITS)) - 1;
        return (int) (field >>> Integer.SIZE) + ((int) (~states[at + ((int) field >>> FIELD_WORD)] >>> field) & mask);
    }

    private boolean passes(long entry, long[] states, int at) {
        int range = (int) (entry >>> Integer.SIZE);
        return range == 0 || tests.passAll(ranges[range], ranges[range + 1], states, at);
    }

    private final class Builder {
        private static final int NONE = -1;

        final LongArrayList leads = new LongArrayList();
        final LongArrayList seconds = new LongArrayList();
        final IntArrayList starts = new IntArrayList();
        final LongArrayList entries = new LongArrayList();
        final IntArrayList ranges = IntArrayList.of(0, 0);
        final List<Shift> tests = new ArrayList<>();
        int mostSuccessors;
        private final List<Move> moves;

        Builder(List<Move> moves) {
            this.moves = moves;
        }

        void addLead(int digit, int[] itsMoves) {
            if (itsMoves.length <= FEW_MOVES && codec.radix(digit) > MANY_VALUES) {
                addField(leads, NONE, seconds.size());
                addValue(itsMoves, 0);
                mostSuccessors += itsMoves.length;
                return;
            }
            CsrIndex.Builder byValue = new CsrIndex.Builder();
            for (int move : itsMoves) {
                byValue.file(moves.get(move).lead().values(), move);
            }
            CsrIndex led = byValue.build(codec.radix(digit));
            addField(leads, digit, seconds.size());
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
            long[] entryOf = new long[listed.length];
            CsrIndex.Builder byValue = new CsrIndex.Builder();
            int radix = second == NONE ? 1 : codec.radix(second);
            for (int index = 0; index < listed.length; index++) {
                int firstTest = tests.size();
                List<Shift> shifts = moves.get(listed[index]).shifts();
                Values accepted = null;
                for (Shift shift : shifts.subList(known, shifts.size())) {
                    if (shift.digit() == second) {
                        accepted = shift.values();
                    } else {
                        tests.add(shift);
                    }
                }
                entryOf[index] = listed[index];
                if (tests.size() > firstTest) {
                    entryOf[index] |= (long) ranges.size() << Integer.SIZE;
                    ranges.add(firstTest);
                    ranges.add(tests.size());
                }
                byValue.file(accepted == null ? Values.where(radix, value -> true) : accepted, index);
            }

            CsrIndex filed = byValue.build(radix);
            for (int value = 0; value < radix; value++) {
                starts.add(entries.size());
                for (int index : filed.at(value)) {
                    entries.add(entryOf[index]);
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
                            && 2L * entries.size() + starts.size() + radix * listed.length <= MOST_LOOKUP_ENTRIES;
                    if (affordable && counts.addTo(shift.digit(), 1) >= counts.get(best)) {
                        best = shift.digit();
                    }
                }
            }
            return best;
        }

        private void addField(LongArrayList fields, int digit, int first) {
            int place = digit == NONE
                    ? 0
                    : codec.word[digit] << FIELD_WORD
                            | Integer.bitCount(codec.mask[digit]) << FIELD_BITS
                            | codec.shift[digit] % Long.SIZE;
            fields.add((long) first << Integer.SIZE | Integer.toUnsignedLong(place));
        }
    }
}
