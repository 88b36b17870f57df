package justly.internal.memory;

import justly.internal.composition.ThreadPosition;

/**
 * A size that keeps a memory finite, such as that of a store buffer. A smaller size has fewer runs. If no thread is ever
 * blocked, a larger one has no more.
 */
public interface Bound {
    /** A size that never blocks, with which a run of any other can be followed. */
    int NEVER_BLOCKS = Integer.MAX_VALUE;

    int size();

    /** The same memory with another size. */
    Memory resized(int size);

    /** Whether a thread at this place would have another step if the size were larger. */
    boolean blocks(ThreadPosition place);

    /** The option that sets the size. */
    String option();

    /** What the reader of an exported model must know of the size. */
    String describe(Blocking blocking);

    /** Whether some thread can be blocked. */
    enum Blocking {
        NEVER,
        POSSIBLE,
        UNKNOWN
    }
}
