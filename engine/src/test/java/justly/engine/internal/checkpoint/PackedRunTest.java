package justly.engine.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.Optional;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.internal.search.SetSearch;
import justly.engine.search.CycleQuery;
import justly.engine.search.Mark;
import justly.engine.search.SpaceSize;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedRunTest extends SparseRunContract {
    private static final String LAYOUT = "space/layout";
    private static final StateSpace LARGE = SparseSpaces.orders(0, 1, 2, 3, 4, 5, 6, 7, 8);
    private static final StateSpace SMALL = SparseSpaces.orders(0, 1, 2, 3, 4, 5);

    /** No closure is needed to decide it, so all the states that a run visits are those that it explores. */
    private static final CycleQuery RESTING =
            new CycleQuery(SparseSpaces.at(0, 8), List.of(), List.of(new Mark(1, false, Values.of(7), List.of())));

    @Override
    List<Object> askOfLargeSpace(TaskContext task) {
        try (SetSearch search = packed(task, LARGE)) {
            return List.of(search.size().states(), search.hasCycle("cycle", () -> RESTING));
        }
    }

    @Override
    long statesOfLargeSpace() {
        return 362_880;
    }

    @Override
    List<Object> askOfSmallSpace(TaskContext task) {
        try (SetSearch search = packed(task, SMALL)) {
            return answers(search);
        }
    }

    @Test
    void findsTheSamePathsAsOnBlocks() {
        assertEquals(
                new Attempt(directory).ask(SMALL, PackedRunTest::answers).orElseThrow(),
                new Attempt(directory).run(this::askOfSmallSpace).orElseThrow());
    }

    @Test
    void packsASparseSpaceByItself() {
        assertEquals(DigitSplit.PACKED, layoutAfter(SparseSpaces.orders(0, 0, 1, 2, 3, 4, 5, 6, 7), 181_440));
    }

    @Test
    void keepsADenseSpaceInBlocks() {
        assertNotEquals(DigitSplit.PACKED, layoutAfter(RandomSpaces.counters(6, 8), 262_144));
    }

    /** The last state has every bit set, which must not look like a free slot. */
    @ParameterizedTest(name = "{0} bits")
    @ValueSource(ints = {63, 64, 65, 130})
    void findsStatesThatFillAWordOrMore(int bits) {
        StateSpace space = SparseSpaces.thermometer(bits);

        Optional<List<Object>> answers = new Attempt(directory).run(task -> {
            try (SetSearch search = packed(task, space)) {
                return List.of(
                        search.size(),
                        search.reaches("full", SparseSpaces.at(bits - 1, 1)),
                        search.hasCycle("cycle", () -> SparseSpaces.allMove(space, 3)));
            }
        });

        assertEquals(Optional.of(List.of(new SpaceSize(bits + 1, bits + 1), true, true)), answers);
    }

    private DigitSplit layoutAfter(StateSpace space, long states) {
        return new Attempt(directory)
                .run(task -> {
                    try (SetSearch search = new SetSearch(task, space, "space", false)) {
                        assertEquals(states, search.size().states());
                        return DigitSplit.of(task.journal().recall(LAYOUT));
                    }
                })
                .orElseThrow();
    }

    private static List<Object> answers(SetSearch search) {
        List<Move> goal = SparseSpaces.at(0, 5);
        CycleQuery cycle = SparseSpaces.allMove(SMALL, 5);
        return List.of(
                search.reaches("goal", goal),
                search.pathTo("goal", goal),
                search.size(),
                search.hasCycle("cycle", () -> cycle),
                search.lasso("cycle", cycle),
                search.hasDeadEnd("end", goal, SparseSpaces.at(0, 0)));
    }

    private static SetSearch packed(TaskContext task, StateSpace space) {
        SetSearch search = new SetSearch(task, space, "space", true);
        task.once(LAYOUT, DigitSplit.PACKED::words);
        return search;
    }
}
