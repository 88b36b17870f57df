package justly.internal.toys;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import justly.api.Justly;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Settings;
import justly.api.Statistics;
import justly.api.Status;
import justly.api.Verdict;
import justly.internal.checker.Checkers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A memory that is only a successor function gets the budget and the checkpoints for nothing. */
class StaleResourcesTest {
    private static final Settings SETTINGS = Settings.defaults().withWorkers(2);
    private static final long BUDGET = 1 << 20;

    /** No smaller sets of threads are searched first, so that the whole space takes most of the work. */
    private static final Question QUESTION =
            ToyLocks.everything(ToyLocks.ticket(4, "")).withMethod(Method.SYMMETRY);

    private static Result fresh;
    private static long freshExpansions;
    private static long freshPeak;

    @TempDir
    Path directory;

    @BeforeAll
    static void checkWithoutLimits() {
        AtomicLong expansions = new AtomicLong();
        try (Justly justly = Checkers.open(SETTINGS, new StaleMemory(true, expansions::incrementAndGet).parts())) {
            fresh = justly.check(QUESTION).get(0);
            freshPeak = justly.statistics().peakBytes();
        }
        freshExpansions = expansions.get();
        assertEquals(Optional.of(Verdict.STARVATION_FREE), fresh.verdict());
    }

    @Test
    void aSmallBudgetSendsStatesToDisk() {
        try (Justly justly = Checkers.open(SETTINGS.withMemory(BUDGET), StaleMemory.FAIR.parts())) {
            assertSameAnswer(justly.check(QUESTION).get(0));

            Statistics statistics = justly.statistics();
            assertTrue(freshPeak > BUDGET, "the space would fit in " + freshPeak);
            assertTrue(statistics.diskBytesWritten() > 0, statistics::toString);
            assertTrue(statistics.peakBytes() <= BUDGET, statistics::toString);
        }
    }

    @Test
    void aCancelledRunIsResumed() {
        Settings settings = SETTINGS.withWorkDirectory(directory);
        long cancelAt = fresh.effort().states() * 3 / 4;
        AtomicReference<Justly> first = new AtomicReference<>();
        AtomicLong before = new AtomicLong();
        StaleMemory cancelling = new StaleMemory(true, () -> {
            if (before.incrementAndGet() == cancelAt) {
                first.get().cancel();
            }
        });
        try (Justly justly = Checkers.open(settings, cancelling.parts())) {
            first.set(justly);
            assertEquals(Status.UNKNOWN, justly.check(QUESTION).get(0).status(Property.MUTUAL_EXCLUSION));
        }

        AtomicLong after = new AtomicLong();
        Result resumed = Checkers.check(settings, new StaleMemory(true, after::incrementAndGet).parts(), QUESTION)
                .get(0);

        assertTrue(resumed.effort().resumed());
        assertTrue(after.get() < freshExpansions - cancelAt / 2, after + " expansions, against " + freshExpansions);
        assertSameAnswer(resumed);
    }

    private static void assertSameAnswer(Result result) {
        assertEquals(fresh.properties(), result.properties());
        assertEquals(fresh.coverage(), result.coverage());
        assertEquals(fresh.effort().states(), result.effort().states());
        assertEquals(fresh.effort().transitions(), result.effort().transitions());
    }
}
