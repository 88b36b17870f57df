package justly.cli.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import justly.api.Algorithm;
import justly.api.Exploration;
import justly.api.InputException;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Semantics;
import justly.api.Settings;
import justly.cli.report.Sample;
import justly.cli.terminal.Terminal;
import justly.cli.terminal.Units;
import justly.internal.facade.FreshExploration;
import justly.internal.facade.SharedTimeLimit;

/** Explores spaces one after the other, within one time limit. Each has a checker of its own, so that its memory is its own too. */
final class ExplorationSweep {
    private static final int MOST_SAMPLES = 20_000;
    private static final Duration WARM_UP = Duration.ofSeconds(1);

    private final Terminal terminal;
    private final RunOptions run;
    private final Settings settings;
    private final boolean afresh;
    private final SharedTimeLimit time = new SharedTimeLimit();

    /** @param size that of the store buffers or the history */
    record Space(Algorithm algorithm, MemoryModel memory, int size, Semantics semantics) {
        Exploration exploreAfresh(Justly justly) {
            return FreshExploration.of(justly, algorithm, memory, size, semantics);
        }
    }

    /** @param afresh whether times are what is wanted, so that no stored figures or checkpoints will do */
    ExplorationSweep(Terminal terminal, RunOptions run, Settings settings, boolean afresh) {
        this.terminal = terminal;
        this.run = run;
        this.settings = settings;
        this.afresh = afresh;
    }

    /** The same without a cluster. */
    static Settings local(Settings all) {
        return new Settings(
                all.workers(),
                all.memory(),
                all.workDirectory(),
                all.checkpointEvery(),
                all.timeLimit(),
                all.diskLimit(),
                null);
    }

    /**
     * The samples by space, then by workers, then by repeat. They are taken in rounds, so that a machine which gets slower, or
     * a JVM which warms up, favours no number of workers for long.
     */
    List<Sample> measure(List<Space> spaces, List<Integer> workers, int repeats) {
        long count = (long) spaces.size() * workers.size() * repeats;
        if (count > MOST_SAMPLES) {
            throw new InputException("this asks for " + Units.count(count) + " explorations, and the limit is "
                    + Units.count(MOST_SAMPLES) + ". Ask for fewer repeats, or split the sweep.");
        }
        List<Sample> samples = new ArrayList<>();
        for (Space space : spaces) {
            if (afresh) {
                warmUp(space);
            }
            List<Sample> own = new ArrayList<>();
            for (int repeat = 1; repeat <= repeats; repeat++) {
                for (int each : workers) {
                    own.add(measure(space, each, repeat));
                }
            }
            own.sort(Comparator.comparingInt(sample -> workers.indexOf(sample.workers())));
            samples.addAll(own);
        }
        return samples;
    }

    void tellHowToGoOn() {
        if (afresh) {
            terminal.note(
                    "The run did not finish. With --repeat or a list for -j, it measures everything again each time.");
        } else {
            MonitoredChecker.tellHowToResume(terminal, settings);
        }
    }

    /** Otherwise the first sample alone would pay for loading and compiling the code. */
    private void warmUp(Space space) {
        Duration end = time.spent().plus(WARM_UP);
        Duration limit = Collections.min(List.of(Objects.requireNonNullElse(settings.timeLimit(), end), end));
        try (MonitoredChecker checker = run.open(terminal, local(settings).withTimeLimit(limit))) {
            time.charge(checker.justly());
            checker.run(() -> space.exploreAfresh(checker.justly()));
        }
    }

    private Sample measure(Space space, int workers, int repeat) {
        try (MonitoredChecker checker = run.open(terminal, settings.withWorkers(workers))) {
            time.charge(checker.justly());
            Exploration found = checker.run(() -> afresh
                    ? space.exploreAfresh(checker.justly())
                    : checker.justly().explore(space.algorithm(), space.memory(), space.size(), space.semantics()));
            return new Sample(
                    found,
                    workers,
                    repeat,
                    run.resources().wantsStatistics() ? checker.justly().statistics() : null);
        }
    }
}
