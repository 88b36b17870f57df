package justly.internal.probes;

import java.util.Iterator;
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
    private final BooleanSupplier knownAlike;

    private ProbeProver(Knowledge known, ThreadSets sets, BooleanSupplier threadsAreAlike, BooleanSupplier knownAlike) {
        this.knownAlike = knownAlike;
        this.known = known;
        this.rounds = new ProbeRounds(sets, known.sizes());
        this.search = new ViolationSearch(known, SearchScope::exhaustive);
        this.threadsAreAlike = threadsAreAlike;
    }

    /** Tries every set of a size. */
    public static ProbeProver ofEverySet(Knowledge known) {
        return new ProbeProver(known, ThreadSets.all(known.target().program().threads()), () -> false, () -> false);
    }

    /**
     * Starts with a sample where the sets are many.
     *
     * @param threadsAreAlike whether one set of each size is enough. What a lopsided start hides from it, the search of
     *     the whole finds. It is asked only within a step, once a second set is wanted.
     * @param knownAlike whether that has been found to hold, which costs nothing to ask
     */
    public static ProbeProver ofSamples(Knowledge known, BooleanSupplier threadsAreAlike, BooleanSupplier knownAlike) {
        return new ProbeProver(
                known, ThreadSets.sampledIfMany(known.target().program().threads()), threadsAreAlike, knownAlike);
    }

    @Override
    public OptionalDouble cost() {
        return next().map(round -> OptionalDouble.of(round.cost())).orElse(OptionalDouble.empty());
    }

    @Override
    public void run() {
        ProbeRounds.Round round = next().orElseThrow();
        if (rounds.nextSmall().isEmpty() && threadsAreAlike.getAsBoolean()) {
            return;
        }
        search.search(() -> firstOrAll(rounds.setsOf(round).iterator()), round.size());
        rounds.pass(round);
    }

    /** The first set may settle everything, so whether it stands for the others is only asked after it. */
    private Iterator<List<Integer>> firstOrAll(Iterator<List<Integer>> sets) {
        return new Iterator<>() {
            private boolean begun;

            @Override
            public boolean hasNext() {
                return sets.hasNext() && !(begun && threadsAreAlike.getAsBoolean());
            }

            @Override
            public List<Integer> next() {
                begun = true;
                return sets.next();
            }
        };
    }

    /** Once every state is accounted for by a search, that search has been asked all there is to ask. */
    private Optional<ProbeRounds.Round> next() {
        if (!known.hasOpenQuestion() || known.isCovered()) {
            return Optional.empty();
        }
        return knownAlike.getAsBoolean() ? rounds.nextSmall() : rounds.next();
    }
}
