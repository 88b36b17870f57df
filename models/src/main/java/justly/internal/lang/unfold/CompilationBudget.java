package justly.internal.lang.unfold;

import java.util.function.LongConsumer;
import justly.internal.automaton.Automaton;
import justly.internal.source.InputLimits;
import org.jspecify.annotations.Nullable;

/** The work and the memory that one compilation has used, over all its threads. */
public final class CompilationBudget {
    /** About a millisecond of work. */
    private static final int OPERATIONS_BETWEEN_SAFE_POINTS = 1 << 16;

    /** A node takes about as long as this many operations. */
    private static final int NODE = 32;

    /** A thread's state while it is unfolded, without its values: an array, and its places in a list and a table. */
    private static final int SNAPSHOT_BYTES = 48;

    private final LongConsumer safePoint;
    private long untilSafePoint = OPERATIONS_BETWEEN_SAFE_POINTS;
    private long operations;
    private long states;
    private long transitions;
    private long alternatives;
    private long bytes;

    /** @param safePoint is called about every millisecond with an estimate of the bytes that are held, and may throw */
    public CompilationBudget(LongConsumer safePoint) {
        this.safePoint = safePoint;
    }

    /** A copy that goes on from what has been used, with another safe point. */
    public CompilationBudget continued(LongConsumer other) {
        CompilationBudget copy = new CompilationBudget(other);
        copy.operations = operations;
        copy.states = states;
        copy.transitions = transitions;
        copy.alternatives = alternatives;
        copy.bytes = bytes;
        return copy;
    }

    /** The estimate of what is held now. */
    public long bytes() {
        return bytes;
    }

    /** Replaces that estimate, as when a thread is done and only its automaton is left. */
    public void hold(long total) {
        bytes = total;
    }

    /** Counts work on a node, which brings the next safe point nearer and no limit. */
    public void visitNode() {
        pass(NODE);
    }

    void spend(long count) {
        operations += count;
        pass(count);
    }

    private void pass(long count) {
        untilSafePoint -= count;
        if (untilSafePoint < 0) {
            untilSafePoint = OPERATIONS_BETWEEN_SAFE_POINTS;
            safePoint.accept(bytes);
        }
    }

    void addState(int successors) {
        visitNode();
        states++;
        transitions += successors;
        bytes += (long) Automaton.SUCCESSOR_BYTES * successors;
    }

    /** Counts the memory of a state that has been found, and has so many values. */
    void addSnapshot(int values) {
        bytes += Automaton.NODE_BYTES + SNAPSHOT_BYTES + (long) Integer.BYTES * values;
    }

    void addAlternative() {
        alternatives++;
        transitions++;
        bytes += Automaton.ALTERNATIVE_BYTES;
    }

    long operations() {
        return operations;
    }

    /** The limit that has been passed, as the end of a sentence about the threads. */
    @Nullable
    String exceeded() {
        if (states > InputLimits.STATES_OF_ALL_THREADS) {
            return "have more than the limit of " + InputLimits.show(InputLimits.STATES_OF_ALL_THREADS)
                    + " states together";
        }
        if (alternatives > InputLimits.ALTERNATIVES_OF_ALL_BLOCKS) {
            return "have more than the limit of " + InputLimits.show(InputLimits.ALTERNATIVES_OF_ALL_BLOCKS)
                    + " alternatives in all their atomic blocks";
        }
        if (transitions > InputLimits.TRANSITIONS) {
            return "have more than the limit of " + InputLimits.show(InputLimits.TRANSITIONS) + " transitions";
        }
        return operations > InputLimits.OPERATIONS
                ? "take more than the limit of " + InputLimits.show(InputLimits.OPERATIONS) + " operations to compile"
                : null;
    }
}
