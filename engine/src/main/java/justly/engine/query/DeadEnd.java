package justly.engine.query;

import java.util.function.IntPredicate;

/**
 * Asks for a reachable state that meets one condition, and has no path to a state that meets another.
 *
 * @param labels those that a path to the goal may use. The path to the dead end itself may use any.
 */
public record DeadEnd(Condition from, Condition goal, IntPredicate labels) {
    /** One in which every transition may lead to the goal. */
    public DeadEnd(Condition from, Condition goal) {
        this(from, goal, label -> true);
    }
}
