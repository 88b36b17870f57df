package justly.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.run.Task;
import justly.engine.internal.sets.Moves;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Answers queries about one state space. Each query has a name that no other query of this space has. Its answer is
 * noted in the task's journal under that name, so it is computed once, even across runs. A condition is a list of
 * tests, of which one must hold.
 */
public final class Search implements AutoCloseable {
    /** What {@link #mostTimes} returns if there is no bound. */
    public static final long UNBOUNDED = Long.MAX_VALUE;

    private static final long SMALL_SPACE = 100_000;

    private final Task task;
    private final StateSpace space;
    private final String name;
    private final Moves everyMove;
    private @Nullable Reachable reachable;

    /** @param name a name that no other space of the task has */
    public Search(Task task, StateSpace space, String name) {
        this.task = task;
        this.space = space;
        this.name = name;
        this.everyMove = new Moves(space.moves());
        task.journal().bind(name, space);
    }

    /** Explores the whole space. */
    public Census census() {
        long[] counts = task.once(name + "/census", () -> {
            reachable().all();
            return countFound();
        });
        return new Census(counts[0], counts[1]);
    }

    /** Whether the whole space is so small that it pays to find several lassos, and keep the shortest. */
    public boolean isSmall() {
        return census().states() <= SMALL_SPACE;
    }

    /** The size of the part explored so far. */
    public Census censusSoFar() {
        long[] counts = task.once(name + "/partial census", this::countFound);
        return new Census(counts[0], counts[1]);
    }

    /** The states explored so far. Unlike a census, this can be asked after the task has stopped. */
    public long statesSoFar() {
        return reachable == null ? 0 : reachable.found().size();
    }

    /** Whether a reachable state meets a condition. It stops soon after finding one. */
    public boolean reaches(String query, List<Move> goal) {
        return decide(query, () -> !goal.isEmpty() && reachable().reaches(new Moves(goal)));
    }

    /** A shortest path to a condition that the space {@link #reaches}. */
    public Lasso pathTo(String query, List<Move> goal) {
        Moves tests = new Moves(goal);
        return path(query, () -> {
            reachable().reaches(tests);
            return shortestTo(layer -> sets().image(layer, tests));
        });
    }

    public boolean hasCycle(String query, CycleQuery cycle) {
        return hasCycle(query, () -> cycle);
    }

    /** The same, for a query that is only worth making if its answer is not known yet. */
    public boolean hasCycle(String query, Supplier<CycleQuery> cycle) {
        return decide(query, () -> {
            try (Trim trim = trim(query, cycle.get())) {
                return trim.run();
            }
        });
    }

    /**
     * Says that {@link #hasCycle} is about to be asked these queries, in the map's order, until one has a cycle. Where
     * workers and memory allow, they are decided now, side by side. Only speed depends on it.
     */
    public void anticipate(Map<String, Supplier<CycleQuery>> queries) {
        if (queries.size() < 2 || task.journal().isDurable()) {
            return;
        }
        StateSet all = reachable().all();
        int width = Math.min(queries.size(), sets().searchesAtOnce(all));
        if (width < 2) {
            return;
        }
        task.enter("searching for cycles");
        Layout layout = sets().layout();
        List<Map.Entry<String, Supplier<CycleQuery>>> listed = List.copyOf(queries.entrySet());
        boolean[] answers = new Race<>(task, listed, (branch, query) -> {
                    try (StateSets own = branch.open(layout);
                            Trim trim = trim(
                                    branch,
                                    own,
                                    query.getKey(),
                                    query.getValue().get(),
                                    all)) {
                        return trim.run();
                    }
                })
                .run(width);
        for (int index = 0; index < answers.length; index++) {
            boolean answer = answers[index];
            decide(listed.get(index).getKey(), () -> answer);
        }
    }

    /** A short lasso for a query for which the space {@link #hasCycle}. */
    public Lasso lasso(String query, CycleQuery cycle) {
        return path(query, () -> {
            try (Trim trim = trim(query, cycle)) {
                trim.run();
                task.enter("finding a trace");
                List<Integer> digits = new ArrayList<>(
                        cycle.marks().stream().map(Mark::digit).distinct().toList());
                List<Lasso> found = new ArrayList<>();
                for (int attempt = 0; attempt < (isSmall() ? digits.size() : 1); attempt++) {
                    String part = query + "/attempt " + attempt;
                    LassoSearch search = new LassoSearch(task, sets(), space, everyMove, name + "/" + part, trim);
                    found.add(path(part, () -> search.find(digits)));
                    Collections.rotate(digits, -1);
                }
                return Collections.min(found, Comparator.comparingLong(Lasso::cost));
            }
        });
    }

    /** The most counted moves on any path, but no more than a limit; {@link #UNBOUNDED} if there is no most. */
    public long mostTimes(String query, CountQuery count, long limit) {
        return task.once(name + "/" + query, () -> {
            StateSet all = reachable().all();
            task.enter("counting overtakes");
            Moves moves = new Moves(count.moves());
            Moves counted = new Moves(count.counted());
            try (Shrinking set = new Shrinking(task, sets(), name + "/" + query, () -> {
                StateSet start = sets().image(all, new Moves(count.start()));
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

    /** A short path that ends with the last of so many counted moves. {@link #mostTimes} must allow that many. */
    public Lasso pathWith(String query, CountQuery count, int times) {
        return path(query, () -> {
            StateSet all = reachable().all();
            task.enter("finding a trace");
            try (StateSet starts = sets().image(all, new Moves(count.start()))) {
                return new Lasso(
                        CountedPath.find(sets(), space.initialState(), everyMove, count, starts, times), List.of());
            }
        });
    }

    /** Whether some reachable state meets one condition, and has no path to a state that meets another. */
    public boolean hasDeadEnd(String query, List<Move> from, List<Move> goal) {
        return decide(query, () -> {
            try (StateSet ends = deadEnds(query, from, goal)) {
                return !ends.isEmpty();
            }
        });
    }

    /** A shortest path to a dead end that the space has. */
    public Lasso pathToDeadEnd(String query, List<Move> from, List<Move> goal) {
        return path(query, () -> {
            String endsName = name + "/" + query + "/ends";
            try (StateSet ends = task.journal().restoreOr(endsName, sets(), () -> deadEnds(query, from, goal))) {
                return shortestTo(layer -> sets().intersection(layer, ends));
            } finally {
                task.journal().forget(endsName);
            }
        });
    }

    @Override
    public void close() {
        if (reachable != null) {
            reachable.close();
            reachable = null;
        }
    }

    private Reachable reachable() {
        if (reachable == null) {
            reachable = new Reachable(task, space, everyMove, name);
        }
        return reachable;
    }

    private StateSets sets() {
        return reachable().sets();
    }

    private long[] countFound() {
        StateSet found = reachable().found();
        return new long[] {found.size(), sets().transitions(found, everyMove)};
    }

    private Trim trim(String query, CycleQuery cycle) {
        StateSet all = reachable().all();
        task.enter("searching for cycles");
        return trim(task, sets(), query, cycle, all);
    }

    private Trim trim(Task within, StateSets sets, String query, CycleQuery cycle, StateSet all) {
        return new Trim(
                within, sets, space, name + "/" + query, cycle, () -> sets.image(all, new Moves(cycle.region())));
    }

    private StateSet deadEnds(String query, List<Move> from, List<Move> goal) {
        StateSet all = reachable().all();
        task.enter("searching for dead ends");
        String hopefulName = name + "/" + query + "/hopeful";
        try (StateSet hopeful =
                task.journal().restoreOr(hopefulName, sets(), () -> sets().image(all, new Moves(goal)))) {
            task.watch(hopeful);
            sets().saturate(hopeful, everyMove.reversed(), all);
            try (StateSet hopeless = sets().difference(all, hopeful)) {
                return sets().image(hopeless, new Moves(from));
            }
        } finally {
            task.journal().forget(hopefulName);
        }
    }

    private Lasso shortestTo(UnaryOperator<StateSet> goalsIn) {
        task.enter("finding a trace");
        Walk walk = new Walk(sets(), space.initialState());
        walk.goTo(goalsIn, everyMove, null);
        return new Lasso(walk.moves(), List.of());
    }

    private boolean decide(String query, BooleanSupplier answer) {
        return task.once(name + "/" + query, () -> new long[] {answer.getAsBoolean() ? 1 : 0})[0] != 0;
    }

    /** A path is noted as the length of its prefix, followed by the indices of its moves. */
    private Lasso path(String query, Supplier<Lasso> finder) {
        long[] fact = task.once(name + "/" + query + "/path", () -> {
            Lasso lasso = finder.get();
            LongStream indices = Stream.concat(lasso.prefix().stream(), lasso.loop().stream())
                    .mapToLong(space.moves()::indexOf);
            return LongStream.concat(LongStream.of(lasso.prefix().size()), indices)
                    .toArray();
        });
        List<Move> moves = Arrays.stream(fact, 1, fact.length)
                .mapToObj(index -> space.moves().get((int) index))
                .toList();
        return new Lasso(moves.subList(0, (int) fact[0]), moves.subList((int) fact[0], moves.size()));
    }
}
