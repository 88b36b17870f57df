package justly.engine.query;

import java.util.function.IntPredicate;

/**
 * Asks how often a path can take certain transitions.
 *
 * @param start the condition on the reachable state where the path starts
 * @param labels those of the transitions that the path may take
 * @param counted those of them that count
 */
public record CountedRun(Condition start, IntPredicate labels, IntPredicate counted) {}
