package justly.internal.properties;

import java.util.function.Predicate;
import justly.internal.automaton.AutomatonForm;
import justly.internal.memory.Bound;
import justly.internal.proof.CheckTarget;

/**
 * Keeps a memory's {@link Bound} as small as the answer allows. A thread's digit must number every content of its store
 * buffer that the thread could bring about alone, and those multiply with the size. But if no thread is ever blocked,
 * no larger size has another state or transition, so the search may use the least size of which that is true.
 */
public final class BoundSizes {
    /** Most violations show with this size, and each one is a violation for any larger size. */
    public static final int FOR_PROBES = 3;

    /** With wide registers, one more place in the buffers multiplies the moves by hundreds. */
    private static final int MANY_MOVES = 50_000;

    private BoundSizes() {}

    /** The exhaustive scope of all the threads, with the least size that gives the target's state space. */
    public static SearchScope wholeScope(CheckTarget target) {
        return wholeScope(target, SearchScope::exhaustive, scope -> false);
    }

    /**
     * The same, or one with a smaller size that settles the question.
     *
     * @param settles is given each scope that meets its bound, and which is so large that the next may be out of reach
     */
    static SearchScope wholeScope(CheckTarget target, SearchScope.Opener opener, Predicate<SearchScope> settles) {
        for (int size = 1; size < target.boundSize(); size += (size + 1) / 2) {
            SearchScope smaller = opener.open(target.withBoundUpTo(size), AutomatonForm.MINIMAL);
            boolean enough = false;
            try {
                enough = !smaller.meetsBound() || (smaller.moveCount() > MANY_MOVES && settles.test(smaller));
            } finally {
                if (!enough) {
                    smaller.close();
                }
            }
            if (enough) {
                return smaller;
            }
        }
        return opener.open(target, AutomatonForm.MINIMAL);
    }
}
