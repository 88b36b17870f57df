package justly.internal.automaton;

import justly.api.Algorithm;

/** An algorithm whose source has been checked, but whose automata were put off so that a limit holds. */
public interface PendingProgram extends Algorithm {
    /**
     * Makes the automata, or goes on from the last thread that was finished.
     *
     * @param safePoint is called about every millisecond, and may throw
     * @throws justly.api.InputException for a mistake that only the automata show
     */
    Program finish(Runnable safePoint);
}
