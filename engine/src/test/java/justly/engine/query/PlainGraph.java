package justly.engine.query;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import justly.engine.search.SpaceSize;
import justly.engine.space.TransitionSystem;

/** A stored graph, numbered breadth first, that answers every query by its definition and checks executions. */
final class PlainGraph {
    record Edge(int source, int label, int target) {}

    final List<long[]> states = new ArrayList<>();
    final List<List<Edge>> edgesFrom = new ArrayList<>();
    private final List<List<Edge>> edgesTo = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final int initial;

    PlainGraph(TransitionSystem system) {
        system.initial().forEach(this::number);
        initial = states.size();
        for (int state = 0; state < states.size(); state++) {
            int source = state;
            system.expander().successors(states.get(state).clone(), (words, length, label) -> {
                Edge edge = new Edge(source, label, number(Arrays.copyOf(words, length)));
                edgesFrom.get(source).add(edge);
                edgesTo.get(edge.target).add(edge);
            });
        }
    }

    SpaceSize size() {
        return new SpaceSize(
                states.size(), edgesFrom.stream().mapToLong(List::size).sum());
    }

    BitSet where(Condition condition) {
        BitSet found = new BitSet();
        IntStream.range(0, states.size())
                .filter(state -> condition.holds(states.get(state)))
                .forEach(found::set);
        return found;
    }

    boolean staysIn(Condition region, IntPredicate labels) {
        return closure(where(region), edge -> labels.test(edge.label), true).equals(where(region));
    }

    BitSet deadEnds(DeadEnd query) {
        BitSet ends = where(query.from());
        ends.andNot(closure(where(query.goal()), edge -> query.labels().test(edge.label), false));
        return ends;
    }

    /** The least cost of a path to one of some states, by Bellman and Ford. */
    long distance(BitSet goals, IntUnaryOperator cost) {
        long[] distances = new long[states.size()];
        Arrays.fill(distances, initial, distances.length, Integer.MAX_VALUE);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (List<Edge> edges : edgesFrom) {
                for (Edge edge : edges) {
                    long through = distances[edge.source] + cost.applyAsInt(edge.label);
                    changed |= through < distances[edge.target];
                    distances[edge.target] = Math.min(distances[edge.target], through);
                }
            }
        }
        return goals.stream().mapToLong(goal -> distances[goal]).min().orElseThrow();
    }

    /** A fair cycle takes no request of some of the pairs, and a response of each other one. Every such choice is tried. */
    boolean hasCycle(FairCycle query) {
        BitSet region = where(query.region());
        for (int choice = 0; choice < 1 << query.pairs().size(); choice++) {
            IntPredicate labels = query.labels();
            List<Acceptance> marks = new ArrayList<>(query.marks());
            for (int pair = 0; pair < query.pairs().size(); pair++) {
                if ((choice >> pair & 1) == 0) {
                    labels = labels.and(query.pairs().get(pair).request().negate());
                } else {
                    marks.add(new Acceptance.OfLabels(query.pairs().get(pair).response()));
                }
            }
            if (hasCycle(region, labels, marks)) {
                return true;
            }
        }
        return false;
    }

    long mostTimes(CountedRun query) {
        Predicate<Edge> allowed = edge -> query.labels().test(edge.label);
        BitSet reached = closure(where(query.start()), allowed, true);
        for (long times = 0; ; times++) {
            BitSet next = new BitSet();
            reached.stream()
                    .boxed()
                    .flatMap(state -> edgesFrom.get(state).stream())
                    .filter(allowed.and(edge -> query.counted().test(edge.label)))
                    .forEach(edge -> next.set(edge.target));
            BitSet closed = closure(next, allowed, true);
            if (next.isEmpty() || closed.equals(reached)) {
                return next.isEmpty() ? times : SpaceSearch.UNBOUNDED;
            }
            reached = closed;
        }
    }

    /** Checks that an execution is a path from an initial state, and returns its last state. */
    int follow(Execution run) {
        int state = numbers.get(Arrays.toString(run.state(0)));
        assertTrue(state < initial, "it starts at an initial state");
        for (int step = 0; step < run.length(); step++) {
            int next = numbers.get(Arrays.toString(run.state(step + 1)));
            assertTrue(
                    edgesFrom.get(state).contains(new Edge(state, run.label(step), next)), "each step is a transition");
            state = next;
        }
        return state;
    }

    void assertFair(FairCycle query, Execution run) {
        follow(run);
        assertArrayEquals(run.state(run.loopStart()), run.state(run.length()));
        assertTrue(query.region().holds(run.state(run.length())));
        assertFalse(inLoop(run, step -> !query.region().holds(run.state(step))));
        assertFalse(inLoop(run, step -> !query.labels().test(run.label(step))));
        for (Acceptance mark : query.marks()) {
            assertTrue(mark.restsAt(run.state(run.length()))
                    || inLoop(
                            run, step -> mark.restsAt(run.state(step)) || mark.isOn(run.state(step), run.label(step))));
        }
        for (StreettPair pair : query.pairs()) {
            assertTrue(!inLoop(run, step -> pair.request().test(run.label(step)))
                    || inLoop(run, step -> pair.response().test(run.label(step))));
        }
    }

    /** Some suffix of the path starts as the query says, keeps to its labels, and has so many counted ones. */
    void assertCounts(CountedRun query, long times, Execution run) {
        follow(run);
        assertTrue(query.counted().test(run.label(run.length() - 1)));
        assertTrue(IntStream.range(0, run.length())
                .anyMatch(start -> query.start().holds(run.state(start))
                        && IntStream.range(start, run.length()).map(run::label).allMatch(query.labels())
                        && IntStream.range(start, run.length())
                                        .map(run::label)
                                        .filter(query.counted())
                                        .count()
                                >= times));
    }

    private static boolean inLoop(Execution run, IntPredicate step) {
        return IntStream.range(run.loopStart(), run.length()).anyMatch(step);
    }

    private boolean hasCycle(BitSet region, IntPredicate labels, List<Acceptance> marks) {
        BitSet left = (BitSet) region.clone();
        Predicate<Edge> allowed = edge -> labels.test(edge.label) && left.get(edge.source) && left.get(edge.target);
        while (!left.isEmpty()) {
            BitSet pivot = new BitSet();
            pivot.set(left.length() - 1);
            BitSet component = closure(pivot, allowed, true);
            component.and(closure(pivot, allowed.and(edge -> component.get(edge.source)), false));
            if (marks.stream()
                    .allMatch(mark -> component.stream()
                            .anyMatch(state -> mark.restsAt(states.get(state))
                                    || edgesFrom.get(state).stream()
                                            .anyMatch(edge -> allowed.test(edge)
                                                    && component.get(edge.target)
                                                    && mark.isOn(states.get(state), edge.label))))) {
                return true;
            }
            left.andNot(component);
        }
        return false;
    }

    private BitSet closure(BitSet start, Predicate<Edge> allowed, boolean forward) {
        BitSet found = (BitSet) start.clone();
        List<Integer> queue = new ArrayList<>(start.stream().boxed().toList());
        for (int next = 0; next < queue.size(); next++) {
            for (Edge edge : (forward ? edgesFrom : edgesTo).get(queue.get(next))) {
                int other = forward ? edge.target : edge.source;
                if (!found.get(other) && allowed.test(edge)) {
                    found.set(other);
                    queue.add(other);
                }
            }
        }
        return found;
    }

    private int number(long[] state) {
        return numbers.computeIfAbsent(Arrays.toString(state), key -> {
            states.add(state);
            edgesFrom.add(new ArrayList<>());
            edgesTo.add(new ArrayList<>());
            return states.size() - 1;
        });
    }
}
