package justly.internal.proof;

import java.util.OptionalDouble;
import justly.engine.Task;

/** A method at work on one {@link Knowledge}. It goes step by step, so that cheaper work elsewhere can come between. */
public interface Prover {
    /**
     * The time that its next step is expected to take, in states searched; empty if it has none that is worth taking now.
     * A step that costs 0 is taken before any other.
     */
    OptionalDouble cost();

    /**
     * Takes the step whose cost it has just given, and adds what that shows to the knowledge. Long work must reach {@link
     * Task#safePoint} often. If that ends the step, it may be taken again later, and must then come to the same.
     */
    void run();
}
