package justly.internal.supports;

/** What a proof may spend. Every method is called on the thread that asked for the proof. */
public interface Limits {
    /** Called often. It may throw, such as a {@code Stopped}; the question can then be asked again, and goes on. */
    void safePoint();

    /** Asks for so many more bytes of heap. A proof that is refused shows nothing. */
    boolean reserve(long bytes);

    /** Gives back bytes that were reserved. */
    void release(long bytes);
}
