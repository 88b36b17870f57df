package justly.engine.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;
import org.jspecify.annotations.Nullable;

/**
 * What a task would need in order to go on after the process has ended: small facts, and the sets it is working on.
 * Searches are deterministic, so a resumed task asks for the same names in the same order, and skips what it finds.
 * A checkpoint saves the facts and tracked sets as they are at one safe point.
 */
public interface Journal extends AutoCloseable {
    /**
     * Says which space the names that start with this one and a slash are about. Facts hold the indices of moves and
     * sets hold digits, so whatever an earlier run left under them for any other space is dropped.
     */
    void bind(String name, Supplier<long[]> digest);

    /** The fact noted under a name, in this run or an earlier one. */
    long @Nullable [] recall(String name);

    void note(String name, long... fact);

    /** Hands over the blocks that an earlier run tracked under a name, once. Says whether it had any of that shape. */
    boolean restore(String name, DigitSplit shape, BiConsumer<BlockKey, EncodedBlock> blocks);

    /** The set that an earlier run tracked under a name. It is handed out once, and is then tracked. */
    default @Nullable StateSet restore(String name, StateSets sets) {
        // Most names have no set, and even an empty one costs something.
        List<StateSet> made = new ArrayList<>();
        Supplier<StateSet> set = () -> {
            if (made.isEmpty()) {
                made.add(sets.empty());
            }
            return made.get(0);
        };
        try {
            if (!restore(name, sets.layout().shape(), (key, block) -> sets.putBlock(set.get(), key, block))) {
                return null;
            }
        } catch (RuntimeException e) {
            made.forEach(StateSet::close);
            throw e;
        }
        track(name, sets, set.get());
        return set.get();
    }

    /** The set that an earlier run tracked under a name, or else a new one. Either way it is tracked. */
    default StateSet restoreOr(String name, StateSets sets, Supplier<StateSet> fresh) {
        StateSet set = restore(name, sets);
        if (set == null) {
            set = fresh.get();
            track(name, sets, set);
        }
        return set;
    }

    /** Includes a set in checkpoints, in place of any other of that name, until the name is forgotten. */
    void track(String name, Saveable states);

    default void track(String name, StateSets sets, StateSet set) {
        track(name, new Saveable.OfSet(sets, set));
    }

    /** Drops the fact or set of that name. */
    void forget(String name);

    /** Whether it is time for a checkpoint. One needs every set of the task at rest at the same moment. */
    boolean isDue();

    /** Whether there was a checkpoint to go on from. */
    boolean resumed();

    /** Whether a checkpoint would now hold a fact or a state that the one this task resumed from did not. */
    boolean advanced();

    /** Says that the task's answer is safe, so that its checkpoint can go. A task that has stopped keeps it. */
    void finish();

    /** Goes on from the checkpoint that a stop has left, once every set of the task has been closed. */
    void goOn();

    /** Called at each safe point, and writes a checkpoint if one is due, or if the task is about to stop. */
    void safePoint(boolean stopping);

    @Override
    void close();
}
