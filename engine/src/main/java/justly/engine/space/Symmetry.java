package justly.engine.space;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Interchangeable parts of a state space, given by maps that are thought to swap two of them. The parts are numbered: first
 * the processes, which are the leading digits, and then anything else, such as the nodes of a queue. The initial state need
 * not be symmetric. Only {@link #verified} makes one, so a wrong guess costs nothing but time.
 */
public final class Symmetry {
    /** An edge of a quotient has a byte for where each process goes. */
    private static final int MOST_PROCESSES = 256;

    private final int processes;
    private final List<Swap> swaps;

    /**
     * Swaps a part with the first of its kind. What the action does to the processes' digits is what counts; the two
     * numbers only guide the choice of representatives.
     */
    public record Swap(int first, int other, DigitPermutation action) {}

    private Symmetry(int processes, List<Swap> swaps) {
        this.processes = processes;
        this.swaps = swaps;
    }

    /**
     * The symmetry made of those guesses that keep the processes among themselves, and map the moves of a space onto
     * themselves, each with its lead and its cost.
     *
     * @param guesses each part is the {@code other} of at most one, and is then the {@code first} of none
     * @throws IllegalArgumentException if there is no process, or there are more than digits or than 256
     */
    public static Symmetry verified(StateSpace space, int processes, List<Swap> guesses) {
        return verified(space, processes, guesses, () -> {});
    }

    /**
     * As {@link #verified(StateSpace, int, List)}, for a space so large that the work may have to be stopped.
     *
     * @param safePoint is called for each move that is looked at, and may throw
     */
    public static Symmetry verified(StateSpace space, int processes, List<Swap> guesses, Runnable safePoint) {
        int most = Math.min(space.digits(), MOST_PROCESSES);
        if (processes < 1 || processes > most) {
            throw new IllegalArgumentException(
                    "this space can have from 1 to " + most + " processes, and not " + processes);
        }
        MoveSet moves = new MoveSet(guesses.isEmpty() ? List.of() : space.moves(), safePoint);
        return new Symmetry(
                processes,
                guesses.stream()
                        .filter(swap -> swap.action.radices().equals(space.radices()))
                        .filter(swap ->
                                IntStream.range(0, processes).allMatch(digit -> swap.action.place(digit) < processes))
                        .filter(swap -> moves.isKeptBy(swap.action))
                        .toList());
    }

    /** How many of the leading digits are processes. */
    public int processes() {
        return processes;
    }

    /** The generators of the group; none if it is trivial. */
    public List<Swap> swaps() {
        return swaps;
    }
}
