package justly.engine.internal.blackbox;

import justly.engine.internal.family.MemberSearch;
import justly.engine.internal.run.TaskContext;
import justly.engine.query.SpaceSearch;
import justly.engine.space.StateSpace;
import justly.engine.space.TransitionSystem;

/** Searches a space state by state, through its successor function. */
public abstract class BlackBoxSearch implements SpaceSearch, MemberSearch {
    /** As {@link justly.engine.Task#open(TransitionSystem, String)}. */
    public static BlackBoxSearch of(TaskContext task, TransitionSystem system, String name) {
        throw new UnsupportedOperationException();
    }

    /** The same for a space of digits and moves, whose states then have a word for each digit. */
    public static BlackBoxSearch of(TaskContext task, StateSpace space, String name) {
        throw new UnsupportedOperationException();
    }
}
