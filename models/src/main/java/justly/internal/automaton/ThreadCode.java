package justly.internal.automaton;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * One thread, in the three forms that the checker needs. All three take the same steps.
 *
 * @param source not minimised, so that its lines, fault messages and doorways are exact
 * @param minimal the minimal automaton, with {@link Section#WAITING} merged into {@link Section#ENTRY}, and with one
 *     node for all faults
 * @param withDoorway as {@code minimal}, but it keeps {@link Section#WAITING} apart
 * @param spinning the reads of {@code minimal} to which reads and choices alone can lead back, whatever they give
 */
public record ThreadCode(Automaton source, Quotient minimal, Quotient withDoorway, IntSet spinning) {
    public Automaton automaton(AutomatonForm form) {
        return switch (form) {
            case SOURCE -> source;
            case MINIMAL -> minimal.automaton();
            case DOORWAY -> withDoorway.automaton();
        };
    }

    /** An estimate of what the three forms take on the heap. The minimal ones share instructions and sites with the source. */
    public long bytes() {
        return source.bytes()
                + (minimal.automaton().bytes() + withDoorway.automaton().bytes()) * 2 / 3;
    }

    /** The node that stands, in the given form, for a node of the source automaton. */
    public int classOf(AutomatonForm form, int sourceNode) {
        return switch (form) {
            case SOURCE -> sourceNode;
            case MINIMAL -> minimal.classOf().getInt(sourceNode);
            case DOORWAY -> withDoorway.classOf().getInt(sourceNode);
        };
    }

    /**
     * A minimised automaton.
     *
     * @param classOf for each node of the source automaton, the node of this one that stands for it
     */
    public record Quotient(Automaton automaton, IntList classOf) {}
}
