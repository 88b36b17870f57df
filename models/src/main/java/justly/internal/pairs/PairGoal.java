package justly.internal.pairs;

/** What a proof is to show. */
enum PairGoal {
    /** Mutual exclusion, and that there is no fault. */
    EXCLUSION("pairs"),
    /** Only that there is no fault, which a proof of liveness needs first. */
    NO_FAULT("faults by pairs");

    private final String prefix;

    PairGoal(String prefix) {
        this.prefix = prefix;
    }

    /** The name under which a task notes the work on a memory. A change loses what checkpoints hold of it. */
    String noteName(String memory) {
        return prefix + " " + memory;
    }
}
