package justly.engine.internal.structured;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import justly.engine.internal.blackbox.BlackBoxSearch;
import justly.engine.internal.run.TaskContext;
import justly.engine.query.Condition;
import justly.engine.query.Execution;
import justly.engine.query.SpaceSearch;
import justly.engine.search.ReachabilitySearch;
import justly.engine.search.SpaceSize;
import justly.engine.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** What the searches of a space of digits and moves share: reachability, and the black box that takes what they cannot. */
abstract class StructuredSearch implements SpaceSearch {
    final MoveQueries queries;

    private final ReachabilitySearch search;
    private final TaskContext task;
    private final String name;
    private @Nullable BlackBoxSearch blackBox;

    StructuredSearch(TaskContext task, StateSpace space, String name, ReachabilitySearch search) {
        this.queries = new MoveQueries(space);
        this.search = search;
        this.task = task;
        this.name = name;
    }

    @Override
    public final SpaceSize size() {
        return search.size();
    }

    @Override
    public final SpaceSize sizeSoFar() {
        SpaceSize onMoves = search.sizeSoFar();
        SpaceSize stateByState = blackBox == null ? onMoves : blackBox.sizeSoFar();
        return stateByState.states() > onMoves.states() ? stateByState : onMoves;
    }

    @Override
    public final long statesSoFar() {
        return Math.max(search.statesSoFar(), blackBox == null ? 0 : blackBox.statesSoFar());
    }

    @Override
    public final boolean reaches(String query, Condition goal) {
        return either(() -> search.reaches(query, queries.tests(goal)), box -> box.reaches(query, goal));
    }

    @Override
    public final Execution pathTo(String query, Condition goal) {
        return either(
                () -> queries.execution(search.pathTo(query, queries.tests(goal)), List.of()),
                box -> box.pathTo(query, goal));
    }

    @Override
    public final void close() {
        search.close();
        if (blackBox != null) {
            blackBox.close();
        }
    }

    /** The answer on moves or else, if the query turns out to be opaque, that of the black box. */
    final <T> T either(Supplier<T> onMoves, Function<BlackBoxSearch, T> stateByState) {
        try {
            return onMoves.get();
        } catch (MoveQueries.Opaque opaque) {
            return stateByState.apply(blackBox());
        }
    }

    final BlackBoxSearch blackBox() {
        if (blackBox == null) {
            blackBox = BlackBoxSearch.of(task, queries.space(), name + " as a black box");
        }
        return blackBox;
    }
}
