package justly.engine.query;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path from an initial state, which may end in a loop. */
public final class Execution {
    private final List<long[]> states;
    private final int[] labels;
    private final int loopStart;
    private final List<Integer> processes;

    /**
     * Takes the arrays over.
     *
     * @param states the state before each transition, and the one after the last
     */
    public Execution(List<long[]> states, int[] labels, int loopStart, List<Integer> processes) {
        if (states.size() != labels.length + 1 || loopStart < 0 || loopStart > labels.length) {
            throw new IllegalArgumentException("an execution has one state more than labels, and its loop among them");
        }
        this.states = List.copyOf(states);
        this.labels = labels;
        this.loopStart = loopStart;
        this.processes = List.copyOf(processes);
    }

    /** The number of transitions, of the prefix and one turn of the loop. */
    public int length() {
        return labels.length;
    }

    /**
     * The index of the loop's first transition. It is the length for a finite path, and for one that ends where every
     * mark rests.
     */
    public int loopStart() {
        return loopStart;
    }

    public int label(int transition) {
        return labels[transition];
    }

    /** The state after so many transitions. */
    public long[] state(int transitions) {
        return states.get(transitions).clone();
    }

    /** Those that the member of a {@link Family} is about, whose finding this shows. */
    public List<Integer> processes() {
        return processes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Execution that
                && loopStart == that.loopStart
                && processes.equals(that.processes)
                && Arrays.equals(labels, that.labels)
                && Arrays.deepEquals(states.toArray(), that.states.toArray());
    }

    @Override
    public int hashCode() {
        return 31 * loopStart + Arrays.hashCode(labels);
    }

    /** The labels of the prefix, and those of the loop. */
    @Override
    public String toString() {
        return Arrays.toString(Arrays.copyOf(labels, loopStart)) + " then "
                + Arrays.toString(Arrays.copyOfRange(labels, loopStart, labels.length));
    }
}
