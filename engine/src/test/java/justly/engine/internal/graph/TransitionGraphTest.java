package justly.engine.internal.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import justly.engine.internal.packed.BatchInserter;
import justly.engine.internal.packed.StateCodec;
import justly.engine.internal.packed.StripedTable;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.internal.run.EngineResources;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.internal.store.Arena;
import justly.engine.internal.work.ParallelFor;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;
import org.junit.jupiter.api.Test;

/** The stored transitions themselves. In a tiny graph most slots are free, and a wrong edge mostly leads to one of those. */
class TransitionGraphTest {
    private static final ParallelFor BACKWARDS =
            (count, task) -> IntStream.range(0, count).forEach(index -> task.accept(count - 1 - index));

    /** A path from 0 to 6, on which 3 and 4 make a cycle and 1 has a self-loop. */
    private static final StateSpace PATH = new StateSpace(
            List.of(7),
            List.of(0),
            List.of(
                    Move.of(new Shift(0, Values.of(0, 1, 2, 3, 4, 5), 1)),
                    Move.of(Shift.step(0, 4, 3)),
                    Move.of(Shift.step(0, 1, 1))));

    @Test
    void everyStateHasExactlyItsTransitions() {
        StateSpace space = RandomSpaces.counters(4, 11);
        withGraphOfAllStates(space, graph -> {
            for (int number = 0; number < graph.states.limit(); number++) {
                int[] state = stateOf(graph, number);
                assertEquals(state.length, graph.firstEdge(number + 1) - graph.firstEdge(number));
                for (int digit = 0; digit < state.length; digit++) {
                    long edge = graph.firstEdge(number) + digit;
                    Move move = space.moves().get(graph.move(edge));
                    assertEquals(Move.of(Shift.step(digit, state[digit], (state[digit] + 1) % 11)), move);
                    assertEquals(numberOf(graph, move.apply(state)), graph.label(edge) >>> Integer.SIZE);
                }
            }
        });
    }

    @Test
    void anEdgeThatIsNotAllowedLeadsNowhere() {
        withGraphOfAllStates(PATH, graph -> {
            TrackedGraph still = new TrackedGraph(graph, 0, 3, followed -> new BitSet());
            long node = numberOf(graph, 0);

            assertEquals(TrackedGraph.NONE, still.next(node, still.firstEdge(node)));
        });
    }

    @Test
    void trimmingStopsAtTheFirstCycle() {
        assertEquals(List.of(0, 1, 2), trimmed(PATH));
    }

    /** More nodes come free together than are removed at once. All lead to the cycle of the last two. */
    @Test
    void trimmingManyNodesLeavesTheCycleBehindThem() {
        int cycle = 300;
        List<Move> moves = new ArrayList<>();
        for (int value = 0; value < cycle; value++) {
            moves.add(Move.of(Shift.step(0, value, cycle)));
        }
        moves.addAll(List.of(Move.of(Shift.step(0, cycle, cycle + 1)), Move.of(Shift.step(0, cycle + 1, cycle))));

        assertEquals(
                IntStream.range(0, cycle).boxed().toList(),
                trimmed(new StateSpace(List.of(cycle + 2), List.of(0), moves)));
    }

    /** The values that are trimmed from a space of one digit. */
    private static List<Integer> trimmed(StateSpace space) {
        List<Integer> alone = new ArrayList<>();
        withGraphOfAllStates(space, graph -> {
            BitSet all = new MoveNumbers(space.moves()).of(space.moves());
            TrackedGraph tracked = new TrackedGraph(graph, 0, space.moves().size(), followed -> all);
            MarkBits bits = new MarkBits(0);
            MarkTable[] marks = {new MarkTable(graph.codec, new MoveNumbers(space.moves()), List.of(), bits)};
            Move anywhere = Move.of(Shift.test(0, Values.where(space.radix(0), value -> true)));
            try (TopologicalTrim trim = new TopologicalTrim(tracked, bits, marks, BACKWARDS)) {
                trim.count(tracked.conditions(followed -> List.of(anywhere)));
                trim.peel();
                IntStream.range(0, space.radix(0))
                        .filter(value -> trim.isAlone(numberOf(graph, value)))
                        .forEach(alone::add);
            }
        });
        return alone;
    }

    private static int numberOf(TransitionGraph graph, int... state) {
        return graph.states.numberOf(graph.codec.pack(state), 0);
    }

    /** A free slot has no digits. */
    private static int[] stateOf(TransitionGraph graph, int number) {
        long[] words = new long[graph.codec.width()];
        int[] state = new int[graph.codec.digits()];
        if (!graph.states.read(number, words)) {
            return new int[0];
        }
        graph.codec.unpack(words, 0, state);
        return state;
    }

    /** The tasks run backwards, so one that writes past its own edges spoils those of the next. */
    private static void withGraphOfAllStates(StateSpace space, Consumer<TransitionGraph> check) {
        StateCodec codec = new StateCodec(space.radices());
        try (EngineResources resources = new EngineResources(1, null, null);
                Arena arena = resources.store().openArena();
                StripedTable table = new StripedTable(arena, codec.width())) {
            BatchInserter inserter = new BatchInserter(codec.width());
            int[] state = new int[space.digits()];
            while (inserter.addNow(codec.pack(state), 0, table)) {
                for (int digit = 0; digit < state.length && ++state[digit] == space.radix(digit); digit++) {
                    state[digit] = 0;
                }
            }
            check.accept(new TransitionGraph(
                    arena, codec, table.index(), new SuccessorTable(codec, space.moves()), null, BACKWARDS));
        }
    }
}
