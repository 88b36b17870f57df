package justly.api;

import java.util.Locale;

/** How a question is answered. No method contradicts another, but they differ in what they can decide, and how soon. */
public enum Method {
    /** Whichever of the others suits, one after another. No result holds by this. */
    AUTO,
    /** Looks for violations among a few threads, and then visits every state. */
    EXHAUSTIVE,
    /** Goes straight to all the threads, and visits one or a few of any states that differ only by a symmetry. */
    SYMMETRY,
    /**
     * Proves mutual exclusion and the absence of faults for two threads at a time, whatever the others write. All that
     * this cannot prove is left {@link Status#UNKNOWN}.
     */
    PAIRS,
    /**
     * Proves mutual exclusion and the absence of faults by {@link #PAIRS}, and deadlock and starvation freedom by
     * showing that no set of steps could be those that a violating run repeats for ever. It never searches the whole
     * and finds no violation. All that it cannot prove is left {@link Status#UNKNOWN}, which says nothing of the lock.
     */
    SUPPORTS;

    /** The name on the command line and in JSON. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
