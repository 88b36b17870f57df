package justly.engine.query;

/** Asks for a reachable state that meets one condition, and has no path to a state that meets another. */
public record DeadEnd(Condition from, Condition goal) {}
