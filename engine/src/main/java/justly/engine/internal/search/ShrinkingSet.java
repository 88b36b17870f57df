package justly.engine.internal.search;

import java.util.function.Supplier;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.sets.CompiledMoves;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;
import org.jspecify.annotations.Nullable;

/**
 * A set that is closed under some moves, and shrinks in turns. Each turn keeps what can be reached from one kind of
 * transition inside the set. That is a subset, and is closed again. The journal always has the set, the turn under way
 * and the owner's position, so a checkpoint loses nothing.
 */
final class ShrinkingSet implements AutoCloseable {
    private final TaskContext task;
    private final StateSets sets;
    private final String keptName;
    private final String nextName;
    private final String positionName;
    private StateSet kept;

    /** @param start makes the first set, unless the journal has a later one under this name */
    ShrinkingSet(TaskContext task, StateSets sets, String name, Supplier<StateSet> start) {
        this.task = task;
        this.sets = sets;
        this.keptName = name + "/kept";
        this.nextName = name + "/next";
        this.positionName = name + "/position";
        kept = task.journal().restoreOr(keptName, sets, () -> {
            task.journal().forget(positionName);
            task.journal().forget(nextName);
            return start.get();
        });
        task.watch(kept::size);
    }

    /** What is left. It stays this object's own. */
    StateSet kept() {
        return kept;
    }

    /** What the owner last noted, or null at the start. */
    long @Nullable [] position() {
        return task.journal().recall(positionName);
    }

    /** Notes where the owner stands. It must do so after each turn, before the next safe point. */
    void note(long... position) {
        task.journal().note(positionName, position);
    }

    /** Takes a turn, and returns how many states it removed. */
    long turn(CompiledMoves kind, CompiledMoves moves) {
        StateSet next = task.journal().restoreOr(nextName, sets, () -> sets.image(kept, kind));
        if (next.size() < kept.size()) {
            sets.saturate(next, moves, null);
        }
        long removed = kept.size() - next.size();
        task.journal().forget(nextName);
        kept.close();
        kept = next;
        task.journal().track(keptName, sets, kept);
        task.watch(kept::size);
        return removed;
    }

    @Override
    public void close() {
        task.journal().forget(keptName);
        task.journal().forget(nextName);
        task.journal().forget(positionName);
        kept.close();
    }
}
