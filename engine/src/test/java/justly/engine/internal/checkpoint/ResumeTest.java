package justly.engine.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.internal.search.SetSearch;
import justly.engine.internal.sets.StateSets;
import justly.engine.internal.store.DiskQuota;
import justly.engine.search.CountQuery;
import justly.engine.search.CycleQuery;
import justly.engine.search.SpaceSize;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a task is cut into runs, it ends with the answers of one undisturbed run. */
class ResumeTest {
    private static final StateSpace COUNTERS = RandomSpaces.counters(6, 10);
    private static final SpaceSize CENSUS = new SpaceSize(1_000_000, 6_000_000);

    @TempDir
    Path directory;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("justly.resumes", 16));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everySearchGoesOnFromAnySafePoint(int seed) {
        RandomSpaces spaces = new RandomSpaces(seed);
        Function<TaskContext, List<Object>> work = everyQuery(spaces);
        List<Object> expected = new Attempt(directory).run(work).orElseThrow();
        Random random = new Random(seed);
        Optional<List<Object>> answer = Optional.empty();
        for (int span = 8; answer.isEmpty(); ) {
            Attempt attempt = new Attempt(directory);
            attempt.workers = 1 + random.nextInt(3);
            attempt.memory = random.nextInt(8) == 0 ? Long.valueOf(1 + random.nextInt(4000)) : null;
            attempt.diskLimit = 2L << 20;
            if (span < 16 && random.nextInt(4) == 0) {
                attempt.interval = Duration.ZERO;
                attempt.dieAt = 2L + random.nextInt(span);
            } else {
                attempt.cancelAt = 2L + random.nextInt(span);
            }
            answer = attempt.run(work);
            span += attempt.advanced ? 2 : span;
        }
        assertEquals(expected, answer.get());
        assertFalse(Files.exists(Attempt.checkpointIn(directory)));
    }

    @Test
    void aResumedRunDoesNotFindItsStatesAgain() {
        new Attempt(directory).run(task -> {
            try (SetSearch search = new SetSearch(task, COUNTERS, "space", true)) {
                assertEquals(CENSUS, search.size());
                task.journal().safePoint(true);
                return search;
            }
        });
        Attempt second = new Attempt(directory);
        List<Move> three = List.of(Move.of(Shift.test(0, Values.of(3))));
        assertEquals(Optional.of(true), second.ask(COUNTERS, search -> search.reaches("three", three)));
        assertTrue(second.resumed);
        assertEquals(0, second.visited);
    }

    /** A day's limit is used up before each run, by a time that differs from one to the next. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void runsThatAreTooShortStillEnd(int days) {
        StateSpace space = RandomSpaces.counters(1, 200);
        new Attempt(directory).cancelledAt(2).ask(space, SetSearch::size);
        Optional<SpaceSize> census = Optional.empty();
        for (int runs = 0; census.isEmpty() && runs < 1000; runs++) {
            Attempt attempt = new Attempt(directory);
            attempt.timeLimit = Duration.ofDays(days);
            attempt.spent = attempt.timeLimit.plusSeconds(runs);
            census = attempt.ask(space, SetSearch::size);
            assertTrue(runs > 0 || attempt.stopped.equals("the time limit was reached"));
        }
        assertEquals(Optional.of(new SpaceSize(200, 200)), census);
    }

    @Test
    void theDiskLimitInsideABatchLeavesACheckpointToGoOnFrom() {
        Attempt first = new Attempt(directory);
        first.workers = 2;
        first.memory = 100_000L;
        first.diskLimit = 200_000L;
        assertEquals(Optional.empty(), first.ask(COUNTERS, SetSearch::size));
        assertEquals(DiskQuota.LIMIT_REACHED, first.stopped);

        Attempt second = new Attempt(directory);
        assertEquals(Optional.of(CENSUS), second.ask(COUNTERS, SetSearch::size));
        assertTrue(second.resumed);
    }

    @Test
    void whatWasSavedForAnotherSpaceIsDropped() {
        new Attempt(directory).run(task -> {
            try (SetSearch search = new SetSearch(task, RandomSpaces.counters(2, 5), "space", true)) {
                search.size();
                task.journal().safePoint(true);
                return search;
            }
        });
        StateSpace same = RandomSpaces.counters(2, 5);
        StateSpace other =
                new StateSpace(same.radices(), same.initial(), same.moves().subList(0, 7));
        assertEquals(Optional.of(new SpaceSize(15, 25)), new Attempt(directory).ask(other, SetSearch::size));
    }

    @Test
    void setsThatARunNeverAskedForPassIntoItsCheckpoint() {
        StateSpace space = RandomSpaces.counters(3, 4);
        Layout layout = new Layout(space.radices(), 0, 1);
        int[] state = {1, 2, 3};
        for (String name : List.of("m", "a", "z")) {
            new Attempt(directory).run(task -> {
                StateSets sets = task.open(layout);
                task.journal().track(name, sets, sets.of(state));
                task.journal().safePoint(false);
                task.journal().safePoint(true);
                return name;
            });
        }
        new Attempt(directory).run(task -> {
            StateSets sets = task.open(layout);
            assertTrue(sets.contains(task.journal().restore("m", sets), state));
            assertNull(task.journal().restore("m", sets));
            assertNull(task.journal().restore("a", task.open(layout.narrower())));
            assertEquals(1, task.journal().restore("z", sets).size());
            return sets;
        });
    }

    private static Function<TaskContext, List<Object>> everyQuery(RandomSpaces random) {
        long[] layout = random.layout();
        List<Move> from = random.condition();
        List<Move> goal = random.condition();
        CycleQuery cycle = random.cycleQuery();
        CountQuery count = random.countQuery();
        return task -> {
            try (SetSearch search = new SetSearch(task, random.space, "space", true)) {
                task.once("space/layout", () -> layout);
                return List.of(
                        search.reaches("goal", goal) ? search.pathTo("goal", goal) : "no path",
                        search.size(),
                        search.hasCycle("cycle", () -> cycle) ? search.lasso("cycle", cycle) : "no cycle",
                        search.mostTimes("count", count, SetSearch.UNBOUNDED),
                        search.hasDeadEnd("end", from, goal) ? search.pathToDeadEnd("end", from, goal) : "no end");
            }
        };
    }
}
