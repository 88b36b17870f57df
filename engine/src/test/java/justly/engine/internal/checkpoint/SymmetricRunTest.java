package justly.engine.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import justly.engine.Engine;
import justly.engine.EngineOptions;
import justly.engine.Task;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.search.QuotientSearch;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.internal.search.SymmetricSpaces;
import justly.engine.internal.store.DiskQuota;
import justly.engine.search.CountQuery;
import justly.engine.search.Stopped;
import justly.engine.search.SymmetricSearch;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;
import justly.engine.space.Symmetry;
import org.junit.jupiter.api.Test;

/** The spaces are counters, so an orbit is a multiset of their values. */
class SymmetricRunTest extends SparseRunContract {
    private static final StateSpace LARGE = RandomSpaces.counters(4, 30);
    private static final StateSpace SMALL = RandomSpaces.counters(4, 9);

    @Override
    List<Object> askOfLargeSpace(TaskContext task) {
        try (SymmetricSearch search = new QuotientSearch(task, LARGE, symmetry(LARGE), "space")) {
            return List.of(
                    search.size().states(),
                    search.cycle("cycle", victim -> SparseSpaces.allMove(LARGE, 4))
                            .isPresent());
        }
    }

    @Override
    long statesOfLargeSpace() {
        return 33 * 32 * 31 * 30 / 24;
    }

    @Override
    List<Object> askOfSmallSpace(TaskContext task) {
        List<Move> goal = IntStream.range(0, 4)
                .mapToObj(process -> SparseSpaces.at(process, 8).get(0))
                .toList();
        try (SymmetricSearch search = new QuotientSearch(task, SMALL, symmetry(SMALL), "space")) {
            return List.of(
                    search.reaches("goal", goal),
                    search.pathTo("goal", goal),
                    search.size(),
                    search.mostAtOnce("most", goal),
                    search.cycle("cycle", victim -> SparseSpaces.allMove(SMALL, 4))
                            .orElseThrow(),
                    search.deadEnd("end", process -> SparseSpaces.at(process, 3), process -> List.of())
                            .orElseThrow(),
                    search.mostTimes("count", 2, SymmetricRunTest::movesOfTheSecond, 3)
                            .orElseThrow());
        }
    }

    @Test
    void stopsInTheMiddleOfASearchForCyclesAndKeepsItsStates() {
        try (Engine engine = open()) {
            assertThrows(
                    Stopped.class,
                    () -> ask(
                            engine,
                            search -> search.cycle("cycle", victim -> {
                                // The queries are only asked for once the states are linked.
                                engine.cancel();
                                return SparseSpaces.allMove(LARGE, 4);
                            })));
        }
        try (Engine engine = open()) {
            assertTrue(ask(engine, search -> search.cycle("cycle", victim -> SparseSpaces.allMove(LARGE, 4)))
                    .isPresent());
            assertEquals(0, engine.progress().visited());
        }
    }

    /** The states fit within the limit, and their transitions do not. */
    @Test
    void theDiskLimitAfterExplorationLosesNoState() {
        Attempt first = new Attempt(directory);
        first.memory = 2L << 20;
        first.diskLimit = 3L << 20;
        assertEquals(Optional.empty(), first.run(this::askOfLargeSpace));
        assertEquals(DiskQuota.LIMIT_REACHED, first.stopped);

        Attempt second = new Attempt(directory);
        assertEquals(Optional.of(List.of(statesOfLargeSpace(), true)), second.run(this::askOfLargeSpace));
        assertEquals(0, second.visited);
    }

    private Engine open() {
        return Engine.open(new EngineOptions(1, null, directory, Duration.ofDays(1), null, null));
    }

    private static <T> T ask(Engine engine, Function<SymmetricSearch, T> query) {
        return engine.call(() -> {
            try (Task task = engine.start(() -> Attempt.IDENTITY, null);
                    SymmetricSearch search = task.symmetricSearch(LARGE, symmetry(LARGE), "space")) {
                return query.apply(search);
            }
        });
    }

    private static CountQuery movesOfTheSecond(List<Integer> pair) {
        return new CountQuery(
                SparseSpaces.at(pair.get(0), 2),
                SMALL.moves(),
                SMALL.moves().stream()
                        .filter(move -> move.lead().digit() == pair.get(1))
                        .toList());
    }

    private static Symmetry symmetry(StateSpace space) {
        return Symmetry.verified(space, 4, SymmetricSpaces.swaps(space, 4));
    }
}
