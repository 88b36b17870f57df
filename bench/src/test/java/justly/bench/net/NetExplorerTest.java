package justly.bench.net;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import justly.engine.Engine;
import justly.engine.search.SpaceSize;
import org.junit.jupiter.api.Test;

class NetExplorerTest {
    @Test
    void randomNetsHaveTheCountsOfAPlainSearch() {
        long states = 0;
        try (Engine engine = Engine.open(2)) {
            for (int seed = 0; seed < 50; seed++) {
                Net net = randomNet(new SplittableRandom(seed));
                SpaceSize expected = plainSearch(net);
                assertEquals(expected, NetExplorer.explore(engine, net).size(), "seed " + seed);
                states += expected.states();
            }
        }
        assertTrue(states > 5_000, "the nets have " + states + " states in all");
    }

    /** No random walk gets to the top of the ladder, where the tokens are many and two places of a group meet. */
    @Test
    void markingsThatTheSampleMissesAreFound() {
        int rungs = 12;
        int falls = 5;
        List<Net.Transition> transitions = new ArrayList<>();
        for (int rung = 0; rung < rungs; rung++) {
            transitions.addAll(
                    Collections.nCopies(falls, transition(new Net.Arc(rung, 1, 0), new Net.Arc(rungs + 1, 0, 1))));
            transitions.add(transition(new Net.Arc(rung, 1, 0), new Net.Arc(rung + 1, 0, 1)));
        }
        transitions.add(
                transition(new Net.Arc(rungs, 1, 0), new Net.Arc(rungs + 1, 0, 2), new Net.Arc(rungs + 2, 0, 5)));
        transitions.add(transition(new Net.Arc(rungs + 2, 2, 0)));
        Net net = net(IntStream.range(0, rungs + 3).map(place -> place == 0 ? 1 : 0), transitions);
        assertEquals(0, new MarkingSample(net).bound(rungs + 2));
        try (Engine engine = Engine.open(1)) {
            assertEquals(
                    new SpaceSize(rungs + 5, (1 + falls) * rungs + 3),
                    NetExplorer.explore(engine, net).size());
        }
    }

    @Test
    void theLocationsOfAProcessShareADigit() {
        List<Net.Transition> ring = IntStream.range(0, 5)
                .mapToObj(place -> transition(new Net.Arc(place, 1, 0), new Net.Arc((place + 1) % 5, 0, 1)))
                .toList();
        Net net = net(IntStream.of(1, 0, 0, 0, 0), ring);
        assertEquals(List.of(new PlaceGroup(List.of(0, 1, 2, 3, 4), 1)), PlaceGrouping.of(net, new MarkingSample(net)));
    }

    @Test
    void anUnboundedPlaceIsNamed() {
        Net net = net(
                IntStream.of(1, 0, 0),
                List.of(
                        transition(new Net.Arc(0, 1, 0), new Net.Arc(1, 0, 1)),
                        transition(new Net.Arc(1, 1, 0), new Net.Arc(0, 0, 1), new Net.Arc(2, 0, 1))));
        try (Engine engine = Engine.open(1)) {
            assertEquals(
                    "place 'p2' is unbounded, so there are infinitely many markings",
                    assertThrows(NetException.class, () -> NetExplorer.explore(engine, net))
                            .getMessage());
        }
    }

    private static Net.Transition transition(Net.Arc... arcs) {
        return new Net.Transition(List.of(arcs));
    }

    private static Net net(IntStream tokens, List<Net.Transition> transitions) {
        List<Net.Place> places = new ArrayList<>();
        tokens.forEach(count -> places.add(new Net.Place("p" + places.size(), count)));
        return new Net(places, transitions);
    }

    /** Bounded, since each place has a worth, and no transition adds to the worth of the marking. */
    private static Net randomNet(SplittableRandom random) {
        int places = 2 + random.nextInt(7);
        int[] worth = random.ints(places, 1, random.nextBoolean() ? 2 : 4).toArray();
        List<Net.Transition> transitions = new ArrayList<>();
        for (int count = random.nextInt(40); transitions.size() < count; ) {
            List<Net.Arc> arcs = IntStream.range(0, places)
                    .filter(place -> random.nextInt(places) < 2)
                    .mapToObj(place -> new Net.Arc(place, random.nextInt(5) / 2, random.nextInt(5) / 2))
                    .toList();
            int gain = arcs.stream()
                    .mapToInt(arc -> worth[arc.place()] * arc.effect())
                    .sum();
            if (gain == 0 || (gain < 0 && random.nextInt(8) == 0)) {
                transitions.add(new Net.Transition(arcs));
            }
        }
        return net(random.ints(places, 0, 2 + random.nextInt(5)), transitions);
    }

    private static SpaceSize plainSearch(Net net) {
        Queue<int[]> queue = new ArrayDeque<>(List.of(net.initialMarking()));
        Set<String> seen = new HashSet<>(Set.of(Arrays.toString(net.initialMarking())));
        long firings = 0;
        for (int[] marking = queue.poll(); marking != null; marking = queue.poll()) {
            for (Net.Transition transition : net.transitions()) {
                if (transition.isEnabled(marking)) {
                    firings++;
                    int[] next = marking.clone();
                    transition.fire(next);
                    if (seen.add(Arrays.toString(next))) {
                        queue.add(next);
                    }
                }
            }
        }
        return new SpaceSize(seen.size(), firings);
    }
}
