package justly.internal.pairs;

import java.util.Arrays;
import java.util.BitSet;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.PlacesBeside;
import justly.internal.automaton.Program;

/** Which places the views have shown beside each other. It only grows, and is true of the whole once it grows no more. */
final class SeenPlaces implements PlacesBeside {
    /** The places of all are numbered in one row. This is the first of each thread or server, and then their count. */
    private final int[] starts;

    private final BitSet[] rows;

    SeenPlaces(Program program) {
        starts = new int[program.processes() + 1];
        for (int process = 0; process < program.processes(); process++) {
            starts[process + 1] = starts[process]
                    + program.code()
                            .get(process)
                            .automaton(AutomatonForm.MINIMAL)
                            .size();
        }
        rows = new BitSet[starts[program.processes()]];
        Arrays.setAll(rows, place -> new BitSet());
    }

    @Override
    public boolean occurs(int thread, int minimalNode, int other, int otherMinimalNode) {
        return rows[starts[thread] + minimalNode].get(starts[other] + otherMinimalNode);
    }

    /** Whether a place has been seen at all. */
    boolean isSeen(int process, int place) {
        return !rows[starts[process] + place].isEmpty();
    }

    /** The places of another thread or server that have been seen beside one. */
    BitSet beside(int process, int place, int other) {
        return rows[starts[process] + place].get(starts[other], starts[other + 1]);
    }

    /**
     * Adds what a view has shown, and says whether any of it is new.
     *
     * @param pairs as {@link PairView#placesOf} numbers them
     */
    boolean add(int first, int second, BitSet pairs) {
        int width = starts[second + 1] - starts[second];
        boolean grown = false;
        for (int pair = pairs.nextSetBit(0); pair >= 0; pair = pairs.nextSetBit(pair + 1)) {
            int one = starts[first] + pair / width;
            int other = starts[second] + pair % width;
            grown |= !rows[one].get(other);
            rows[one].set(other);
            rows[other].set(one);
        }
        return grown;
    }

    /** The form in which a checkpoint holds it. */
    long[] words() {
        long[] words = new long[rows.length * rowWords()];
        for (int place = 0; place < rows.length; place++) {
            long[] row = rows[place].toLongArray();
            System.arraycopy(row, 0, words, place * rowWords(), row.length);
        }
        return words;
    }

    void restore(long[] words) {
        int width = rowWords();
        Arrays.setAll(rows, place -> BitSet.valueOf(Arrays.copyOfRange(words, place * width, (place + 1) * width)));
    }

    private int rowWords() {
        return rows.length / Long.SIZE + 1;
    }
}
