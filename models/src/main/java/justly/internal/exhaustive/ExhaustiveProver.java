package justly.internal.exhaustive;

import java.util.OptionalDouble;
import justly.internal.proof.Knowledge;
import justly.internal.proof.Prover;
import justly.internal.properties.SearchScope;
import justly.internal.properties.WholeSearch;

/** Decides all that is open by visiting every state of all the threads. */
public final class ExhaustiveProver implements Prover {
    private final WholeSearch search;

    public ExhaustiveProver(Knowledge known) {
        search = new WholeSearch(known, SearchScope::exhaustive);
    }

    /** It is the last resort. So it waits for all other work, and the weakest memory goes first. */
    @Override
    public OptionalDouble cost() {
        return search.isNeeded() ? OptionalDouble.of(Double.POSITIVE_INFINITY) : OptionalDouble.empty();
    }

    @Override
    public void run() {
        search.run(true);
    }
}
