package justly.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import justly.api.Justly;
import justly.api.Result;
import justly.api.Settings;
import justly.api.StopCause;
import justly.cli.option.OutputOptions;
import justly.cli.option.SourceLookup;
import justly.cli.report.Provenance;
import justly.cli.report.Report;
import justly.cli.report.StatisticsText;
import justly.cli.terminal.ProgressDisplay;
import justly.cli.terminal.Terminal;
import justly.internal.trace.Grace;
import org.jspecify.annotations.Nullable;

/** A checker at work for a command, with its progress on show and Ctrl-C connected to it. */
final class MonitoredChecker implements AutoCloseable {
    private final Terminal terminal;
    private final Settings settings;
    private final Provenance provenance;
    private final boolean wantsStatistics;
    private final Justly justly;
    private final SourceLookup sources;
    private final Runnable stop = this::stop;
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final long start = System.nanoTime();
    private volatile @Nullable ProgressDisplay display;
    private boolean listening;
    /** Whether an earlier checker of this command has already said that it stops. */
    private final boolean stoppedBefore;

    MonitoredChecker(Terminal terminal, Settings settings, boolean wantsStatistics, Provenance provenance) {
        this.terminal = terminal;
        this.settings = settings;
        this.wantsStatistics = wantsStatistics;
        this.provenance = provenance;
        stoppedBefore = terminal.interruption().requested();
        justly = Justly.open(settings);
        sources = new SourceLookup(justly, terminal.in());
    }

    Justly justly() {
        return justly;
    }

    SourceLookup sources() {
        return sources;
    }

    /** Does work that may take long. After Ctrl-C the work returns early, with what it has established. */
    <T> T run(Supplier<T> work) {
        try (ProgressDisplay shown = ProgressDisplay.start(terminal, justly::progress)) {
            display = shown;
            if (!listening) {
                listening = true;
                terminal.interruption().listen(stop);
            }
            return work.get();
        }
    }

    private void stop() {
        ProgressDisplay shown = display;
        if (!stopping.getAndSet(true) && shown != null && !stoppedBefore) {
            shown.note((settings.workDirectory() == null ? "Stopping." : "Stopping after a checkpoint.")
                    + " Press Ctrl-C again to quit at once.");
        }
        justly.cancel();
    }

    /** Writes each copy of a report, with what this checker has used. */
    void print(OutputOptions.Printer printer, Report report) throws IOException {
        printer.print(report, provenance.with(settings, wantsStatistics ? justly.statistics() : null), grace());
    }

    /** The time that a report has for its explanations, which come after the checker's work but under the same limits. */
    private Grace grace() {
        return Grace.after(() -> {
            Duration limit = settings.timeLimit();
            if (stopping.get()) {
                return "the run was interrupted";
            }
            return limit != null && Duration.ofNanos(System.nanoTime() - start).compareTo(limit) > 0
                    ? "the time limit was reached"
                    : null;
        });
    }

    /** Whether a limit has left something unknown. What a method cannot prove, a resumed run cannot either. */
    static boolean metLimit(List<Result> results) {
        return results.stream().anyMatch(result -> result.stopCause() == StopCause.LIMIT);
    }

    /** Closes the output with the statistics, if they were asked for, and with how to go on from an unfinished run. */
    void conclude(boolean unfinished) {
        if (wantsStatistics) {
            terminal.note("\n" + StatisticsText.of(justly.statistics()).stripTrailing());
        }
        if (unfinished) {
            tellHowToResume(terminal, settings);
        }
    }

    static void tellHowToResume(Terminal terminal, Settings settings) {
        Path directory = settings.workDirectory();
        terminal.note(
                directory == null
                        ? "The run did not finish, and its work is not kept. With --work-dir DIR, a run can be resumed."
                        : "The run did not finish. To resume it, run the same command again, with --work-dir "
                                + directory);
        if (directory != null && settings.diskLimit() != null) {
            terminal.note("If it met --disk-limit, raise that first. Work whose checkpoint did not fit is done again.");
        }
    }

    @Override
    public void close() {
        justly.close();
        terminal.interruption().forget(stop);
    }
}
