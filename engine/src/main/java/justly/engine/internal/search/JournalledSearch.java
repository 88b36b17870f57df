package justly.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.sets.CompiledMoves;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;
import justly.engine.internal.symmetry.Orbits;
import justly.engine.search.Lasso;
import justly.engine.search.ReachabilitySearch;
import justly.engine.search.SpaceSize;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** What all searches share: the reachable states, and answers that are noted in the task's journal under their names. */
abstract class JournalledSearch implements ReachabilitySearch {
    final TaskContext task;
    final StateSpace space;
    final String name;
    private @Nullable ReachableSet reachable;

    JournalledSearch(TaskContext task, StateSpace space, String name) {
        this.task = task;
        this.space = space;
        this.name = name;
        task.bind(name, space);
    }

    @Override
    public final SpaceSize size() {
        long[] counts = task.once(name + "/census", () -> {
            reachable().all();
            return countFound();
        });
        return new SpaceSize(counts[0], counts[1]);
    }

    @Override
    public final SpaceSize sizeSoFar() {
        long[] counts = task.once(name + "/partial census", this::countFound);
        return new SpaceSize(counts[0], counts[1]);
    }

    @Override
    public final long statesSoFar() {
        return reachable == null ? 0 : reachable.found().size();
    }

    @Override
    public final boolean reaches(String query, List<Move> goal) {
        return decide(query, () -> !goal.isEmpty() && reachable().reaches(new CompiledMoves(goal)));
    }

    @Override
    public void close() {
        if (reachable != null) {
            reachable.close();
            reachable = null;
        }
    }

    /** What reduces the reachable states; null if nothing does. */
    abstract @Nullable Orbits orbits();

    final ReachableSet reachable() {
        if (reachable == null) {
            reachable = new ReachableSet(task, space, orbits(), name);
        }
        return reachable;
    }

    final StateSets sets() {
        return reachable().sets();
    }

    final boolean decide(String query, BooleanSupplier answer) {
        return task.once(name + "/" + query, () -> new long[] {answer.getAsBoolean() ? 1 : 0})[0] != 0;
    }

    /** A path is noted as the length of its prefix, followed by the indices of its moves. */
    final Lasso path(String query, Supplier<Lasso> finder) {
        long[] fact = task.once(name + "/" + query + "/path", () -> {
            Lasso lasso = finder.get();
            LongStream indices = Stream.concat(lasso.prefix().stream(), lasso.loop().stream())
                    .mapToLong(new MovesByLead(space.moves())::indexOf);
            return LongStream.concat(LongStream.of(lasso.prefix().size()), indices)
                    .toArray();
        });
        List<Move> moves = Arrays.stream(fact, 1, fact.length)
                .mapToObj(index -> space.moves().get((int) index))
                .toList();
        return new Lasso(moves.subList(0, (int) fact[0]), moves.subList((int) fact[0], moves.size()));
    }

    private long[] countFound() {
        StateSet found = reachable().found();
        return new long[] {found.size(), sets().transitions(found, reachable().moves())};
    }
}
