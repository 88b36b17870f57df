package justly.internal.automaton;

import java.util.function.LongPredicate;
import justly.api.Algorithm;

/** An algorithm whose source has been checked, but whose automata were put off so that a limit holds. */
public interface PendingProgram extends Algorithm {
    /**
     * Makes the automata, or goes on from the last thread that was finished.
     *
     * @param safePoint is called about every millisecond, and may throw
     * @throws justly.api.InputException for a mistake that only the automata show
     */
    default Program finish(Runnable safePoint) {
        return finish(safePoint, bytes -> true);
    }

    /**
     * The same, within a budget of memory.
     *
     * @param hasRoomFor is asked at each safe point, with an estimate of all that the compilation holds
     * @throws NoRoom once it says no. The automata are then dropped.
     */
    Program finish(Runnable safePoint, LongPredicate hasRoomFor);

    /** The automata need more memory than the caller has for them. */
    final class NoRoom extends RuntimeException {
        private static final long serialVersionUID = 1;

        public NoRoom() {
            super(null, null, false, false);
        }
    }
}
