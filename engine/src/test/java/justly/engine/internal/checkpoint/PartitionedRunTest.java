package justly.engine.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.search.SetSearch;
import justly.engine.search.CycleQuery;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Packed states that outgrow their budget. */
class PartitionedRunTest {
    private static final String LAYOUT = "space/layout";
    private static final long BUDGET = 200_000;

    @TempDir
    Path directory;

    /** With spare digits between them, the seven that move lie in several words. */
    @ParameterizedTest(name = "{0} spare digits after each")
    @ValueSource(ints = {0, 1})
    void answersAsInMemory(int spare) {
        StateSpace space = spread(SparseSpaces.orders(0, 1, 2, 3, 4, 5, 6), spare);
        Attempt small = new Attempt(directory);
        small.memory = BUDGET;
        small.workers = 3;

        List<Object> answers =
                small.run(task -> answers(task, space, DigitSplit.PARTITIONED)).orElseThrow();

        assertEquals(
                new Attempt(directory)
                        .run(task -> answers(task, space, DigitSplit.PACKED))
                        .orElseThrow(),
                answers);
        assertTrue(small.bytesWritten > 0);
    }

    @Test
    void goesOnFromSafePointsAndAfterDeaths() {
        StateSpace space = SparseSpaces.orders(0, 1, 2, 3, 4, 5);
        List<Object> expected = new Attempt(directory)
                .run(task -> answers(task, space, DigitSplit.PACKED))
                .orElseThrow();
        Optional<List<Object>> answer = Optional.empty();
        int runs = 0;
        for (int span = 2; answer.isEmpty(); runs++) {
            Attempt attempt = new Attempt(directory);
            attempt.memory = 20_000L;
            attempt.workers = 1 + runs % 3;
            if (runs % 4 == 1 && span < 40) {
                attempt.interval = Duration.ZERO;
                attempt.dieAt = span;
            } else {
                attempt.cancelAt = span;
            }
            answer = attempt.run(task -> answers(task, space, DigitSplit.PARTITIONED));
            span += attempt.advanced ? 1 + span / 4 : span;
        }
        assertEquals(expected, answer.get());
        assertTrue(runs > 8, "only " + runs + " runs");
    }

    @Test
    void keepsToASmallBudgetWithManyWorkersAfterALargeOne() {
        StateSpace space = SparseSpaces.orders(0, 1, 2, 3, 4, 5, 6, 7, 8);
        Function<TaskContext, Long> count = task -> {
            try (SetSearch search = packed(task, space)) {
                return search.size().states();
            }
        };
        assertEquals(Optional.empty(), new Attempt(directory).cancelledAt(25).run(count));
        Attempt small = new Attempt(directory);
        small.memory = 8L << 20;
        small.workers = 12;

        assertEquals(Optional.of(362_880L), small.run(count));

        assertTrue(small.resumed);
        assertTrue(small.peakBytes <= small.memory + small.workers * 300_000L, small.peakBytes + " bytes");
    }

    /** An earlier version would take the partitions for blocks, so it must refuse the file. */
    @ParameterizedTest(name = "format {1}")
    @CsvSource({"20000, 3", "100000000, 2"})
    void raisesTheFormatOnlyForPartitions(long memory, long format) throws IOException {
        Attempt attempt = new Attempt(directory).cancelledAt(30);
        attempt.memory = memory;
        StateSpace space = SparseSpaces.orders(0, 1, 2, 3, 4, 5, 6, 7);

        assertEquals(Optional.empty(), attempt.run(task -> answers(task, space, DigitSplit.PARTITIONED)));

        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(Attempt.checkpointIn(directory)));
        assertEquals(format, file.order(ByteOrder.LITTLE_ENDIAN).getLong(Integer.BYTES + Long.BYTES));
    }

    @Test
    void leavesADeepSpaceInItsTable() {
        int values = 400_000;
        StateSpace counter = new StateSpace(
                List.of(values),
                List.of(0),
                List.of(Move.of(new Shift(0, Values.where(values, value -> value + 1 < values), 1))));
        Attempt attempt = new Attempt(directory);
        attempt.memory = 3L << 20;

        Optional<List<Object>> answer = attempt.run(task -> {
            try (SetSearch search = packed(task, counter)) {
                return List.of(
                        search.size().states(), DigitSplit.of(task.journal().recall(LAYOUT)));
            }
        });

        assertEquals(Optional.of(List.of((long) values, DigitSplit.PACKED)), answer);
        assertTrue(attempt.bytesWritten > 0);
    }

    private static List<Object> answers(TaskContext task, StateSpace space, DigitSplit expectedShape) {
        try (SetSearch search = packed(task, space)) {
            List<Move> goal = SparseSpaces.at(0, 5);
            CycleQuery cycle = SparseSpaces.allMove(space, 1);
            // Swaps that only sort end in one order, where nothing moves.
            CycleQuery sorting = new CycleQuery(
                    cycle.region(),
                    space.moves().stream()
                            .filter(move -> move.lead().delta() < 0)
                            .toList(),
                    cycle.marks());
            List<Object> answers = List.of(
                    search.size(),
                    search.hasCycle("sorting", () -> sorting),
                    search.pathTo("goal", goal),
                    search.hasCycle("cycle", () -> cycle),
                    search.lasso("cycle", cycle),
                    search.hasDeadEnd("end", goal, SparseSpaces.at(0, 0), sorting.moves()),
                    search.hasDeadEnd("no end", goal, SparseSpaces.at(0, 1)));
            assertEquals(List.of(false, true), List.of(answers.get(1), answers.get(3)));
            assertEquals(expectedShape, DigitSplit.of(task.journal().recall(LAYOUT)));
            return answers;
        }
    }

    private static SetSearch packed(TaskContext task, StateSpace space) {
        SetSearch search = new SetSearch(task, space, "space", true);
        task.once(LAYOUT, DigitSplit.PACKED::words);
        return search;
    }

    private static StateSpace spread(StateSpace space, int spare) {
        List<Integer> radices = new ArrayList<>();
        List<Integer> initial = new ArrayList<>();
        IntStream.range(0, space.digits()).forEach(digit -> {
            radices.add(space.radix(digit));
            radices.addAll(Collections.nCopies(spare, 1 << 18));
            initial.add(space.initial().get(digit));
            initial.addAll(Collections.nCopies(spare, digit));
        });
        List<Move> moves = space.moves().stream()
                .map(move -> new Move(
                        move.shifts().stream()
                                .map(shift -> new Shift(shift.digit() * (spare + 1), shift.values(), shift.delta()))
                                .toList(),
                        move.cost()))
                .toList();
        return new StateSpace(radices, initial, moves);
    }
}
