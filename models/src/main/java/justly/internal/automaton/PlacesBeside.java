package justly.internal.automaton;

/**
 * Which places of two threads can occur together, as nodes of their minimal automata. Servers count as threads.
 *
 * <p>It must hold of every reachable state <em>on the kind of register that the proof is about</em>, in the critical
 * section, outside it and asleep alike. A thread that has started a write is still at the node of that write. A read, or
 * an operation on an atomic register, may count as one step, taken at a moment when its value is on offer.
 */
@FunctionalInterface
public interface PlacesBeside {
    /** False only if no reachable state has the two different threads at these nodes. It must be cheap, and not throw. */
    boolean occurs(int thread, int minimalNode, int other, int otherMinimalNode);
}
