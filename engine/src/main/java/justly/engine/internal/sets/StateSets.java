package justly.engine.internal.sets;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.kernel.Layout;
import justly.engine.search.Traffic;
import justly.engine.space.Move;
import org.jspecify.annotations.Nullable;

/**
 * The algebra of sets over one state space and layout. Its results never depend on the layout or on how the work is
 * spread, and so neither does anything that a search derives from them. One job uses it at a time. Any operation may
 * throw {@link justly.engine.search.Stopped}.
 */
public interface StateSets extends AutoCloseable {
    Layout layout();

    StateSet empty();

    StateSet of(int[] state);

    /** The states that one move leads to. With moves that only test, it is the states that pass. */
    StateSet image(StateSet from, CompiledMoves moves);

    /**
     * Grows a set in place by all that the moves reach from it. At each safe point it holds its first states and only
     * states reachable from them, so a copy taken there can be saturated later with the same result.
     *
     * @param within if not null, a superset that is never left. It must hold every path between two of its states.
     */
    void saturate(StateSet set, CompiledMoves moves, @Nullable StateSet within);

    /**
     * As {@link #saturate}, for the first and largest set of a space.
     *
     * @param enough asked at safe points; when it says so the set is left as it is
     * @throws justly.engine.internal.kernel.BlockTooLarge if a narrower layout would serve better
     */
    void explore(StateSet set, CompiledMoves moves, BooleanSupplier enough);

    /** Adds the states of one set to another. */
    void addAll(StateSet into, StateSet from);

    StateSet intersection(StateSet set, StateSet other);

    StateSet difference(StateSet set, StateSet other);

    /** The number of pairs of a state and a move that is enabled in it. */
    long transitions(StateSet from, CompiledMoves moves);

    /**
     * The moves that are enabled in some state of a set, in their order. It may include others, if it always does so
     * in the same way.
     */
    default List<Move> enabled(StateSet set, CompiledMoves moves) {
        return moves.list();
    }

    /**
     * How many searches may start from a set at once, if each holds two more of its size. Each has an algebra of its own
     * with this layout, and takes an {@link #image} of the set. This algebra must rest until they have ended.
     */
    default int searchesAtOnce(StateSet set) {
        return 1;
    }

    /** Whether so few of a set's states share their blocks that packing them one by one would be faster. */
    default boolean isSparse(StateSet set) {
        return false;
    }

    boolean contains(StateSet set, int[] state);

    default StateSet copy(StateSet set) {
        StateSet copy = empty();
        addAll(copy, set);
        return copy;
    }

    /** The lexicographically least state of a set that is not empty. */
    int[] least(StateSet set);

    /** Hands each block of a set to a visitor, one after the other, in a buffer that is then reused. */
    void forEachBlock(StateSet set, BiConsumer<BlockKey, EncodedBlock> visitor);

    /** Adds a block under a key that the set does not have yet. */
    void putBlock(StateSet set, BlockKey key, EncodedBlock block);

    /** Closes every set that is still open. */
    @Override
    void close();

    /** Makes the algebra for a layout. */
    interface Backend {
        /**
         * Opens an algebra that has no sets yet.
         *
         * @param safePoint to be run often, on the calling thread, while no set is changing
         */
        StateSets open(Layout layout, Runnable safePoint);

        /** The backend for spaces that are likely to be small, and so not worth spreading over machines. */
        default Backend forProbes() {
            return this;
        }

        /** What has passed between machines so far; null if this backend keeps to one process. */
        default @Nullable Traffic traffic() {
            return null;
        }
    }
}
