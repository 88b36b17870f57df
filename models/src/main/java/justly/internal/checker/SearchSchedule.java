package justly.internal.checker;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import justly.engine.Task;
import justly.internal.proof.Prover;
import justly.internal.proof.SizeEstimate;

/**
 * The order of the work on one question. What is cheap comes first, so that a run that meets a limit has decided the most.
 *
 * <p>A step may take far longer than was expected. So under a time limit the work goes in turns. Each lets in costlier
 * steps. A step that outlasts its slice of time is put off to the next turn, in which slices are twice as long. It then
 * counts as costing the time that it has had, so that cheaper steps get by, and hopeless ones do not take as much as it does.
 */
final class SearchSchedule {
    /** A stronger memory goes first only if it is this much cheaper, since it may inherit from the weaker ones. */
    private static final double HEAD_START = 10;

    private static final Duration FIRST_SLICE = Duration.ofMillis(500);

    /** Large spaces are searched faster for each state than small ones, and are often smaller than expected. */
    private static final double GROWTH_OF_COST = 4;

    /** Slices stop doubling long before their nanoseconds would overflow. */
    private static final int MOST_DOUBLINGS = 30;

    private static final int IDLE_TURNS_TO_HALVE = 3;
    private static final int MOST_HALVINGS = 3;

    private static final double STATES_IN_A_MILLISECOND = 2_000;

    /** A step that was to cost nothing, and outlasts its slice, bodes ill. Its question is charged so many slices more. */
    private static final int MISJUDGED = 3;

    private record Offer(Prover prover, double cost) {}

    private final List<List<Prover>> weakestFirst;
    private final Set<Prover> putOff = new HashSet<>();

    /** For each prover, the slices that its steps have outlasted, in states. No step of it is taken to cost less. */
    private final Map<Prover, Double> outlasted = new HashMap<>();

    private boolean turnIsOver;
    private double mostCost = Double.POSITIVE_INFINITY;
    private int turns;
    private int doublings;
    private int idleTurns;
    private long nanosTaken;

    /** @param weakestFirst the provers of each memory */
    SearchSchedule(List<List<Prover>> weakestFirst) {
        this.weakestFirst = weakestFirst;
    }

    /** The time that a step has after being put off so many times. */
    static Duration sliceOf(int times) {
        return FIRST_SLICE.multipliedBy(1L << Math.min(times, MOST_DOUBLINGS));
    }

    /** Takes every step there is. */
    void finish() {
        takeSteps(Prover::run);
    }

    /**
     * Takes one turn, and says whether no step is left.
     *
     * @param othersWait whether other questions are waiting for a worker. A step that holds nothing up has no slice.
     */
    boolean takeTurn(Task task, BooleanSupplier othersWait) {
        doublings = Math.min(MOST_DOUBLINGS, doublings + (putOff.isEmpty() ? 0 : 1));
        Duration slice = sliceOf(doublings);
        long before = nanosTaken;
        mostCost = SizeEstimate.SMALL_SPACE * Math.pow(GROWTH_OF_COST, turns);
        boolean first = turns++ == 0;
        putOff.clear();
        turnIsOver = false;
        takeSteps(prover -> {
            // What a checkpoint knows is recalled even after the limit, but nothing costly is begun.
            if (!first) {
                task.safePoint();
            }
            long start = System.nanoTime();
            double cost = prover.cost().orElseThrow();
            if (!othersWait.getAsBoolean() && withSteps().allMatch(other -> other == prover)) {
                prover.run();
            } else if (!task.runFor(slice, prover::run)) {
                putOff.add(prover);
                if (cost > 0 && Double.isFinite(cost)) {
                    outlasted.merge(prover, STATES_IN_A_MILLISECOND * (double) slice.toMillis(), Double::sum);
                    turnIsOver = true;
                } else if (cost == 0) {
                    nanosTaken += MISJUDGED * slice.toNanos();
                }
            }
            nanosTaken += Math.max(1, System.nanoTime() - start);
        });
        idleTurns += nanosTaken == before ? 1 : 0;
        return withSteps().findAny().isEmpty();
    }

    /**
     * The time that its steps have taken, by which questions share the workers. One whose steps were too costly for
     * many turns is unlikely to end, and gets down to an eighth of that.
     */
    long weightedTime() {
        return nanosTaken << Math.min(MOST_HALVINGS, idleTurns / IDLE_TURNS_TO_HALVE);
    }

    private void takeSteps(Consumer<Prover> step) {
        while (!turnIsOver) {
            takeFreeSteps(step);
            List<Offer> offers = weakestFirst.stream()
                    .flatMap(provers -> firstOffer(provers).stream())
                    .toList();
            if (offers.isEmpty()) {
                return;
            }
            double least = offers.stream().mapToDouble(Offer::cost).min().orElseThrow();
            step.accept(offers.stream()
                    .filter(offer -> offer.cost() <= Math.max(HEAD_START * least, SizeEstimate.SMALL_SPACE))
                    .findFirst()
                    .orElseThrow()
                    .prover());
        }
    }

    /** Each method takes one such step on every memory before the next method does. */
    private void takeFreeSteps(Consumer<Prover> step) {
        int methods = weakestFirst.stream().mapToInt(List::size).max().orElse(0);
        for (boolean taken = true; taken; ) {
            taken = false;
            for (int method = 0; method < methods; method++) {
                for (List<Prover> provers : weakestFirst) {
                    if (method < provers.size() && isFree(provers.get(method))) {
                        step.accept(provers.get(method));
                        taken = true;
                    }
                }
            }
        }
    }

    private boolean isFree(Prover prover) {
        return !putOff.contains(prover) && prover.cost().orElse(1) == 0;
    }

    /**
     * A prover waits for those before it, whose steps may spare it its own, unless they have outlasted slices that come to
     * far more than it costs. An infinite cost is one that is not known, and is let in after the first turn.
     */
    private Optional<Offer> firstOffer(List<Prover> provers) {
        Optional<Offer> first = Optional.empty();
        for (Prover prover : provers) {
            double cost = prover.cost().orElse(-1);
            if (cost < 0) {
                continue;
            }
            if (putOff.contains(prover) || (cost > mostCost && !(Double.isInfinite(cost) && turns > 1))) {
                return first;
            }
            Offer offer = new Offer(prover, Math.max(cost, outlasted.getOrDefault(prover, 0.0)));
            if (first.isEmpty() || HEAD_START * offer.cost() < first.get().cost()) {
                first = Optional.of(offer);
            }
            if (!outlasted.containsKey(prover)) {
                break;
            }
        }
        return first;
    }

    private Stream<Prover> withSteps() {
        return weakestFirst.stream()
                .flatMap(List::stream)
                .filter(prover -> prover.cost().isPresent());
    }
}
