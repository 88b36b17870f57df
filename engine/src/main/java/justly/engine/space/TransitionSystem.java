package justly.engine.space;

import java.util.List;

/**
 * A space that is a black box: its initial states, and a successor function. A state is any number of words, and two
 * are the same if their words are. A transition has a label, which is any {@code int}, and queries pick transitions by
 * it. A {@link StateSpace} is the special case whose structure buys speed.
 */
public interface TransitionSystem {
    /** The initial states, in the same order each time. */
    List<long[]> initial();

    /** Bytes that differ for any two systems. What a checkpoint holds of a system with other bytes is dropped. */
    byte[] digest();

    /** A successor function for one worker, so it may keep scratch space. */
    Expander expander();

    /** A successor function. */
    interface Expander {
        /**
         * Adds the transitions from a state, the same ones in the same order each time.
         *
         * @param state a copy, which may be changed, but not kept
         */
        void successors(long[] state, Successors out);
    }

    /** Takes the transitions from one state. */
    interface Successors {
        /** Adds a transition to the first so many words of an array, which it copies. */
        void add(long[] words, int length, int label);

        /** Adds a transition to a state, which it copies. */
        default void add(long[] state, int label) {
            add(state, state.length, label);
        }
    }
}
