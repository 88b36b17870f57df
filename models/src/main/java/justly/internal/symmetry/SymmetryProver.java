package justly.internal.symmetry;

import java.util.OptionalDouble;
import justly.internal.automaton.AutomatonForm;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.Knowledge;
import justly.internal.proof.Prover;
import justly.internal.proof.SizeEstimate;
import justly.internal.properties.SearchScope;
import justly.internal.properties.WholeSearch;
import org.jspecify.annotations.Nullable;

/** Decides all that is open on one or a few states of each orbit, or on every state where there is no symmetry to use. */
public final class SymmetryProver implements Prover {
    private final Knowledge known;
    private final boolean always;
    private final WholeSearch search;
    private @Nullable GuessedSymmetry guessed;

    /** @param always whether a symmetry is used even where it does not pay, and with no search before it */
    public SymmetryProver(Knowledge known, boolean always) {
        this.known = known;
        this.always = always;
        this.search = new WholeSearch(known, this::open);
    }

    /** Whether there are more than a few threads, and every one seems to be interchangeable with every other. */
    public boolean threadsAreAlike() {
        return known.target().program().threads() > SizeEstimate.FEW_THREADS && guess().coversAllThreads();
    }

    @Override
    public OptionalDouble cost() {
        if (!search.isNeeded()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(Math.max(1, known.sizes().expectedWhole() / (pays() ? guess().order() : 1)));
    }

    @Override
    public void run() {
        search.run(!always);
    }

    private SearchScope open(CheckTarget sized, AutomatonForm form) {
        if (!always && !pays()) {
            return SearchScope.exhaustive(sized, form);
        }
        return (sized.equals(guess().target()) && form == guess().form() ? guess() : GuessedSymmetry.of(sized, form))
                .open();
    }

    private boolean pays() {
        return known.sizes().isLarge() && guess().pays();
    }

    private GuessedSymmetry guess() {
        if (guessed == null) {
            guessed = GuessedSymmetry.of(known.target().withBoundUpTo(1), AutomatonForm.MINIMAL);
        }
        return guessed;
    }
}
