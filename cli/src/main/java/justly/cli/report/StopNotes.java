package justly.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import justly.api.Result;
import justly.api.Status;
import justly.api.StopCause;
import justly.cli.terminal.Units;
import justly.internal.explanation.Claim;
import justly.internal.facade.StoredLook;
import justly.internal.trace.Grace;

/** Says why cells of a table are unknown or lack a trace, and which. */
final class StopNotes {
    private StopNotes() {}

    /**
     * A note for each reason. It names its rows if the table has several, and its models if it is not about all.
     *
     * @param rows for each algorithm and thread count, one result for each model
     */
    static List<String> of(List<List<Result>> rows) {
        Map<String, List<String>> places = new LinkedHashMap<>();
        for (List<Result> row : rows) {
            modelsByReason(row).forEach((reason, models) -> {
                List<String> place = new ArrayList<>();
                if (rows.size() > 1) {
                    place.add(DisplayNames.withThreads(row.get(0).algorithm()));
                }
                if (models.size() < row.size()) {
                    place.add("under " + DisplayNames.list(models));
                }
                places.computeIfAbsent(reason, unused -> new ArrayList<>()).add(String.join(", ", place));
            });
        }
        List<String> notes = new ArrayList<>();
        places.forEach((reason, each) -> {
            String where = String.join("; ", each);
            if (rows.size() > 1) {
                notes.add(where + ": " + reason + ".");
            } else {
                notes.add(DisplayNames.capitalised(where.isEmpty() ? reason : where + ", " + reason) + ".");
            }
        });
        return notes;
    }

    private static Map<String, List<String>> modelsByReason(List<Result> row) {
        Map<String, List<String>> models = new LinkedHashMap<>();
        for (Result result : row) {
            if (result.stopped() != null) {
                models.computeIfAbsent(reason(result), unused -> new ArrayList<>())
                        .add(result.model().id());
            }
        }
        return models;
    }

    /** A clause on why a result has an unknown outcome, or a violation without its trace. */
    static String reason(Result result) {
        if (isDecided(result)) {
            return "the run stopped before it found a trace, because " + result.stopped();
        }
        return (result.stopCause() == StopCause.LIMIT && !StoredLook.NOT_STORED.equals(result.stopped())
                        ? "the run stopped early"
                        : "not all is known")
                + ", because " + result.stopped();
    }

    /** A sentence in the place of an explanation for which a limit left no time. */
    static String unexplained(Claim claim, Grace.Expired late) {
        return "Its trace of " + Units.count(claim.trace().steps().size(), "action") + " is not explained, because "
                + late.getMessage() + " first. A run with more time explains it.";
    }

    static boolean isDecided(Result result) {
        return result.properties().values().stream().noneMatch(outcome -> outcome.status() == Status.UNKNOWN);
    }
}
