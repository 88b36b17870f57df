package justly.engine.query;

/**
 * All the reachable states of a space of digits and moves, numbered breadth first from 0. The transitions from a state are
 * in the order of their moves' lead digits, and then of their indices. They are not stored, but computed when they are
 * asked for. It is for one thread, and must be closed before its task is.
 */
public interface StateGraph extends AutoCloseable {
    int states();

    long transitions();

    /** A word for each digit of a state. */
    long[] state(int number);

    void transitionsFrom(int number, Edges out);

    @Override
    void close();

    /** Takes the transitions from one state. */
    interface Edges {
        /** Takes one transition, whose label is the index of its move. */
        void add(int label, int target);
    }
}
