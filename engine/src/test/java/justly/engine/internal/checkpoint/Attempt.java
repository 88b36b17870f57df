package justly.engine.internal.checkpoint;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import justly.engine.internal.run.EngineResources;
import justly.engine.internal.run.Journal;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.search.SetSearch;
import justly.engine.internal.sets.StateSets;
import justly.engine.search.Stopped;
import justly.engine.space.StateSpace;

/** One run of one task in a work directory, which can be made to end at a chosen safe point. */
final class Attempt {
    static final String IDENTITY = "5a".repeat(32);

    int workers = 1;
    Long memory;
    Long diskLimit;
    Duration interval = Duration.ofDays(1);
    Duration timeLimit;
    Duration spent = Duration.ZERO;
    long cancelAt = -1;
    long dieAt = -1;
    boolean branches;

    String stopped;
    boolean resumed;
    boolean advanced;
    long visited;
    long peakBytes;
    long bytesWritten;

    private final Path directory;
    private final AtomicLong safePoints = new AtomicLong();

    /** Ends a run with no chance to save anything. */
    private static final class Death extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    Attempt(Path directory) {
        this.directory = directory;
    }

    Attempt cancelledAt(long safePoint) {
        cancelAt = safePoint;
        return this;
    }

    static Path checkpointIn(Path directory) {
        return directory.resolve("checkpoints").resolve(IDENTITY + ".checkpoint");
    }

    <T> Optional<T> ask(StateSpace space, Function<SetSearch, T> query) {
        return run(task -> {
            try (SetSearch search = new SetSearch(task, space, "space", true)) {
                return query.apply(search);
            }
        });
    }

    /** The answer, or empty if the run ended first. */
    <T> Optional<T> run(Function<TaskContext, T> work) {
        try (WorkDirectory place = WorkDirectory.open(directory, diskLimit, interval);
                EngineResources resources = new EngineResources(workers, memory, timeLimit, place.disk())) {
            resources.chargeTime(spent);
            return resources.workers().call(() -> {
                Journal journal = place.journal(IDENTITY, resources.meter()).orElseThrow();
                resumed = journal.resumed();
                try (TaskContext task = resources.start(journal, counting(resources, journal), null)) {
                    T answer = work.apply(task);
                    journal.finish();
                    return Optional.of(answer);
                } catch (Stopped stop) {
                    stopped = stop.getMessage();
                    return Optional.empty();
                } catch (Death death) {
                    return Optional.empty();
                } finally {
                    visited = resources.meter().visited();
                    peakBytes = resources.store().peakBytes();
                    bytesWritten = resources.disk().bytesWritten();
                }
            });
        }
    }

    private StateSets.Backend counting(EngineResources resources, Journal journal) {
        return (layout, safePoint) -> resources.local().open(layout, () -> {
            long safePointNumber = safePoints.incrementAndGet();
            if (safePointNumber == cancelAt) {
                resources.cancel();
            }
            // Branches may be changing the journal.
            if (!branches) {
                advanced = journal.advanced();
            }
            safePoint.run();
            if (safePointNumber == dieAt) {
                throw new Death();
            }
        });
    }
}
