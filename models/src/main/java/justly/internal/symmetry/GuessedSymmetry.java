package justly.internal.symmetry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import justly.api.Method;
import justly.api.Semantics;
import justly.engine.search.SymmetricSearch;
import justly.engine.space.Symmetry;
import justly.internal.automaton.AutomatonForm;
import justly.internal.composition.DigitComposition;
import justly.internal.composition.UniformThreads;
import justly.internal.proof.CheckTarget;
import justly.internal.properties.SearchScope;
import org.jspecify.annotations.Nullable;

/** The symmetry that a program seems to have on one memory system, before the engine has verified it. */
record GuessedSymmetry(
        CheckTarget target, AutomatonForm form, @Nullable UniformThreads threads, List<Symmetry.Swap> swaps) {
    /** A quotient is searched state by state, so it pays only where orbits have at least about so many states. */
    private static final double LEAST_ORDER = 24;

    /** The full semantics is there to be searched as it stands, so it has none. */
    static GuessedSymmetry of(CheckTarget target, AutomatonForm form) {
        if (target.semantics() == Semantics.FULL || target.program().processes() > SymmetricSearch.MOST_MARKS) {
            return new GuessedSymmetry(target, form, null, List.of());
        }
        target.announce(target.allThreads());
        target.task().enter("preparing");
        UniformThreads threads = target.memory().uniform(target.program(), form).orElse(null);
        List<Symmetry.Swap> swaps = threads == null ? List.of() : SymmetryGuesser.of(target.program(), threads);
        return new GuessedSymmetry(target, form, swaps.isEmpty() ? null : threads, swaps);
    }

    /** The number of symmetries, which is that of the states of most orbits. */
    double order() {
        Map<Integer, Integer> sizes = new HashMap<>();
        double order = 1;
        for (Symmetry.Swap swap : swaps) {
            order *= 1 + sizes.merge(swap.first(), 1, Integer::sum);
        }
        return order;
    }

    boolean pays() {
        return order() >= LEAST_ORDER;
    }

    /** Whether every thread can be swapped with every other. */
    boolean coversAllThreads() {
        return swaps.stream().filter(swap -> swap.first() == 0).count()
                == target.program().threads() - 1;
    }

    /**
     * The scope of all the threads, reduced by as much of the guess as is right. The guess maps a thread's places to those of
     * its image with the same section and the same renamed instruction, so it maps the queries and their marks onto each
     * other, and the engine verifies that it maps the moves.
     */
    SearchScope open() {
        if (threads != null) {
            DigitComposition composition = threads.compose();
            Symmetry symmetry =
                    Symmetry.verified(composition.space(), target.program().threads(), swaps);
            if (!symmetry.swaps().isEmpty()) {
                return new SearchScope(
                        target,
                        target.allThreads(),
                        form,
                        composition,
                        Method.SYMMETRY,
                        name -> target.task().open(composition.space(), symmetry, name));
            }
        }
        return SearchScope.exhaustive(target, form);
    }
}
