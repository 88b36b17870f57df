package justly.internal.probes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import justly.internal.proof.SizeEstimate;

/**
 * The sets of threads to try before all of them together. A violation with the others idle is a violation, since they
 * may stay in their non-critical sections. Finding none proves nothing, so no verdict depends on the choice. A
 * run that may end at its first violation can, though, meet a fault sooner or later.
 */
final class ProbeRounds {
    /** A sample of up to this many threads is always tried. Larger sets must leave as many idle. */
    private static final int SMALL = SizeEstimate.FEW_THREADS;

    /** Setting up a space takes about as long as searching this many states. */
    private static final double SETUP_STATES = 5_000;

    /** The probes of one size may be expected to take this share of the time of the whole space. */
    private static final double SHARE = 0.25;

    /** Probes of one size that together cost this many states take about a second. */
    private static final double CHEAP_STATES = 5_000_000;

    /**
     * The smaller share for probes that are not cheap. A large space may be searched ten times as fast for each state,
     * and is often smaller than expected, since growth slows down.
     */
    private static final double COSTLY_SHARE = 0.01;

    /**
     * Some sets of one size.
     *
     * @param cost the states that they are expected to take
     * @param sample whether they are the first of their size
     */
    record Round(int size, boolean sample, double cost) {}

    private final int threads;
    private final ThreadSets sets;

    private final SizeEstimate sizes;

    /** The least size whose sample, and the least whose other sets, have not been tried. */
    private int nextSample = 2;

    private int nextRest = 2;

    ProbeRounds(ThreadSets sets, SizeEstimate sizes) {
        this.threads = sets.threads();
        this.sets = sets;
        this.sizes = sizes;
    }

    /** The next of the rounds that are always tried. */
    Optional<Round> nextSmall() {
        return nextSample <= SMALL ? next() : Optional.empty();
    }

    /** The cheapest round that is still worth trying. */
    Optional<Round> next() {
        if (nextSample <= SMALL) {
            return nextSample < threads ? Optional.of(new Round(nextSample, true, smallCost())) : Optional.empty();
        }
        List<Round> rounds = new ArrayList<>();
        if (nextSample <= threads - SMALL && sizes.hasMeasured(nextSample - 1)) {
            rounds.add(new Round(
                    nextSample, true, sets.sampleCount(nextSample) * (sizes.expected(nextSample) + SETUP_STATES)));
        }
        if (nextRest < nextSample && sets.restCount(nextRest) > 0 && sizes.hasMeasured(nextRest)) {
            rounds.add(
                    new Round(nextRest, false, sets.restCount(nextRest) * (sizes.expected(nextRest) + SETUP_STATES)));
        }
        // Where each further thread adds little, the many sets together would be larger than the whole.
        return rounds.stream()
                .filter(round ->
                        round.cost() <= sizes.expectedWhole() * (round.cost() <= CHEAP_STATES ? SHARE : COSTLY_SHARE))
                .min(Comparator.comparingDouble(Round::cost));
    }

    /** A round that is always tried counts as free, unless it is so large that a proof may be the quicker. */
    private double smallCost() {
        double cost = nextSample == SMALL ? sets.sampleCount(SMALL) * sizes.expectedFromPairs(SMALL) : 0;
        return cost > CHEAP_STATES ? cost : 0;
    }

    Iterable<List<Integer>> setsOf(Round round) {
        return round.sample() ? sets.sample(round.size()) : sets.rest(round.size());
    }

    /** Counts the {@link #next} round as tried. */
    void pass(Round round) {
        nextSample += round.sample() ? 1 : 0;
        nextRest += round.sample() ? 0 : 1;
    }
}
