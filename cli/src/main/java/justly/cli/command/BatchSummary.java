package justly.cli.command;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import justly.api.InputException;
import justly.api.Result;
import justly.cli.report.BatchRow;
import justly.cli.report.Report;
import justly.cli.terminal.DisplayWidth;
import justly.cli.terminal.Terminal;
import justly.cli.terminal.Units;

/** What a batch says on standard error, and by its exit code. */
record BatchSummary(Report.Batch report) {
    boolean metLimit() {
        return report.rows().stream()
                .anyMatch(row -> row.failure() == null && isUndecided(row) && MonitoredChecker.metLimit(row.results()));
    }

    /** @param prefix goes before the totals */
    void tell(Terminal terminal, String prefix) {
        List<BatchRow> rows = report.rows();
        for (BatchRow row : rows) {
            String lead = row.place() + ": " + row.name();
            for (Result result : row.results()) {
                if (row.differs(result)) {
                    terminal.note(
                            DisplayWidth.printable(lead + ", " + result.model().id() + ": " + row.difference(result)));
                }
            }
            if (isUndecided(row)) {
                String reason = row.results().stream()
                        .map(Result::stopped)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse("");
                terminal.note(DisplayWidth.printable(lead + ": " + reason));
            }
            if (row.failure() != null && terminal.environment().containsKey("JUSTLY_DEBUG")) {
                row.failure().printStackTrace(terminal.err());
            }
        }
        if (report.changes() != null) {
            report.changes().lines().forEach(terminal::note);
        }
        terminal.note(prefix + Units.count(rows.size(), "check")
                + tally(
                        rows,
                        "cached",
                        row -> row.results().stream()
                                .allMatch(result -> result.effort().cached()))
                + tally(rows, "not as expected", BatchSummary::differs)
                + tally(rows, "only within the history (†)", BatchRow::restsOnHistory)
                + tally(rows, "inconclusive", row -> row.failure() == null && isUndecided(row))
                + tally(rows, "failed", row -> row.failure() != null)
                + ".");
    }

    private static String tally(List<BatchRow> rows, String what, Predicate<BatchRow> test) {
        long count = rows.stream().filter(test).count();
        return count == 0 ? "" : ", " + Units.count(count) + " " + what;
    }

    /** A verdict that was not expected, or has changed, stands, whatever became of the other checks. */
    int exitCode() {
        List<BatchRow> rows = report.rows();
        if (rows.stream().anyMatch(BatchSummary::differs)
                || (report.changes() != null && report.changes().anyChanged())) {
            return ExitCode.VIOLATED;
        }
        List<Throwable> failures =
                rows.stream().map(BatchRow::failure).filter(Objects::nonNull).toList();
        if (!failures.isEmpty()) {
            return failures.stream().allMatch(InputException.class::isInstance) ? ExitCode.BAD_INPUT : ExitCode.FAILED;
        }
        return rows.stream().anyMatch(BatchSummary::isUndecided) ? ExitCode.INCONCLUSIVE : ExitCode.OK;
    }

    private static boolean differs(BatchRow row) {
        return row.results().stream().anyMatch(row::differs);
    }

    private static boolean isUndecided(BatchRow row) {
        return ExitCode.ofCells(row.results()) == ExitCode.INCONCLUSIVE;
    }
}
