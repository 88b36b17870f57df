package justly.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.IntPredicate;
import justly.api.InputException;
import justly.api.Question;
import justly.api.Settings;
import justly.api.Source;
import justly.cli.baseline.Baseline;
import justly.cli.batch.BatchCheck;
import justly.cli.batch.BatchPlan;
import justly.cli.batch.BatchShard;
import justly.cli.batch.JobDefaults;
import justly.cli.option.ColumnOption;
import justly.cli.option.OptionParsing;
import justly.cli.option.OutputDestination;
import justly.cli.option.OutputOptions;
import justly.cli.option.QuestionOptions;
import justly.cli.option.SourceLookup;
import justly.cli.option.ThreadRange;
import justly.cli.report.BatchRow;
import justly.cli.report.EffortColumn;
import justly.cli.report.JUnitReport;
import justly.cli.report.Report;
import justly.cli.report.ReportFormat;
import justly.cli.terminal.Terminal;
import justly.internal.checker.QuestionAttempt;
import justly.internal.facade.StoredLook;
import justly.internal.source.SourceText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "batch",
        description = {
            "Runs the checks of a job file.",
            "-n, -D, -m, -p, --buffer, --history, --semantics and --method are the defaults of its jobs. With --work-dir, a rerun computes only what is new or unfinished. The exit code is 1 if a verdict is not as expected, or has changed since the baseline."
        },
        footer = {
            "A job file:",
            "  jobs:",
            "    - algorithms: [bakery-bounded, locks/*.mutex]",
            "      threads: 2..3",
            "      constants: {LIMIT: [2, 4]}",
            "      models: [safe, atomic]",
            "      time-limit: 10m",
            "    - algorithms: [dekker]",
            "      expect: MMSDMM",
            "",
            "Examples:",
            "  justly batch jobs.yaml --work-dir work -o verdicts.html",
            "  justly batch jobs.yaml --work-dir work --shard 2/8",
            "  justly batch jobs.yaml --work-dir work --stored-only",
            "  justly batch jobs.yaml --baseline last.json -o now.json --junit results.xml"
        })
final class BatchCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "JOBS.yaml", description = "The job file, or - for standard input.")
    private String jobs = "";

    @Mixin
    private QuestionOptions asked = new QuestionOptions();

    @Option(
            names = "--junit",
            paramLabel = "FILE",
            description = "Also writes JUnit XML, with a test for each verdict.")
    private @Nullable Path junit;

    @Option(
            names = "--shard",
            paramLabel = "K/N",
            description = "Runs only share K of N, with K from 1. Shards may share a --work-dir.")
    private @Nullable String shard;

    @Option(
            names = "--stored-only",
            description = "Reports what --work-dir has so far. It computes nothing, and waits for no other run.")
    private boolean storedOnly;

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "Names each result that differs from those in the JSON of an earlier run.")
    private @Nullable Path baseline;

    @Mixin
    private ColumnOption further = new ColumnOption();

    @Mixin
    private RunOptions run = new RunOptions();

    BatchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        BatchShard share = shard == null ? BatchShard.WHOLE : OptionParsing.parse("--shard", shard, BatchShard::parse);
        List<EffortColumn> columns = further.columns();
        Baseline earlier = baseline == null ? null : Baseline.read(baseline);
        StoredLook look = storedOnly ? new StoredLook(storedDirectory()) : null;
        try (MonitoredChecker checker = look == null
                ? run.open(terminal)
                : run.open(terminal, withoutDirectory(run.resources().settings()))) {
            Path path = SourceLookup.path(jobs);
            Source file = read(path);
            Path directory = Objects.requireNonNullElse(path.getParent(), Path.of(""));
            BatchPlan plan =
                    checker.run(() -> new BatchPlan(file, directory, defaults(), checker.justly(), checker.sources()));
            List<Path> inputs = new ArrayList<>(checker.sources().files());
            inputs.add(path);
            if (baseline != null) {
                inputs.add(baseline);
            }
            OutputOptions.Printer printer = run.printer(terminal, inputs);
            OutputDestination tests = junit == null ? null : OutputDestination.of(junit, terminal, inputs);
            if (tests != null && printer.writesTo(tests)) {
                throw new InputException("--junit: the report goes there too. Give each a file of its own.");
            }

            List<BatchCheck> all = plan.checks(look == null && printer.writes(ReportFormat.HTML::equals));
            List<BatchCheck> checks = new ArrayList<>();
            List<BatchCheck> elsewhere = new ArrayList<>();
            IntPredicate own = share.owns(all);
            for (int index = 0; index < all.size(); index++) {
                (own.test(index) ? checks : elsewhere).add(all.get(index));
            }
            asked.models()
                    .doubts(all.stream()
                            .flatMap(check -> check.question().models().stream())
                            .distinct()
                            .toList())
                    .forEach(terminal::note);
            List<BatchRow> rows = answer(
                    checks,
                    questions -> look == null
                            ? checker.run(() -> questions.attempt(checker.justly()))
                            : questions.recall(look));
            Report.Batch report =
                    new Report.Batch(rows, columns, earlier == null ? null : earlier.compare(rows, elsewhere));
            if (tests != null) {
                tests.write(out -> JUnitReport.write(file.name(), report, out));
            }
            checker.print(printer, report);
            BatchSummary summary = new BatchSummary(report);
            summary.tell(terminal, shard == null ? "" : "Shard " + share + ": ");
            checker.conclude(look == null && summary.metLimit());
            return summary.exitCode();
        }
    }

    /** A look at stored results only compiles, which it must finish to find them. */
    private static Settings withoutDirectory(Settings given) {
        return new Settings(given.workers(), given.memory(), null, given.checkpointEvery(), null, null, null);
    }

    private Path storedDirectory() {
        Path directory = run.resources().settings().workDirectory();
        if (directory == null || !Files.isDirectory(directory)) {
            throw new InputException("--stored-only: "
                    + (directory == null
                            ? "name the directory that has the results, with --work-dir."
                            : "there is no work directory " + directory + "."));
        }
        return directory;
    }

    private Source read(Path path) {
        if (jobs.equals("-")) {
            return SourceText.read("stdin", "<stdin>", terminal.in());
        }
        if (Files.isDirectory(path)) {
            throw new InputException("'" + jobs + "' is a directory. Name a job file in it.");
        }
        if (jobs.endsWith(".mutex")) {
            throw new InputException(
                    "'" + jobs + "' is an algorithm, not a job file. Try 'justly check " + jobs + "'.");
        }
        return SourceText.read(path);
    }

    private JobDefaults defaults() {
        return new JobDefaults(
                asked.instance().threads().map(ThreadRange::possibleCounts).orElse(List.of()),
                asked.models().models(),
                asked.properties().properties(),
                asked.properties().named(),
                asked.instance().semantics(),
                asked.method(),
                asked.models().buffer(),
                asked.models().history(),
                asked.instance().constants());
    }

    private static List<BatchRow> answer(
            List<BatchCheck> checks, Function<SplitQuestions, List<QuestionAttempt>> answerer) {
        IdentityHashMap<Question, Integer> numbers = new IdentityHashMap<>();
        List<Question> questions = new ArrayList<>();
        for (BatchCheck check : checks) {
            if (numbers.putIfAbsent(check.question(), questions.size()) == null) {
                questions.add(check.question());
            }
        }
        List<QuestionAttempt> attempts = answerer.apply(new SplitQuestions(questions));
        List<BatchRow> rows = new ArrayList<>();
        for (BatchCheck check : checks) {
            QuestionAttempt attempt = attempts.get(Objects.requireNonNull(numbers.get(check.question())));
            rows.add(new BatchRow(check.job(), check.place(), attempt.results(), check.expected(), attempt.failure()));
        }
        return rows;
    }
}
