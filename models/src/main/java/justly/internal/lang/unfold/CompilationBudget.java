package justly.internal.lang.unfold;

import justly.internal.source.InputLimits;
import org.jspecify.annotations.Nullable;

/** The work and the memory that one compilation has used, over all its threads. */
public final class CompilationBudget {
    /** About a millisecond of work. */
    private static final int OPERATIONS_BETWEEN_SAFE_POINTS = 1 << 16;

    /** A node takes about as long as this many operations. */
    private static final int NODE = 32;

    private final Runnable safePoint;
    private long untilSafePoint = OPERATIONS_BETWEEN_SAFE_POINTS;
    private long operations;
    private long states;
    private long transitions;
    private long alternatives;

    /** @param safePoint is called about every millisecond, and may throw */
    public CompilationBudget(Runnable safePoint) {
        this.safePoint = safePoint;
    }

    /** A copy that goes on from what has been used, with another safe point. */
    public CompilationBudget continued(Runnable other) {
        CompilationBudget copy = new CompilationBudget(other);
        copy.operations = operations;
        copy.states = states;
        copy.transitions = transitions;
        copy.alternatives = alternatives;
        return copy;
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
            safePoint.run();
        }
    }

    void addState(int successors) {
        visitNode();
        states++;
        transitions += successors;
    }

    void addAlternative() {
        alternatives++;
        transitions++;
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
