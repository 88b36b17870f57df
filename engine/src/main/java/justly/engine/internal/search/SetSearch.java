package justly.engine.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.sets.CompiledMoves;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.symmetry.Orbits;
import justly.engine.search.CountQuery;
import justly.engine.search.CycleQuery;
import justly.engine.search.Lasso;
import justly.engine.search.Search;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** A search that works on whole sets of states, and notes each answer in the task's journal. */
public final class SetSearch extends JournalledSearch implements Search {
    private static final long SMALL_SPACE = 100_000;

    private final boolean wantsPaths;

    /** The dead ends of queries that have some, until their paths are asked for. */
    private final Map<String, StateSet> deadEnds = new HashMap<>();

    /** The moves that the last query for dead ends allowed. The members of a family mostly allow the same. */
    private @Nullable CompiledMoves towardGoals;

    private @Nullable CycleSearch cycles;

    /** As {@link justly.engine.Task#search}. */
    public SetSearch(TaskContext task, StateSpace space, String name, boolean wantsPaths) {
        super(task, space, name);
        this.wantsPaths = wantsPaths;
    }

    @Override
    public boolean isSmall() {
        return size().states() <= SMALL_SPACE;
    }

    @Override
    public Lasso pathTo(String query, List<Move> goal) {
        CompiledMoves tests = new CompiledMoves(goal);
        return path(query, () -> {
            reachable().reachForPath(tests);
            return shortestTo(layer -> sets().image(layer, tests));
        });
    }

    @Override
    public boolean hasCycle(String query, Supplier<CycleQuery> cycle) {
        return decide(query, () -> cycles().decide(query, cycle.get()));
    }

    @Override
    public void anticipate(Map<String, Supplier<CycleQuery>> queries) {
        List<Map.Entry<String, Supplier<CycleQuery>>> listed = new ArrayList<>();
        for (Map.Entry<String, Supplier<CycleQuery>> query : queries.entrySet()) {
            long[] known = task.journal().recall(name + "/" + query.getKey());
            if (known == null) {
                listed.add(query);
            } else if (known[0] != 0) {
                break;
            }
        }
        if (listed.size() < 2) {
            return;
        }
        boolean[] answers = cycles().decideSideBySide(listed);
        for (int index = 0; index < answers.length; index++) {
            boolean answer = answers[index];
            decide(listed.get(index).getKey(), () -> answer);
        }
    }

    @Override
    public Lasso lasso(String query, CycleQuery cycle) {
        return path(query, () -> cycles().lasso(query, cycle, isSmall() ? Integer.MAX_VALUE : 1, this::path));
    }

    @Override
    public long mostTimes(String query, CountQuery count, long limit) {
        return task.once(name + "/" + query, () -> {
            StateSet all = reachable().forQueries();
            task.enter("counting overtakes");
            CompiledMoves moves = new CompiledMoves(count.moves());
            CompiledMoves counted = new CompiledMoves(count.counted());
            try (ShrinkingSet set = new ShrinkingSet(task, sets(), name + "/" + query, () -> {
                StateSet start = sets().image(all, new CompiledMoves(count.start()));
                sets().saturate(start, moves, null);
                return start;
            })) {
                // After k turns, what is kept is what a path with k counted moves can reach.
                long turns = Objects.requireNonNullElse(set.position(), new long[1])[0];
                while (turns < limit && !set.kept().isEmpty()) {
                    turns = set.turn(counted, moves) == 0 ? limit : turns + 1;
                    set.note(turns);
                }
                return new long[] {set.kept().isEmpty() ? Math.max(0, turns - 1) : turns};
            }
        })[0];
    }

    @Override
    public Lasso pathWith(String query, CountQuery count, int times) {
        return path(query, () -> {
            StateSet all = reachable().forQueries();
            task.enter("finding a trace");
            try (StateSet starts = sets().image(all, new CompiledMoves(count.start()))) {
                return new Lasso(
                        CountedPath.find(
                                sets(), space.initialState(), reachable().moves(), count, starts, times),
                        List.of());
            }
        });
    }

    @Override
    public boolean hasDeadEnd(String query, List<Move> from, List<Move> goal) {
        return hasDeadEnd(query, from, goal, space.moves());
    }

    /** Whether there is a dead end, if a path to the goal takes only some of the space's moves. */
    public boolean hasDeadEnd(String query, List<Move> from, List<Move> goal, List<Move> moves) {
        return decide(query, () -> {
            StateSet ends = findDeadEnds(query, from, goal, moves);
            boolean exists = !ends.isEmpty();
            if (exists && wantsPaths) {
                deadEnds.put(query, ends);
            } else {
                ends.close();
            }
            return exists;
        });
    }

    @Override
    public Lasso pathToDeadEnd(String query, List<Move> from, List<Move> goal) {
        return pathToDeadEnd(query, from, goal, space.moves());
    }

    /** A shortest path, by any moves, to a state from which the given ones do not lead to the goal. */
    public Lasso pathToDeadEnd(String query, List<Move> from, List<Move> goal, List<Move> moves) {
        return path(query, () -> {
            // Exploring may replace the algebra, so it comes before any set is restored.
            reachable().forQueries();
            String endsName = name + "/" + query + "/ends";
            try (StateSet ends = task.journal()
                    .restoreOr(
                            endsName,
                            sets(),
                            () -> Objects.requireNonNullElseGet(
                                    deadEnds.remove(query), () -> findDeadEnds(query, from, goal, moves)))) {
                return shortestTo(layer -> sets().intersection(layer, ends));
            } finally {
                task.journal().forget(endsName);
            }
        });
    }

    @Override
    public void close() {
        if (cycles != null) {
            cycles.close();
            cycles = null;
        }
        super.close();
    }

    @Override
    @Nullable
    Orbits orbits() {
        return null;
    }

    private CycleSearch cycles() {
        if (cycles == null) {
            cycles = new CycleSearch(task, space, name, reachable(), wantsPaths);
        }
        return cycles;
    }

    private StateSet findDeadEnds(String query, List<Move> from, List<Move> goal, List<Move> moves) {
        StateSet all = reachable().forQueries();
        task.enter("searching for dead ends");
        String hopefulName = name + "/" + query + "/hopeful";
        try (StateSet hopeful =
                task.journal().restoreOr(hopefulName, sets(), () -> sets().image(all, new CompiledMoves(goal)))) {
            task.watch(hopeful::size);
            sets().saturate(hopeful, compiled(moves).reversed(), all);
            try (StateSet hopeless = sets().difference(all, hopeful)) {
                return sets().image(hopeless, new CompiledMoves(from));
            }
        } finally {
            task.journal().forget(hopefulName);
        }
    }

    private CompiledMoves compiled(List<Move> moves) {
        if (moves.equals(space.moves())) {
            return reachable().moves();
        }
        if (towardGoals == null || !towardGoals.list().equals(moves)) {
            towardGoals = new CompiledMoves(moves);
        }
        return towardGoals;
    }

    private Lasso shortestTo(UnaryOperator<StateSet> goalsIn) {
        task.enter("finding a trace");
        PathBuilder path = new PathBuilder(sets(), space.initialState());
        path.goTo(goalsIn, reachable().moves(), null);
        return new Lasso(path.moves(), List.of());
    }
}
