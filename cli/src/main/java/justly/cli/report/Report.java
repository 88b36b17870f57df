package justly.cli.report;

import java.util.List;
import java.util.Map;
import justly.api.Fences;
import justly.api.MemoryModel;
import justly.api.Orders;
import justly.api.Property;
import justly.api.Result;
import justly.api.Status;
import justly.api.StopCause;
import justly.api.Weakest;
import org.jspecify.annotations.Nullable;

/** What a command found. */
public sealed interface Report {
    /**
     * Verdicts at a glance.
     *
     * @param rows for each algorithm and thread count, one result for each model asked
     */
    record Verdicts(List<List<Result>> rows, List<EffortColumn> columns) implements Report {
        public Verdicts(List<List<Result>> rows) {
            this(rows, List.of());
        }
    }

    /**
     * The checks of a job file, in the order asked.
     *
     * @param changes null without a baseline
     */
    record Batch(
            List<BatchRow> rows,
            List<EffortColumn> columns,
            @Nullable Changes changes) implements Report {
        public Batch(List<BatchRow> rows) {
            this(rows, List.of(), null);
        }
    }

    /** One algorithm in depth, with one result for each model asked. */
    record Check(List<Result> results, Map<MemoryModel, SecondLook> looks) implements Report {
        public Check(List<Result> results) {
            this(results, Map.of());
        }

        SecondLook look(Result result) {
            return looks.getOrDefault(result.model(), SecondLook.NONE);
        }

        /** The answers of the second looks in which completion is violated. */
        List<Result> hangs() {
            return results.stream()
                    .flatMap(result -> look(result).warning().stream())
                    .filter(result -> result.status(Property.COMPLETION) == Status.VIOLATED)
                    .toList();
        }
    }

    record Sizes(List<Sample> samples) implements Report {}

    record Weakening(Weakest weakest) implements Report {
        /** Whether nothing that was asked holds even on atomic registers, so that there is nothing to keep. */
        public boolean isHopeless() {
            Result atomic = weakest.atomic();
            return atomic.fault() != null
                    || atomic.properties().values().stream().noneMatch(outcome -> outcome.status() == Status.HOLDS);
        }
    }

    /** A search for what a source needs in order to keep, under a weaker model, what holds under atomic-t. */
    sealed interface Revision extends Report {
        /** What is to be kept. */
        Result atomic();

        /** The result of each revised source, the best first. */
        List<Result> answers();

        /** Why the search did not end; null if it did. */
        @Nullable
        String stopped();

        /** The source of an answer as it is saved, which says so if it rests on a history. */
        static String sourceOf(Result answer) {
            return answer.algorithm().source().text() + HistoryCaveats.comment(answer);
        }

        @Nullable
        StopCause stopCause();

        /** Whether exclusion fails, or completion of what is no lock, or a fault is reachable even under atomic-t. */
        default boolean isHopeless() {
            Result atomic = atomic();
            return atomic.fault() != null
                    || atomic.properties().values().stream().anyMatch(outcome -> outcome.status() == Status.SKIPPED)
                    || atomic.status(atomic.algorithm().isLock() ? Property.MUTUAL_EXCLUSION : Property.COMPLETION)
                            == Status.VIOLATED;
        }
    }

    record Fencing(Fences fences) implements Revision {
        @Override
        public Result atomic() {
            return fences.atomic();
        }

        @Override
        public List<Result> answers() {
            return fences.placements().stream().map(Fences.Placement::result).toList();
        }

        @Override
        public @Nullable String stopped() {
            return fences.stopped();
        }

        @Override
        public @Nullable StopCause stopCause() {
            return fences.stopCause();
        }
    }

    record MemoryOrders(Orders orders) implements Revision {
        @Override
        public Result atomic() {
            return orders.atomic();
        }

        @Override
        public List<Result> answers() {
            return orders.assignments().stream().map(Orders.Assignment::result).toList();
        }

        @Override
        public @Nullable String stopped() {
            return orders.stopped();
        }

        @Override
        public @Nullable StopCause stopCause() {
            return orders.stopCause();
        }
    }

    record Listing(List<CatalogueEntry> entries) implements Report {}
}
