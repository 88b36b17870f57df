package justly.engine.query;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a reachable cycle that collects every mark and keeps every pair. A state at which every mark rests counts as
 * one.
 *
 * @param region the condition that the states of the cycle meet. No allowed transition may lead out of it.
 * @param labels those of the transitions that the cycle may take
 * @param marks with none, the cycle needs just one transition
 * @param implied labels of which every such cycle is known to have one, or null. Only speed and the choice of a lasso
 *     depend on them.
 */
public record FairCycle(
        Condition region,
        IntPredicate labels,
        List<Acceptance> marks,
        List<StreettPair> pairs,
        @Nullable IntPredicate implied) {
    public FairCycle {
        marks = marks.isEmpty() ? List.of(new Acceptance.OfLabels(label -> true)) : List.copyOf(marks);
        pairs = List.copyOf(pairs);
    }

    /** A query of whose cycles nothing more is known. */
    public FairCycle(Condition region, IntPredicate labels, List<Acceptance> marks, List<StreettPair> pairs) {
        this(region, labels, marks, pairs, null);
    }
}
