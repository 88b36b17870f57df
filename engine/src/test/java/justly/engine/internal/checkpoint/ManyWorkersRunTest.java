package justly.engine.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.search.ParallelQueries;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.internal.search.SetSearch;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;
import justly.engine.search.CycleQuery;
import justly.engine.space.Move;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Many workers give the counts and traces of one, on any budget, and however the run is cut. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ManyWorkersRunTest {
    private static final List<Integer> WORKERS = List.of(1, 2, 5, 64);

    @TempDir
    Path directory;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("justly.resumes", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void sixtyFourWorkersOnTinyBudgetsAnswerAsOne(int seed) {
        Function<TaskContext, List<Object>> work = queries(new RandomSpaces(seed));
        List<Object> expected = new Attempt(directory).run(work).orElseThrow();
        for (long memory : new long[] {1, 20_000, 1 << 20}) {
            Attempt attempt = attempt(64);
            attempt.memory = memory;
            assertEquals(Optional.of(expected), attempt.run(work));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void searchesSideBySideGoOnWithAnotherNumberOfWorkers(int seed) {
        Function<TaskContext, List<Object>> work = queries(new RandomSpaces(seed));
        List<Object> expected = new Attempt(directory).run(work).orElseThrow();
        Random random = new Random(seed);
        Optional<List<Object>> answer = Optional.empty();
        for (int span = 8; answer.isEmpty(); span += span / 4) {
            Attempt attempt = attempt(WORKERS.get(random.nextInt(WORKERS.size())));
            if (span < 40 && random.nextInt(3) == 0) {
                attempt.interval = Duration.ZERO;
                attempt.dieAt = 2L + random.nextInt(span);
            } else {
                attempt.cancelAt = 2L + random.nextInt(span);
            }
            answer = attempt.run(work);
        }
        assertEquals(expected, answer.get());
    }

    @Test
    void theLastCheckpointHoldsTheSetsOfEveryBranch() {
        Layout layout = new Layout(RandomSpaces.counters(3, 4).radices(), 0, 1);
        List<Integer> branches = List.of(0, 1, 2);
        List<CompletableFuture<Boolean>> ready = branches.stream()
                .map(branch -> new CompletableFuture<Boolean>())
                .toList();
        attempt(3).cancelledAt(10).run(task -> {
            task.safePoint();
            boolean[] answers = new ParallelQueries<>(task, branches, (branch, index) -> {
                        try (StateSets sets = branch.open(layout)) {
                            StateSet set = sets.of(new int[] {index, 0, 0});
                            branch.journal().track("set " + index, sets, set);
                            ready.get(index).complete(true);
                            ready.forEach(CompletableFuture::join);
                            while (true) {
                                sets.least(set);
                            }
                        }
                    })
                    .run(3);
            task.safePoint();
            return answers;
        });
        Optional<Boolean> checked = attempt(1).run(task -> {
            StateSets sets = task.open(layout);
            for (int index : branches) {
                StateSet set = task.journal().restore("set " + index, sets);
                assertNotNull(set);
                assertEquals(index, sets.least(set)[0]);
            }
            return true;
        });
        assertEquals(Optional.of(true), checked);
    }

    private Attempt attempt(int workers) {
        Attempt attempt = new Attempt(directory);
        attempt.workers = workers;
        attempt.branches = true;
        return attempt;
    }

    private static Function<TaskContext, List<Object>> queries(RandomSpaces random) {
        long[] layout = random.layout();
        List<Move> goal = random.condition();
        Map<String, Supplier<CycleQuery>> cycles = new LinkedHashMap<>();
        for (int index = 0; index < 5; index++) {
            CycleQuery cycle = random.cycleQuery();
            cycles.put("cycle " + index, () -> cycle);
        }
        return task -> {
            try (SetSearch search = new SetSearch(task, random.space, "space", true)) {
                task.once("space/layout", () -> layout);
                List<Object> answers = new ArrayList<>(List.of(search.size()));
                search.anticipate(cycles);
                cycles.forEach((name, cycle) ->
                        answers.add(search.hasCycle(name, cycle) ? search.lasso(name, cycle.get()) : "no cycle"));
                answers.add(search.reaches("goal", goal) ? search.pathTo("goal", goal) : "no path");
                return answers;
            }
        };
    }
}
