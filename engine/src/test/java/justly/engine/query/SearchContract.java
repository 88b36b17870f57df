package justly.engine.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.engine.internal.blackbox.BlackBoxSearch;
import justly.engine.internal.family.FamilySearch;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.run.EngineResources;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.run.TransientJournal;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.internal.structured.ReducedSearch;
import justly.engine.internal.structured.UnreducedSearch;
import justly.engine.search.Mark;
import justly.engine.search.SpaceSize;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** What every search must do, whatever the kind of space, the workers, the store and the layout. */
@PropertyDefaults(tries = 40, shrinking = ShrinkingMode.OFF)
abstract class SearchContract {
    private EngineResources resources;

    private enum Kind {
        BLOCKS,
        PACKED,
        BLACK_BOX,
        QUOTIENT
    }

    protected abstract EngineResources open();

    @BeforeProperty
    void start() {
        resources = open();
    }

    @AfterProperty
    void stop() {
        resources.close();
    }

    @Property(seed = "1")
    void countsStatesAndConditions(@ForAll long seed) {
        QueryCase asked = QueryCase.of(seed);
        PlainGraph graph = new PlainGraph(Systems.of(asked.space()));
        long most = graph.states.stream()
                .mapToLong(state -> asked.conditions().stream()
                        .filter(condition -> condition.holds(state))
                        .count())
                .max()
                .orElseThrow();
        askEach(asked, (kind, search) -> {
            assertEquals(0, search.statesSoFar());
            assertEquals(most, search.mostAtOnce("most", asked.conditions()));
            SpaceSize size = search.size();
            if (kind != Kind.QUOTIENT || asked.symmetry().swaps().isEmpty()) {
                assertEquals(graph.size(), size);
                assertEquals(size, search.sizeSoFar());
                assertEquals(size.states(), search.statesSoFar());
            }
            assertTrue(size.states() <= graph.size().states());
            return most;
        });
    }

    @Property(seed = "2")
    void findsAShortestPath(@ForAll long seed) {
        QueryCase asked = QueryCase.of(seed);
        PlainGraph graph = new PlainGraph(Systems.of(asked.space()));
        Condition goal = Condition.ALWAYS.and(Condition.any(asked.conditions()));
        assertEquals(asked.opaque(), goal.tests().isEmpty());
        BitSet goals = graph.where(goal);
        askEach(asked, (kind, search) -> {
            assertEquals(!goals.isEmpty(), search.reaches("goal", goal));
            assertEquals(0, search.pathTo("start", Condition.ALWAYS).length());
            return goals.isEmpty() ? "none" : assertShortest(asked, kind, graph, goals, search.pathTo("goal", goal));
        });
    }

    @Property(seed = "3")
    void findsAFairCycleExactlyIfThereIsOne(@ForAll long seed) {
        QueryCase asked = QueryCase.of(seed);
        PlainGraph graph = new PlainGraph(Systems.of(asked.space()));
        Family<FairCycle> family = asked.cycles();
        boolean expected = members(family).anyMatch(graph::hasCycle);
        askEach(asked, (kind, search) -> {
            Optional<Finding> found = search.cycle("cycle", family);
            assertEquals(expected, found.isPresent());
            found.ifPresent(finding -> assertTrue(graph.hasCycle(family.member().apply(finding.processes()))));
            Optional<Execution> lasso = found.map(finding -> finding.execution().get());
            lasso.ifPresent(run -> graph.assertFair(family.member().apply(run.processes()), run));
            return lasso;
        });
    }

    @Property(seed = "4")
    void countsTheMostTransitionsOnAPath(@ForAll long seed) {
        QueryCase asked = QueryCase.of(seed);
        PlainGraph graph = new PlainGraph(Systems.of(asked.space()));
        Family<CountedRun> family = asked.counts();
        long most = members(family).mapToLong(graph::mostTimes).max().orElseThrow();
        askEach(asked, (kind, search) -> {
            List<Execution> runs = new ArrayList<>();
            for (long limit : new long[] {0, 2, SpaceSearch.UNBOUNDED}) {
                Optional<Finding> found = search.mostTimes("count to " + limit, family, limit);
                long times = Math.min(most, limit);
                assertEquals(times == 0 ? Optional.empty() : Optional.of(times), found.map(Finding::times));
                if (found.isPresent()) {
                    CountedRun query = family.member().apply(found.get().processes());
                    if (times != SpaceSearch.UNBOUNDED) {
                        runs.add(found.get().execution().get());
                        graph.assertCounts(query, times, runs.get(runs.size() - 1));
                    } else if (graph.staysIn(query.start(), query.labels())) {
                        graph.assertFair(
                                FamilySearch.endless(query),
                                found.get().execution().get());
                    }
                }
            }
            return runs;
        });
    }

    @Property(seed = "5")
    void findsDeadEnds(@ForAll long seed) {
        QueryCase asked = QueryCase.of(seed);
        PlainGraph graph = new PlainGraph(Systems.of(asked.space()));
        Family<DeadEnd> family = asked.deadEnds();
        boolean expected =
                members(family).anyMatch(query -> !graph.deadEnds(query).isEmpty());
        askEach(asked, (kind, search) -> {
            Optional<Finding> found = search.deadEnd("end", family);
            assertEquals(expected, found.isPresent());
            return found.map(finding -> assertShortest(
                    asked,
                    kind,
                    graph,
                    graph.deadEnds(family.member().apply(finding.processes())),
                    finding.execution().get()));
        });
    }

    @Example
    void narrowsItsLayoutForALargeDenseSpace() {
        assertEquals(new SpaceSize(1_000_000, 6_000_000), ask(RandomSpaces.counters(6, 10), null, SpaceSearch::size));
    }

    @Example
    void followsATokenRoundARingThatIsWiderThanAWord() {
        int places = 200;
        List<Move> moves = IntStream.range(0, places)
                .mapToObj(place -> Move.of(Shift.step(place, 1, 0), Shift.step((place + 1) % places, 0, 1)))
                .toList();
        List<Integer> initial =
                IntStream.range(0, places).mapToObj(place -> place == 0 ? 1 : 0).toList();
        StateSpace ring = new StateSpace(Collections.nCopies(places, 2), initial, moves);
        Acceptance lastMoves = new Acceptance.OfDigit(ring, new Mark(places - 1, true, Values.of(), List.of()));
        assertEquals(new SpaceSize(places, places), ask(ring, null, SpaceSearch::size));
        for (Condition region : List.of(Condition.ALWAYS, state -> state.length == places)) {
            Family<FairCycle> round = Family.of(new FairCycle(region, label -> true, List.of(lastMoves), List.of()));
            Execution lasso = ask(
                    ring,
                    null,
                    search -> search.cycle("round", round)
                            .orElseThrow()
                            .execution()
                            .get());
            assertEquals("[] then " + IntStream.range(0, places).boxed().toList(), lasso.toString());
        }
    }

    @Example
    void walksADigitTooLargeForALaneWithoutRecursion() {
        assertEquals(new SpaceSize(50_000, 50_000), ask(RandomSpaces.counters(1, 50_000), null, SpaceSearch::size));
    }

    private static <Q> Stream<Q> members(Family<Q> family) {
        return QueryCase.abouts(family).stream().map(family.member());
    }

    /** Only searches on sets know of costs. */
    private static Execution assertShortest(
            QueryCase asked, Kind kind, PlainGraph graph, BitSet goals, Execution path) {
        IntUnaryOperator cost = asked.opaque() || kind == Kind.BLACK_BOX || kind == Kind.QUOTIENT
                ? label -> 1
                : label -> asked.space().moves().get(label).cost();
        assertTrue(goals.get(graph.follow(path)));
        assertEquals(path.length(), path.loopStart());
        assertEquals(
                graph.distance(goals, cost),
                IntStream.range(0, path.length()).map(path::label).map(cost).sum());
        return path;
    }

    /** Asks each kind of search. What is returned must not depend on the layout. */
    private void askEach(QueryCase asked, BiFunction<Kind, SpaceSearch, Object> query) {
        Object inBlocks = ask(asked.space(), asked.blocks().get(), search -> query.apply(Kind.BLOCKS, search));
        Object packed = ask(asked.space(), DigitSplit.PACKED.words(), search -> query.apply(Kind.PACKED, search));
        assertEquals(inBlocks, packed);
        assertEquals(
                inBlocks,
                ask(asked.space(), DigitSplit.PARTITIONED.words(), search -> query.apply(Kind.PACKED, search)));
        ask(
                task -> BlackBoxSearch.of(task, Systems.of(asked.space()), "space"),
                search -> query.apply(Kind.BLACK_BOX, search));
        ask(
                task -> new ReducedSearch(task, asked.space(), asked.symmetry(), "space"),
                search -> query.apply(Kind.QUOTIENT, search));
    }

    private <T> T ask(StateSpace space, long[] layout, Function<SpaceSearch, T> query) {
        return ask(
                task -> {
                    if (layout != null) {
                        task.journal().note("space/layout", layout);
                    }
                    return new UnreducedSearch(task, space, "space", true);
                },
                query);
    }

    private <T> T ask(Function<TaskContext, SpaceSearch> open, Function<SpaceSearch, T> query) {
        return resources.workers().call(() -> {
            try (TaskContext task = resources.start(new TransientJournal(), resources.local(), null);
                    SpaceSearch search = open.apply(task)) {
                return query.apply(search);
            }
        });
    }
}
