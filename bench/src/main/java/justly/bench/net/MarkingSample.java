package justly.bench.net;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** What some runs of a net have shown of its markings. An encoding is guessed from it, and no count depends on it. */
final class MarkingSample {
    private static final int WALKS = 20;
    private static final int STEPS = 2_000;

    private final Net net;
    private final SplittableRandom random = new SplittableRandom(0);
    private final int[] bounds;
    private final long[] firings;

    /** For each place, those that were marked when it got a token. */
    private final List<BitSet> beside;

    MarkingSample(Net net) {
        this.net = net;
        bounds = net.initialMarking();
        firings = new long[net.transitions().size()];
        beside = Stream.generate(BitSet::new).limit(bounds.length).toList();
        walkAfter(new int[0]);
    }

    /**
     * Takes in a run from the initial marking, and random walks from where it ends.
     *
     * @throws NetException if a place turns out to be unbounded, or to pass the limit
     */
    void walkAfter(int[] transitions) {
        Run start = new Run(net.initialMarking());
        Arrays.stream(transitions).forEach(start::fire);
        for (int walk = 0; walk < WALKS; walk++) {
            new Run(start.marking.clone()).walk();
        }
    }

    /** At least the most tokens seen in a place. It about doubles when it is passed, so that few guesses are too low. */
    int bound(int place) {
        return bounds[place];
    }

    long firings(int transition) {
        return firings[transition];
    }

    boolean wereTogether(int place, int other) {
        return beside.get(place).get(other) || beside.get(other).get(place);
    }

    private final class Run {
        private final int[] marking;
        private final BitSet marked = new BitSet();

        /** The marking at the last step whose number is a power of two, as in Brent's search for cycles. */
        private int[] earlier;

        private int steps;

        Run(int[] marking) {
            this.marking = marking;
            earlier = marking.clone();
            for (int place = 0; place < marking.length; place++) {
                marked.set(place, marking[place] > 0);
            }
            marked.stream().forEach(place -> beside.get(place).or(marked));
        }

        /** Of two enabled transitions it takes the one that has fired less, so that rare ones are seen. */
        void walk() {
            for (int one = anyEnabled(); one >= 0 && steps < STEPS; one = anyEnabled()) {
                int other = anyEnabled();
                fire(firings[one] <= firings[other] ? one : other);
            }
        }

        private int anyEnabled() {
            int from = firings.length == 0 ? 0 : random.nextInt(firings.length);
            for (int offset = 0; offset < firings.length; offset++) {
                int transition = (from + offset) % firings.length;
                if (net.transitions().get(transition).isEnabled(marking)) {
                    return transition;
                }
            }
            return -1;
        }

        void fire(int transition) {
            List<Net.Arc> arcs = net.transitions().get(transition).arcs();
            net.transitions().get(transition).fire(marking);
            firings[transition]++;
            arcs.forEach(arc -> marked.set(arc.place(), marking[arc.place()] > 0));
            for (Net.Arc arc : arcs) {
                if (arc.effect() > 0) {
                    note(arc.place());
                }
            }
            if (Integer.bitCount(++steps) == 1) {
                earlier = marking.clone();
            }
        }

        private void note(int place) {
            beside.get(place).or(marked);
            if (marking[place] <= bounds[place]) {
                return;
            }
            String name = "place '" + net.places().get(place).id() + "'";
            if (marking[place] > earlier[place] && covers(earlier)) {
                throw new NetException(name + " is unbounded, so there are infinitely many markings");
            } else if (marking[place] > Net.MOST_TOKENS) {
                throw new NetException(name + " gets more than " + Net.MOST_TOKENS + " tokens");
            }
            bounds[place] = Math.min(Net.MOST_TOKENS, 2 * Integer.highestOneBit(marking[place]) - 1);
        }

        /** The steps from a marking to one that covers it can be taken again and again (Karp and Miller). */
        private boolean covers(int[] other) {
            for (int place = 0; place < marking.length; place++) {
                if (marking[place] < other[place]) {
                    return false;
                }
            }
            return true;
        }
    }
}
