package justly.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import justly.api.Result;
import justly.api.StopCause;
import justly.cli.option.OutputDestination;
import justly.cli.option.OutputOptions;
import justly.cli.report.Report;
import justly.cli.report.ReportFormat;
import justly.cli.terminal.Terminal;

/** The output of a command that revises a source. {@code -o FILE.mutex} takes that source, and the rest is a report. */
final class RevisionPrinter {
    private final Terminal terminal;
    private final MonitoredChecker checker;
    private final List<OutputOptions.Copy> sources;
    private final OutputOptions.Printer printer;

    RevisionPrinter(Terminal terminal, MonitoredChecker checker, RunOptions run) {
        this.terminal = terminal;
        this.checker = checker;
        Map<Boolean, List<OutputOptions.Copy>> copies =
                run.printer(terminal, checker.sources().files()).copies().stream()
                        .collect(Collectors.partitioningBy(
                                copy -> copy.destination().extension().equals("mutex")));
        sources = copies.getOrDefault(true, List.of());
        List<OutputOptions.Copy> reports = copies.getOrDefault(false, List.of());
        printer = new OutputOptions.Printer(
                reports.isEmpty()
                        ? List.of(new OutputOptions.Copy(
                                sources.get(0).format(), OutputDestination.of(null, terminal, List.of())))
                        : reports);
    }

    boolean showsTraces() {
        return printer.writes(ReportFormat::showsTraces);
    }

    /**
     * Writes everything, and returns the exit code.
     *
     * @param sought what the command looks for, such as "set of fences"
     */
    int print(Report.Revision report, String sought) throws IOException {
        List<Result> answers = report.answers();
        for (OutputOptions.Copy source : sources) {
            if (answers.isEmpty()) {
                terminal.note("No " + sought + " was found, so no source is written.");
            } else {
                source.destination().write(out -> out.write(Report.Revision.sourceOf(answers.get(0))));
            }
        }
        checker.print(printer, report);
        boolean unfinished = report.stopped() != null && !report.isHopeless();
        checker.conclude(unfinished && report.stopCause() == StopCause.LIMIT);
        if (unfinished) {
            return ExitCode.INCONCLUSIVE;
        }
        return answers.isEmpty() ? ExitCode.VIOLATED : ExitCode.OK;
    }
}
