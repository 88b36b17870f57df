package justly.engine.query;

import java.util.function.IntPredicate;

/** Strong fairness: a cycle that has a transition with a label of the first set must have one of the second. */
public record StreettPair(IntPredicate request, IntPredicate response) {}
