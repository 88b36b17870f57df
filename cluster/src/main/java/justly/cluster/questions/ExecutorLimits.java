package justly.cluster.questions;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import justly.engine.Engine;
import justly.engine.EngineOptions;
import justly.engine.internal.run.EngineResources;
import org.jspecify.annotations.Nullable;

/**
 * The limits of a run, as an executor applies them.
 *
 * @param memory the budget that the questions on one executor share; null for the default of {@link ExecutorCapacity}
 * @param disk the most that one question may spill; null for no limit
 */
public record ExecutorLimits(
        @Nullable Long memory, @Nullable Long disk, Instant deadline) implements Serializable {
    /**
     * The engine for one of so many questions, some of which may share this executor.
     *
     * @param scratch where it spills
     */
    Engine open(ExecutorCapacity capacity, int workers, int questions, Path scratch) {
        long budget = capacity.budget(memory, questions);
        Duration left = Duration.between(Instant.now(), deadline);
        Engine engine = Engine.open(new EngineOptions(
                workers, budget, null, Duration.ZERO, left.isNegative() ? Duration.ZERO : left, disk));
        engine.unwrap(EngineResources.class).disk().useTemporaryDirectory(scratch);
        return engine;
    }
}
