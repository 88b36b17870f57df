package justly.internal.facade;

import java.time.Duration;
import justly.api.Justly;
import justly.internal.checker.ModelChecker;

/**
 * One time limit for checkers that run one after the other. A shorter limit for each would not do: only a run with the same
 * limit as the last gets more time if that made no progress.
 */
public final class SharedTimeLimit {
    private final long start = System.nanoTime();

    public Duration spent() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** Counts the time so far against the limit of a checker that has just been opened. */
    public void charge(Justly justly) {
        ModelChecker.of(justly).chargeTime(spent());
    }
}
