package justly.engine.query;

import java.util.List;
import java.util.function.Supplier;

/**
 * What a query has found.
 *
 * @param processes those that the member is about
 * @param times how many counted transitions a path can take; 0 for a query that counts none
 * @param execution searches for what shows it, while the search is open. In a small space a lasso is that of the member
 *     whose lasso is shortest.
 */
public record Finding(List<Integer> processes, long times, Supplier<Execution> execution) {
    public Finding {
        processes = List.copyOf(processes);
    }
}
