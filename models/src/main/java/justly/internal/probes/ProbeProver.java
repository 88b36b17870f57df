package justly.internal.probes;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import justly.internal.proof.Knowledge;
import justly.internal.proof.Prover;
import justly.internal.properties.SearchScope;
import justly.internal.properties.ViolationSearch;

/** Searches the rounds of sets that are worth trying, one at each step. */
public final class ProbeProver implements Prover {
    private final Knowledge known;
    private final ProbeRounds rounds;
    private final ViolationSearch search;
    private final BooleanSupplier threadsAreAlike;

    private ProbeProver(Knowledge known, ThreadSets sets, BooleanSupplier threadsAreAlike) {
        this.known = known;
        this.rounds = new ProbeRounds(sets, known.sizes());
        this.search = new ViolationSearch(known, SearchScope::exhaustive);
        this.threadsAreAlike = threadsAreAlike;
    }

    /** Tries every set of a size. */
    public static ProbeProver ofEverySet(Knowledge known) {
        return new ProbeProver(known, ThreadSets.all(known.target().program().threads()), () -> false);
    }

    /**
     * Starts with a sample where the sets are many.
     *
     * @param threadsAreAlike whether one set of each size is enough. What a lopsided start hides from it, the search of
     *     the whole finds.
     */
    public static ProbeProver ofSamples(Knowledge known, BooleanSupplier threadsAreAlike) {
        return new ProbeProver(
                known, ThreadSets.sampledIfMany(known.target().program().threads()), threadsAreAlike);
    }

    @Override
    public OptionalDouble cost() {
        return next().map(round -> OptionalDouble.of(round.cost())).orElse(OptionalDouble.empty());
    }

    @Override
    public void run() {
        ProbeRounds.Round round = next().orElseThrow();
        Iterable<List<Integer>> sets = rounds.setsOf(round);
        search.search(threadsAreAlike.getAsBoolean() ? List.of(sets.iterator().next()) : sets, round.size());
        rounds.pass(round);
    }

    /** Once every state is accounted for by a search, that search has been asked all there is to ask. */
    private Optional<ProbeRounds.Round> next() {
        if (!known.hasOpenQuestion() || known.isCovered()) {
            return Optional.empty();
        }
        return threadsAreAlike.getAsBoolean() ? rounds.nextSmall() : rounds.next();
    }
}
