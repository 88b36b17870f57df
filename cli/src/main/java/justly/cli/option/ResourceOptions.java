package justly.cli.option;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import justly.api.InputException;
import justly.api.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a run may use, and what it tells of its use. */
public final class ResourceOptions {
    @Option(
            names = {"-j", "--workers"},
            paramLabel = "W",
            description = "Worker threads. The default is every core. 'explore' also takes a list, such as 1,2,4.")
    private @Nullable String workers;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description =
                    "The budget for states, queues and stacks, such as 512M or 20G. Past it the run goes on from disk. The default follows the machine or container.")
    private @Nullable String memory;

    @Option(
            names = "--work-dir",
            paramLabel = "DIR",
            description =
                    "Keeps spilled states, checkpoints and finished results. The same command with the same directory resumes. Several runs may share one.")
    private @Nullable Path workDirectory;

    @Option(names = "--checkpoint-every", paramLabel = "TIME", description = "Such as 2s or 10m. The default is 5m.")
    private @Nullable String checkpointEvery;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "After this time the run checkpoints and ends as inconclusive.")
    private @Nullable String timeLimit;

    @Option(names = "--disk-limit", paramLabel = "SIZE", description = "The same, at this much on disk.")
    private @Nullable String diskLimit;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Runs on Apache Spark, such as local[2] or spark://host:7077.")
    private @Nullable String spark;

    @Option(
            names = "--stats",
            description =
                    "Adds time by phase, memory, the workers' load and percentiles, on standard error and in JSON.")
    private boolean statistics;

    public Settings settings() {
        List<Integer> counts = workerCounts();
        if (counts.size() > 1) {
            throw new InputException(
                    "--workers: only 'explore' takes a list such as " + workers + ". Give one number.");
        }
        return settings(counts.get(0));
    }

    public List<Integer> workerCounts() {
        return workers == null
                ? List.of(Settings.defaults().workers())
                : OptionParsing.parseAll(
                        "--workers", List.of(workers), typed -> List.of(Quantities.workers(typed.strip())));
    }

    /** The settings for one of the {@link #workerCounts}. */
    public Settings settings(int workerCount) {
        Settings defaults = Settings.defaults();
        if (workDirectory != null && Files.exists(workDirectory) && !Files.isDirectory(workDirectory)) {
            throw new InputException("--work-dir: " + workDirectory + " is a file, not a directory.");
        }
        return new Settings(
                workerCount,
                memory == null ? null : OptionParsing.parse("--memory", memory, Quantities::size),
                workDirectory,
                checkpointEvery == null
                        ? defaults.checkpointEvery()
                        : OptionParsing.parse("--checkpoint-every", checkpointEvery, Quantities::time),
                timeLimit == null ? null : OptionParsing.parse("--time-limit", timeLimit, Quantities::time),
                diskLimit == null ? null : OptionParsing.parse("--disk-limit", diskLimit, Quantities::size),
                spark);
    }

    /** A warning if the budget is a number so small that its unit must have been forgotten. */
    public Optional<String> doubt() {
        return Optional.ofNullable(memory)
                .filter(typed -> typed.matches("\\d{1,5}"))
                .map(typed -> "warning: --memory " + typed + " counts bytes, so the run will work from disk."
                        + " Add a unit, as in 512M or 20G.");
    }

    public boolean wantsStatistics() {
        return statistics;
    }
}
