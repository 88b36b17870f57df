package justly.engine.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import justly.engine.Engine;
import justly.engine.Task;
import justly.engine.space.TransitionSystem;
import org.junit.jupiter.api.Test;

/** Fair cycles of black boxes, against a checker that never decomposes a component. */
class StreettPairsTest {
    private static final int GRAPHS = 10_000;
    private static final int LABELS = 10;

    @Test
    void agreesWithThePlainCheckerOnRandomGraphs() {
        try (Engine engine = Engine.open(1)) {
            engine.run(1, job -> {
                try (Task task = engine.start(String::new, null)) {
                    compareAll(task);
                }
            });
        }
    }

    /** Losing the edge with label 0 leaves the request 1 without its response, and so on, round after round. */
    @Test
    void decomposesOnceForEachPair() {
        List<StreettPair> pairs = Stream.of(0, 1, 2, 3)
                .map(request -> new StreettPair(label -> label == request, label -> label == request - 1))
                .toList();
        FairCycle query = new FairCycle(Condition.ALWAYS, label -> true, List.of(), pairs);
        try (Engine engine = Engine.open(1)) {
            assertEquals(Optional.empty(), lasso(engine, loops(4), query));
            assertEquals(
                    "[] then [4]", lasso(engine, loops(5), query).orElseThrow().toString());
        }
    }

    @Test
    void takesMoreMarksThanAWordHasBits() {
        List<Acceptance> marks = new ArrayList<>();
        for (int mark = 0; mark < 100; mark++) {
            int own = mark;
            marks.add(new Acceptance.OfLabels(label -> label == own));
        }
        FairCycle query = new FairCycle(Condition.ALWAYS, label -> true, marks, List.of());
        try (Engine engine = Engine.open(1)) {
            assertEquals(Optional.empty(), lasso(engine, loops(99), query));
            assertEquals(100, lasso(engine, loops(100), query).orElseThrow().length());
        }
    }

    private static void compareAll(Task task) {
        int fair = 0;
        int onlyWithoutPairs = 0;
        for (int seed = 0; seed < GRAPHS; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            TransitionSystem system = graph(random);
            FairCycle query = query(random);
            PlainGraph plain = new PlainGraph(system);
            try (SpaceSearch search = task.open(system, "graph " + seed)) {
                Optional<Finding> found = search.cycle("cycle", Family.of(query));
                assertEquals(plain.hasCycle(query), found.isPresent(), "seed " + seed);
                if (found.isPresent()) {
                    plain.assertFair(query, found.get().execution().get());
                    fair++;
                } else if (plain.hasCycle(new FairCycle(query.region(), query.labels(), query.marks(), List.of()))) {
                    onlyWithoutPairs++;
                }
            }
        }
        assertTrue(fair > GRAPHS / 5 && onlyWithoutPairs > GRAPHS / 20, fair + " and " + onlyWithoutPairs);
    }

    private static Optional<Execution> lasso(Engine engine, TransitionSystem system, FairCycle query) {
        return engine.search(
                system,
                search -> search.cycle("cycle", Family.of(query))
                        .map(found -> found.execution().get()));
    }

    private static TransitionSystem loops(int count) {
        return Systems.of(List.of(new long[0]), 0, (state, out) -> {
            for (int label = 0; label < count; label++) {
                out.add(state, label);
            }
        });
    }

    /** A node is that many zeros. */
    private static TransitionSystem graph(Random random) {
        int nodes = 1 + random.nextInt(12);
        List<int[]> edges = Stream.generate(
                        () -> new int[] {random.nextInt(nodes), random.nextInt(LABELS), random.nextInt(nodes)})
                .limit(nodes + random.nextInt(2 * nodes + 1))
                .toList();
        List<long[]> initial = Stream.generate(() -> new long[random.nextInt(nodes)])
                .limit(1 + random.nextInt(3))
                .toList();
        return Systems.of(
                initial,
                0,
                (state, out) -> edges.stream()
                        .filter(edge -> edge[0] == state.length)
                        .forEach(edge -> out.add(new long[edge[2]], edge[1])));
    }

    private static FairCycle query(Random random) {
        IntPredicate region = some(random, 0.95);
        List<Acceptance> marks = Stream.generate(() -> {
                    IntPredicate resting = some(random, 0.05);
                    return Acceptance.of(state -> resting.test(state.length), some(random, 0.4));
                })
                .limit(random.nextInt(3))
                .toList();
        List<StreettPair> pairs = Stream.generate(() -> new StreettPair(some(random, 0.3), some(random, 0.2)))
                .limit(random.nextInt(6))
                .toList();
        return new FairCycle(state -> region.test(state.length), some(random, 0.95), marks, pairs);
    }

    private static IntPredicate some(Random random, double share) {
        double[] draws = random.doubles(16).toArray();
        return number -> draws[number] < share;
    }
}
