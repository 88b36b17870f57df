package justly.cli.report;

import justly.api.Effort;
import justly.api.Exploration;
import justly.api.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * One exploration of a sweep.
 *
 * @param repeat from 1
 * @param statistics null unless they were asked for
 */
public record Sample(
        Exploration exploration,
        int workers,
        int repeat,
        @Nullable Statistics statistics) {
    /** Whether its time is that of a whole search, made in this run. */
    boolean isTimed() {
        Effort effort = exploration.effort();
        return exploration.stopped() == null && !effort.cached() && !effort.resumed();
    }
}
