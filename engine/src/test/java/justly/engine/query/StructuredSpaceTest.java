package justly.engine.query;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import justly.engine.Engine;
import justly.engine.Task;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.internal.search.SymmetricSpaces;
import justly.engine.search.CountQuery;
import justly.engine.search.CycleQuery;
import justly.engine.search.Lasso;
import justly.engine.search.Mark;
import justly.engine.search.Search;
import justly.engine.search.SpaceSize;
import justly.engine.search.SymmetricSearch;
import justly.engine.space.DigitPermutation;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Symmetry;
import justly.engine.space.Values;
import org.junit.jupiter.api.Test;

/** What only a space of digits and moves has: its graph, queries as lists of moves, and marks under a symmetry. */
class StructuredSpaceTest {
    private static final StateSpace PAIR = RandomSpaces.counters(2, 3);
    private static final Symmetry SWAP = Symmetry.verified(PAIR, 2, SymmetricSpaces.swaps(PAIR, 2));

    @Test
    void numbersAGraphBreadthFirstByLeadAndIndex() {
        inTask(task -> {
            for (int seed = 0; seed < 100; seed++) {
                StateSpace drawn = seed == 0 ? RandomSpaces.counters(6, 5) : new RandomSpaces(seed).space;
                List<Move> byLead = drawn.moves().stream()
                        .sorted(Comparator.comparingInt(move -> move.lead().digit()))
                        .toList();
                PlainGraph plain = new PlainGraph(Systems.of(new StateSpace(drawn.radices(), drawn.initial(), byLead)));
                int[] sorted = drawn.moves().stream().mapToInt(byLead::indexOf).toArray();
                assertEquals(Optional.empty(), task.graph(drawn, "too large " + seed, plain.states.size() - 1));
                try (StateGraph graph =
                        task.graph(drawn, "space " + seed, plain.states.size()).orElseThrow()) {
                    assertEquals(plain.size(), new SpaceSize(graph.states(), graph.transitions()));
                    IntStream.range(0, graph.states()).forEach(state -> {
                        List<PlainGraph.Edge> edges = new ArrayList<>();
                        graph.transitionsFrom(
                                state, (label, target) -> edges.add(new PlainGraph.Edge(state, sorted[label], target)));
                        assertEquals(plain.edgesFrom.get(state), edges);
                        assertArrayEquals(plain.states.get(state), graph.state(state));
                    });
                    assertThrows(IndexOutOfBoundsException.class, () -> graph.state(graph.states()));
                }
            }
        });
    }

    @Test
    void answersQueriesThatAreListsOfMoves() {
        List<Move> first = PAIR.moves().subList(0, 3);
        List<Move> top = List.of(Move.of(Shift.test(0, Values.of(2))));
        List<Move> anywhere = List.of(Move.of(Shift.test(0, Values.of(0, 1, 2))));
        CycleQuery round = new CycleQuery(anywhere, first, List.of(new Mark(0, true, Values.of(), List.of())));
        inTask(task -> {
            try (Search search = task.search(PAIR, "whole", true)) {
                assertTrue(search.reaches("top", top));
                assertEquals(first.subList(0, 2), search.pathTo("top", top).prefix());
                assertTrue(search.hasCycle("round", () -> round));
                assertEquals(new Lasso(List.of(), first), search.lasso("round", round));
                assertEquals(
                        Search.UNBOUNDED,
                        search.mostTimes("count", new CountQuery(top, first, first), Search.UNBOUNDED));
                assertFalse(search.hasDeadEnd("end", anywhere, top));
            }
            try (SymmetricSearch search = task.symmetricSearch(PAIR, SWAP, "quotient")) {
                assertEquals(new SpaceSize(6, 12), search.size());
            }
        });
    }

    @Test
    void aQuotientTakesMoreMarksThanAWordHasBits() {
        List<Acceptance> marks = new ArrayList<>(Collections.nCopies(40, moving(PAIR, 0)));
        marks.addAll(Collections.nCopies(40, moving(PAIR, 1)));
        assertFairUnder(PAIR, SWAP, marks);
    }

    /** The symmetry exchanges the two marks. A quotient would take each for one that stays with its process. */
    @Test
    void aQuotientTakesMarksOnLabelsForSeveralProcesses() {
        assertFairUnder(
                PAIR,
                SWAP,
                List.of(new Acceptance.OfLabels(label -> label < 3), new Acceptance.OfLabels(label -> label >= 3)));
    }

    @Test
    void aQuotientTakesMarksOnDigitsThatItMoves() {
        StateSpace space = RandomSpaces.counters(3, 2);
        DigitPermutation action = new DigitPermutation(new int[] {0, 2, 1}, new int[][] {{0, 1}, {0, 1}, {0, 1}});
        Symmetry symmetry = Symmetry.verified(space, 1, List.of(new Symmetry.Swap(1, 2, action)));
        assertEquals(1, symmetry.swaps().size());
        assertFairUnder(space, symmetry, List.of(moving(space, 1), moving(space, 2)));
    }

    @Test
    void aUnionSparesItsMembersAndAnImpliedLabelChangesNoAnswer() {
        FairCycle none = new FairCycle(Condition.ALWAYS, label -> label != 0, List.of(moving(PAIR, 0)), List.of());
        FairCycle some = new FairCycle(Condition.ALWAYS, label -> true, none.marks(), List.of(), label -> label == 1);
        Family<FairCycle> spared = Family.ofEach(List.of(0, 1), process -> {
            throw new AssertionError();
        });
        inTask(task -> {
            for (SpaceSearch opened : List.of(task.open(PAIR, "whole", true), task.open(Systems.of(PAIR), "box"))) {
                try (SpaceSearch search = opened) {
                    assertEquals(Optional.empty(), search.cycle("none", spared.withUnion(() -> none)));
                    Family<FairCycle> last = Family.ofEach(List.of(7, 8, 9), process -> process == 9 ? some : none);
                    assertEquals(
                            List.of(9),
                            search.cycle("some", last.withUnion(() -> some))
                                    .orElseThrow()
                                    .processes());
                }
            }
        });
    }

    private static Acceptance moving(StateSpace space, int digit) {
        return new Acceptance.OfDigit(space, new Mark(digit, true, Values.of(), List.of()));
    }

    private static void assertFairUnder(StateSpace space, Symmetry symmetry, List<Acceptance> marks) {
        FairCycle query = new FairCycle(Condition.ALWAYS, label -> true, marks, List.of());
        PlainGraph plain = new PlainGraph(Systems.of(space));
        inTask(task -> {
            try (SpaceSearch search = task.open(space, symmetry, "space")) {
                plain.assertFair(
                        query,
                        search.cycle("cycle", Family.of(query))
                                .orElseThrow()
                                .execution()
                                .get());
                assertEquals(plain.size().states(), search.statesSoFar());
            }
        });
    }

    private static void inTask(Consumer<Task> work) {
        try (Engine engine = Engine.open(2)) {
            engine.run(1, job -> {
                try (Task task = engine.start(String::new, null)) {
                    work.accept(task);
                }
            });
        }
    }
}
