package justly.engine.internal.search;

import java.util.function.Function;
import justly.engine.internal.sets.PackedSets;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;
import org.jspecify.annotations.Nullable;

/**
 * The states at one distance. A packed set has many stripes and takes a page for each that it uses, so the thin layers of a
 * long path are kept as plain lists once they have been expanded.
 */
final class Layer implements AutoCloseable {
    private static final int MOST_LISTED = 1024;

    private final StateSets sets;
    private @Nullable StateSet set;

    /** The packed states, back to back, once the set has been given up. */
    private long[] listed = new long[0];

    Layer(StateSets sets, StateSet set) {
        this.sets = sets;
        this.set = set;
    }

    /** Asks something of the states as a set, which lasts only for the call. */
    <T> T ask(Function<StateSet, T> question) {
        if (set != null) {
            return question.apply(set);
        }
        try (StateSet copy = ((PackedSets) sets).ofList(listed)) {
            return question.apply(copy);
        }
    }

    boolean contains(int[] state) {
        return set != null ? sets.contains(set, state) : ((PackedSets) sets).isListed(listed, state);
    }

    /** Gives up the set for a list, if that saves much. */
    void shrink() {
        if (set != null && sets instanceof PackedSets packed && set.size() <= MOST_LISTED) {
            listed = packed.list(set);
            set.close();
            set = null;
        }
    }

    @Override
    public void close() {
        if (set != null) {
            set.close();
        }
    }
}
