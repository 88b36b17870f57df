package justly.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import justly.api.Result;
import justly.internal.facade.ModelFacts;

/** A column that a table of verdicts may have besides. Each sums up a check over its models. */
public enum EffortColumn {
    STATES(Table.Column.right("states", "States"), "States: the most that were stored for one of the row's models."),
    TIME(Table.Column.right("seconds", "Time"), "Time: that of all the row's models, in the run that computed them.");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings
    private final Table.Column column;

    private final String legend;

    EffortColumn(Table.Column column, String legend) {
        this.column = column;
        this.legend = legend;
    }

    /** The name on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    Table.Column column() {
        return column;
    }

    String legend() {
        return legend;
    }

    /** It is blank where a limit has ended a search, and a time also where a run was resumed, since they would be too low. */
    Table.Cell of(List<Result> results) {
        if (results.stream()
                .anyMatch(result -> !StopNotes.isDecided(result)
                        || (this == TIME && result.effort().resumed()))) {
            return Table.Cell.of("");
        }
        if (this == STATES) {
            return Table.Cell.of(results.stream()
                    .mapToLong(result -> result.effort().states())
                    .max()
                    .orElseThrow());
        }
        // The models of one kind of register share their search, and each reports all of its time.
        Map<String, Double> byMemory = results.stream()
                .collect(Collectors.toMap(
                        result -> ModelFacts.memory(result.model()),
                        result -> result.effort().seconds(),
                        Math::max));
        return Table.Cell.ofSeconds(
                byMemory.values().stream().mapToDouble(Double::doubleValue).sum());
    }
}
