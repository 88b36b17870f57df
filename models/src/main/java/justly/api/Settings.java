package justly.api;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The resources of a checker. Start from {@link #defaults} and change what you need.
 *
 * @param workers the number of worker threads
 * @param memory the budget in bytes for states and pending work; null follows the machine or container
 * @param workDirectory where spilled states, checkpoints and finished results stay; null keeps nothing
 * @param checkpointEvery the time between checkpoints
 * @param timeLimit the time after which all work ends as inconclusive; null for none
 * @param diskLimit the most bytes to keep on disk; null for no limit
 * @param sparkMaster the Spark master to run on; null runs in this process
 */
public record Settings(
        int workers,
        @Nullable Long memory,
        @Nullable Path workDirectory,
        Duration checkpointEvery,
        @Nullable Duration timeLimit,
        @Nullable Long diskLimit,
        @Nullable String sparkMaster) {
    public Settings {
        if (workers < 1) {
            throw new IllegalArgumentException("at least one worker is needed");
        }
    }

    /** Every core that the CPU quota allows, most of the memory, no work directory and no limits. */
    public static Settings defaults() {
        return new Settings(InstalledProvider.INSTANCE.cores(), null, null, Duration.ofMinutes(5), null, null, null);
    }

    public Settings withWorkers(int count) {
        return new Settings(count, memory, workDirectory, checkpointEvery, timeLimit, diskLimit, sparkMaster);
    }

    public Settings withMemory(long bytes) {
        return new Settings(workers, bytes, workDirectory, checkpointEvery, timeLimit, diskLimit, sparkMaster);
    }

    public Settings withWorkDirectory(Path directory) {
        return new Settings(workers, memory, directory, checkpointEvery, timeLimit, diskLimit, sparkMaster);
    }

    public Settings withCheckpointEvery(Duration interval) {
        return new Settings(workers, memory, workDirectory, interval, timeLimit, diskLimit, sparkMaster);
    }

    public Settings withTimeLimit(Duration limit) {
        return new Settings(workers, memory, workDirectory, checkpointEvery, limit, diskLimit, sparkMaster);
    }

    public Settings withDiskLimit(long bytes) {
        return new Settings(workers, memory, workDirectory, checkpointEvery, timeLimit, bytes, sparkMaster);
    }

    public Settings withSparkMaster(String master) {
        return new Settings(workers, memory, workDirectory, checkpointEvery, timeLimit, diskLimit, master);
    }
}
