package justly.cli.command;

import java.time.Duration;
import justly.api.Effort;
import justly.api.Settings;

/** What the explorations of one command have used of its time limit. */
final class SweepTime {
    private long spentNanos;

    void spend(long nanos) {
        spentNanos += nanos;
    }

    /**
     * Spaces that an earlier run has finished are free. So the one that is resumed has the same limit in every run, which is
     * what gets it more time if it makes no progress.
     */
    void spend(Effort effort, long nanos) {
        spend(effort.cached() ? 0 : nanos);
    }

    /** The settings for the next exploration. */
    Settings leftOf(Settings whole) {
        Duration limit = whole.timeLimit();
        if (limit == null) {
            return whole;
        }
        Duration left = limit.minusNanos(spentNanos);
        return whole.withTimeLimit(left.isNegative() || left.isZero() ? Duration.ofNanos(1) : left);
    }
}
