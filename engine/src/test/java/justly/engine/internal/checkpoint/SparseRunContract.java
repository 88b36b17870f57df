package justly.engine.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.store.DiskQuota;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run on packed states owes its limits, with a symmetry or without. */
abstract class SparseRunContract {
    private static final long BUDGET = 3L << 20;

    @TempDir
    Path directory;

    /** The size of a space that takes several megabytes with its transitions, and whether it has a cycle. */
    abstract List<Object> askOfLargeSpace(TaskContext task);

    abstract long statesOfLargeSpace();

    /** Every kind of answer, with its path. */
    abstract List<Object> askOfSmallSpace(TaskContext task);

    @Test
    void keepsToItsBudget() {
        Attempt attempt = new Attempt(directory);
        attempt.workers = 2;
        attempt.memory = BUDGET;

        assertEquals(Optional.of(List.of(statesOfLargeSpace(), true)), attempt.run(this::askOfLargeSpace));
        assertTrue(attempt.peakBytes <= BUDGET, () -> attempt.peakBytes + " bytes");
        assertTrue(attempt.bytesWritten > 0, "the space is too small to press on the budget");
    }

    @Test
    void stopsAtTheDiskLimitAndGoesOnWithoutIt() {
        Attempt first = new Attempt(directory);
        first.workers = 2;
        first.memory = 1L << 20;
        first.diskLimit = 1L << 20;
        assertEquals(Optional.empty(), first.run(this::askOfLargeSpace));
        assertEquals(DiskQuota.LIMIT_REACHED, first.stopped);

        Attempt second = new Attempt(directory);
        assertEquals(Optional.of(List.of(statesOfLargeSpace(), true)), second.run(this::askOfLargeSpace));
        assertTrue(second.resumed);
        assertTrue(second.visited < statesOfLargeSpace(), "the saved states were not used");
    }

    @Test
    void goesOnFromSafePointsWithTheSameAnswers() {
        List<Object> expected =
                new Attempt(directory).run(this::askOfSmallSpace).orElseThrow();

        Optional<List<Object>> answer = Optional.empty();
        int runs = 0;
        for (int span = 2; answer.isEmpty(); runs++) {
            Attempt attempt = new Attempt(directory).cancelledAt(span);
            attempt.workers = 1 + runs % 3;
            answer = attempt.run(this::askOfSmallSpace);
            span += attempt.advanced ? 1 + span / 4 : span;
        }

        assertEquals(expected, answer.get());
        assertTrue(runs > 4, "only " + runs + " runs");
        assertFalse(Files.exists(Attempt.checkpointIn(directory)));
    }

    @Test
    void findsTheSamePathsWithAnyNumberOfWorkers() {
        Attempt several = new Attempt(directory);
        several.workers = 4;

        assertEquals(
                new Attempt(directory).run(this::askOfSmallSpace).orElseThrow(),
                several.run(this::askOfSmallSpace).orElseThrow());
    }
}
