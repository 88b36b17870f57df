package justly.engine.internal.packed;

/** One worker's scratch for looking up many states in a table at once. */
final class LookupBatch {
    /** For each state that is still being looked for, the word to go on from, and which of the batch it is. */
    final long[] places;

    final int[] members;
    final long[] spare;

    /** Where the states start that a table did not have. */
    final int[] fresh;

    LookupBatch(int states) {
        places = new long[states];
        members = new int[states];
        spare = new long[2 * states];
        fresh = new int[states];
    }
}
