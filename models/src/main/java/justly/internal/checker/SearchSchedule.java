package justly.internal.checker;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import justly.internal.proof.Prover;
import justly.internal.proof.SizeEstimate;

/** The order of the work on one question. What is cheap comes first, so that a run that meets a limit has decided the most. */
final class SearchSchedule {
    /** A stronger memory goes first only if it is this much cheaper, since it may inherit from the weaker ones. */
    private static final double HEAD_START = 10;

    private record Offer(Prover prover, double cost) {}

    private SearchSchedule() {}

    /** @param weakestFirst the provers of each memory */
    static void run(List<List<Prover>> weakestFirst) {
        while (true) {
            takeFreeSteps(weakestFirst);
            List<Offer> offers = weakestFirst.stream()
                    .flatMap(provers -> firstOffer(provers).stream())
                    .toList();
            if (offers.isEmpty()) {
                return;
            }
            double least = offers.stream().mapToDouble(Offer::cost).min().orElseThrow();
            offers.stream()
                    .filter(offer -> offer.cost() <= Math.max(HEAD_START * least, SizeEstimate.SMALL_SPACE))
                    .findFirst()
                    .orElseThrow()
                    .prover()
                    .run();
        }
    }

    /** Each method takes one such step on every memory before the next method does. */
    private static void takeFreeSteps(List<List<Prover>> weakestFirst) {
        int methods = weakestFirst.stream().mapToInt(List::size).max().orElse(0);
        for (boolean taken = true; taken; ) {
            taken = false;
            for (int method = 0; method < methods; method++) {
                for (List<Prover> provers : weakestFirst) {
                    if (method < provers.size() && provers.get(method).cost().orElse(1) == 0) {
                        provers.get(method).run();
                        taken = true;
                    }
                }
            }
        }
    }

    private static Optional<Offer> firstOffer(List<Prover> provers) {
        for (Prover prover : provers) {
            OptionalDouble cost = prover.cost();
            if (cost.isPresent()) {
                return Optional.of(new Offer(prover, cost.getAsDouble()));
            }
        }
        return Optional.empty();
    }
}
