package justly.engine.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.engine.Engine;
import justly.engine.Task;
import justly.engine.search.CycleQuery;
import justly.engine.search.Lasso;
import justly.engine.search.Mark;
import justly.engine.search.SymmetricSearch;
import justly.engine.search.Witness;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Symmetry;
import justly.engine.space.Values;
import org.junit.jupiter.api.Test;

/** A search on a quotient must answer as one on the real space, with real paths. */
class QuotientSearchTest {
    /** Mutation testing sets fewer. */
    private static final int SPACES = Integer.getInteger("justly.spaces", 150);

    @Test
    void storesFewerStatesAndFindsTheSameConditions() {
        new Random(1).longs(SPACES).forEach(QuotientSearchTest::compareConditions);
    }

    @Test
    void findsAFairCycleExactlyIfSomeProcessHasOne() {
        new Random(2).longs(4L * SPACES).forEach(QuotientSearchTest::compareCycles);
    }

    /**
     * Two processes, of which the one at 1 must hand over to one at 0. Its place moves for ever and the other place never
     * does, but the real processes take turns.
     */
    @Test
    void findsAFairCycleThatLooksUnfairInTheQuotient() {
        StateSpace space = new StateSpace(
                List.of(2, 2),
                List.of(1, 0),
                List.of(
                        Move.of(Shift.step(0, 1, 0), Shift.step(1, 0, 1)),
                        Move.of(Shift.step(1, 1, 0), Shift.step(0, 0, 1))));
        CycleQuery query = everyoneMoves(space);
        Witness witness = ask(space, 2, search -> {
            assertEquals(1, search.size().states());
            return search.cycle("cycle", victim -> query).orElseThrow();
        });
        assertEquals(space.moves(), witness.path().loop());
    }

    /**
     * One process stands still at 1 while the other goes between 0 and 2. In one numbering of the values or another, the
     * mover sorts now before it and now after it, so that both places move.
     */
    @Test
    void rejectsAnUnfairCycleThatLooksFairInTheQuotient() {
        for (int still = 0; still < 3; still++) {
            int low = still == 0 ? 1 : 0;
            int high = still == 2 ? 1 : 2;
            List<Move> moves = new ArrayList<>();
            for (int process = 0; process < 2; process++) {
                moves.add(Move.of(Shift.step(process, low, high)));
                moves.add(Move.of(Shift.step(process, high, low)));
            }
            StateSpace space = new StateSpace(List.of(3, 3), List.of(still, low), moves);
            assertEquals(
                    Optional.empty(), ask(space, 2, search -> search.cycle("cycle", victim -> everyoneMoves(space))));
        }
    }

    /** The way from 0 to the goal is searched first, unless the dead end's value gives it the earlier slot. */
    @Test
    void aDeadEndOwesNothingToABranchThatWasSearchedBeforeIt() {
        for (int end = 3; end < 12; end++) {
            List<Move> from = List.of(Move.of(Shift.test(0, Values.of(0, end))));
            List<Move> goal = List.of(Move.of(Shift.test(0, Values.of(2))));
            List<Move> moves =
                    List.of(Move.of(Shift.step(0, 0, 1)), Move.of(Shift.step(0, 1, 2)), Move.of(Shift.step(0, 0, end)));

            Optional<Witness> found = ask(
                    new StateSpace(List.of(12), List.of(0), moves),
                    1,
                    search -> search.deadEnd("end", process -> from, process -> goal));

            assertEquals(
                    Optional.of(List.of(moves.get(2))),
                    found.map(witness -> witness.path().prefix()));
        }
    }

    @Test
    void dropsAGuessThatDoesNotKeepTheMoves() {
        Move first = Move.of(Shift.step(0, 0, 1));
        for (Move second : List.of(
                Move.of(Shift.step(1, 1, 0)),
                new Move(List.of(Shift.step(1, 0, 1)), 2),
                Move.of(Shift.step(1, 0, 1), Shift.test(0, Values.of(0))))) {
            StateSpace space = new StateSpace(List.of(2, 2), List.of(0, 0), List.of(first, second));
            assertEquals(
                    List.of(),
                    Symmetry.verified(space, 2, SymmetricSpaces.swaps(space, 2)).swaps());
        }
        StateSpace alike = new StateSpace(List.of(2, 2), List.of(0, 0), List.of(first, Move.of(Shift.step(1, 0, 1))));
        assertEquals(
                1,
                Symmetry.verified(alike, 2, SymmetricSpaces.swaps(alike, 2))
                        .swaps()
                        .size());
        assertEquals(
                List.of(),
                Symmetry.verified(alike, 1, SymmetricSpaces.swaps(alike, 2)).swaps());
    }

    private static void compareConditions(long seed) {
        SymmetricSpaces random = new SymmetricSpaces(seed);
        NaiveGraph graph = new NaiveGraph(random.space);
        IntFunction<List<Move>> condition = random.condition();
        List<Move> tests = IntStream.range(0, random.processes)
                .mapToObj(condition)
                .flatMap(List::stream)
                .toList();
        assertEquals(random.processes - 1, random.symmetry().swaps().size());
        Set<List<Integer>> orbits = graph.distances.keySet().stream()
                .map(state -> orbit(state, random.processes))
                .collect(Collectors.toSet());
        ask(random, search -> {
            assertEquals(!graph.where(tests).isEmpty(), search.reaches("goal", tests));
            if (search.reaches("goal", tests)) {
                assertTrue(graph.where(tests)
                        .contains(NaiveGraph.after(
                                random.space.initial(),
                                search.pathTo("goal", tests).prefix())));
            }
            assertEquals(
                    graph.distances.keySet().stream()
                            .mapToLong(state -> tests.stream()
                                    .filter(test -> test.isEnabled(digits(state)))
                                    .count())
                            .max()
                            .orElseThrow(),
                    search.mostAtOnce("most", tests));
            assertEquals(orbits.size(), search.size().states());
            return 0;
        });
    }

    private static void compareCycles(long seed) {
        SymmetricSpaces random = new SymmetricSpaces(seed);
        NaiveGraph graph = new NaiveGraph(random.space);
        IntFunction<CycleQuery> queries = random.cycleQueries();
        Optional<Witness> found = ask(random, search -> search.cycle("cycle", queries));
        assertEquals(
                IntStream.range(0, random.processes).anyMatch(victim -> graph.hasCycle(queries.apply(victim))),
                found.isPresent());
        found.ifPresent(witness ->
                assertFair(random.space, queries.apply(witness.processes().get(0)), witness.path()));
    }

    private static CycleQuery everyoneMoves(StateSpace space) {
        return new CycleQuery(
                List.of(Move.of(Shift.test(0, Values.where(space.radix(0), value -> true)))),
                space.moves(),
                List.of(new Mark(0, true, Values.of(), List.of()), new Mark(1, true, Values.of(), List.of())));
    }

    private static void assertFair(StateSpace space, CycleQuery query, Lasso lasso) {
        List<Integer> entry = NaiveGraph.after(space.initial(), lasso.prefix());
        assertTrue(query.region().get(0).isEnabled(digits(entry)));
        assertTrue(query.moves().containsAll(lasso.loop()));
        assertEquals(entry, NaiveGraph.after(entry, lasso.loop()));
        assertEquals(Set.copyOf(query.marks()), NaiveGraph.collected(query, entry, lasso.loop()));
    }

    /** The sorted values of the processes, that of the one whose id is held, and the plain digit. */
    private static List<Integer> orbit(List<Integer> state, int processes) {
        int held = state.get(processes);
        return Stream.concat(
                        state.stream().limit(processes).sorted(),
                        Stream.of(held == processes ? -1 : state.get(held), state.get(processes + 1)))
                .toList();
    }

    private static int[] digits(List<Integer> state) {
        return state.stream().mapToInt(Integer::intValue).toArray();
    }

    private static <T> T ask(SymmetricSpaces random, Function<SymmetricSearch, T> query) {
        return ask(random.space, random.processes, query);
    }

    static <T> T ask(StateSpace space, int processes, Function<SymmetricSearch, T> query) {
        return ask(space, Symmetry.verified(space, processes, SymmetricSpaces.swaps(space, processes)), query);
    }

    static <T> T ask(StateSpace space, Symmetry symmetry, Function<SymmetricSearch, T> query) {
        try (Engine engine = Engine.open(1)) {
            return engine.call(() -> {
                try (Task task = engine.start(String::new, null);
                        SymmetricSearch search = task.symmetricSearch(space, symmetry, "space")) {
                    return query.apply(search);
                }
            });
        }
    }
}
