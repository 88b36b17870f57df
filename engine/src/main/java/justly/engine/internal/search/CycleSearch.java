package justly.engine.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import justly.engine.internal.graph.FairComponents;
import justly.engine.internal.graph.MoveNumbers;
import justly.engine.internal.graph.TransitionGraph;
import justly.engine.internal.partition.PartitionedSets;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.sets.CompiledMoves;
import justly.engine.internal.sets.PackedSets;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;
import justly.engine.search.CycleQuery;
import justly.engine.search.Lasso;
import justly.engine.search.Mark;
import justly.engine.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The fair cycles of one state space: whether a query has one, for several queries side by side, and its lasso. Blocks are
 * searched by {@link EmersonLei}. Packed states gain nothing from operations on whole sets, so where their transitions
 * can be stored, one pass of {@link FairComponents} decides a query. Partitions are trimmed first. Lassos always come from sets, and so do not depend
 * on the representation.
 */
final class CycleSearch implements AutoCloseable {
    private final TaskContext task;
    private final StateSpace space;
    private final String name;
    private final ReachableSet reachable;
    private final boolean wantsLassos;

    /** The fixed points of queries that have a cycle, until their lassos are asked for. */
    private final Map<String, FairStates> found = new HashMap<>();

    private @Nullable LinkedStates linked;

    private record LinkedStates(TransitionGraph graph, MoveNumbers moves) {}

    CycleSearch(TaskContext task, StateSpace space, String name, ReachableSet reachable, boolean wantsLassos) {
        this.task = task;
        this.space = space;
        this.name = name;
        this.reachable = reachable;
        this.wantsLassos = wantsLassos;
    }

    boolean decide(String query, CycleQuery cycle) {
        LinkedStates graph = linked(cycle);
        if (graph != null) {
            task.enter("searching for cycles");
            return task.leavingSetsAlone(() -> hasFairComponent(graph, cycle, task));
        }
        if (reachable.sets() instanceof PartitionedSets partitioned
                && cycle.marks().size() <= FairComponents.MOST_MARKS) {
            return trimAndDecide(partitioned, query, cycle);
        }
        FairStates fair = fixedPoint(query, cycle);
        boolean exists = !fair.states().isEmpty();
        if (exists && wantsLassos) {
            found.put(query, fair);
        } else {
            fair.close();
        }
        return exists;
    }

    /** The answers to the first few queries, up to one that has a cycle; none if they are better decided in turn. */
    boolean[] decideSideBySide(List<Map.Entry<String, Supplier<CycleQuery>>> queries) {
        StateSet all = reachable.forQueries();
        StateSets sets = reachable.sets();
        int width = Math.min(queries.size(), sets.searchesAtOnce(all));
        if (width < 2) {
            return new boolean[0];
        }
        if (sets instanceof PackedSets) {
            return searchComponentsSideBySide(
                    queries.stream().map(query -> query.getValue().get()).toList(), width);
        }
        task.enter("searching for cycles");
        Map<String, FairStates> inBranches = new ConcurrentHashMap<>();
        try {
            boolean[] answers = new ParallelQueries<>(task, queries, (branch, query) -> {
                        StateSets own = branch.open(sets.layout());
                        boolean handedOver = false;
                        try {
                            EmersonLei search = emersonLei(
                                    branch,
                                    own,
                                    query.getKey(),
                                    query.getValue().get(),
                                    all);
                            boolean exists = search.run();
                            // A checkpoint may come before the other searches end.
                            branch.journal().note(name + "/" + query.getKey(), exists ? 1 : 0);
                            handedOver = exists && wantsLassos;
                            if (handedOver) {
                                inBranches.put(
                                        query.getKey(), new FairStates(search.kept(), search.graph(), own::close));
                            }
                            return exists;
                        } finally {
                            if (!handedOver) {
                                own.close();
                            }
                        }
                    })
                    .run(width);
            if (wantsLassos && answers.length > 0 && answers[answers.length - 1]) {
                String query = queries.get(answers.length - 1).getKey();
                FairStates fair = Objects.requireNonNull(inBranches.get(query));
                StateSet copy = sets.copy(fair.states());
                found.put(query, new FairStates(copy, fair.graph(), copy::close));
            }
            return answers;
        } finally {
            inBranches.values().forEach(FairStates::close);
        }
    }

    /**
     * The shortest of some lassos of a query that has a cycle.
     *
     * @param attempts how many to find; each prefers to hold other digits still
     * @param noted finds a lasso unless the journal has it under that name
     */
    Lasso lasso(String query, CycleQuery cycle, int attempts, BiFunction<String, Supplier<Lasso>, Lasso> noted) {
        FairStates known = found.remove(query);
        try (FairStates fair = known != null ? known : fixedPoint(query, cycle)) {
            task.enter("finding a trace");
            List<Integer> digits = new ArrayList<>(
                    cycle.marks().stream().map(Mark::digit).distinct().toList());
            List<Lasso> lassos = new ArrayList<>();
            for (int attempt = 0; attempt < Math.min(attempts, digits.size()); attempt++) {
                String part = query + "/attempt " + attempt;
                LassoSearch search =
                        new LassoSearch(task, reachable.sets(), space, reachable.moves(), name + "/" + part, fair);
                lassos.add(noted.apply(part, () -> search.find(digits)));
                Collections.rotate(digits, -1);
            }
            return Collections.min(lassos, Comparator.comparingLong(Lasso::cost));
        }
    }

    @Override
    public void close() {
        found.values().forEach(FairStates::close);
    }

    private boolean[] searchComponentsSideBySide(List<CycleQuery> queries, int width) {
        LinkedStates graph = linked(Collections.max(
                queries, Comparator.comparingInt(query -> query.marks().size())));
        if (graph == null) {
            return new boolean[0];
        }
        task.enter("searching for cycles");
        return new ParallelQueries<>(task, queries, (branch, query) -> hasFairComponent(graph, query, branch))
                .run(width);
    }

    /** The stored transitions, if the query is best decided on them. */
    private @Nullable LinkedStates linked(CycleQuery cycle) {
        StateSet all = reachable.forQueries();
        if (cycle.marks().size() > FairComponents.MOST_MARKS) {
            return null;
        }
        if (linked == null
                && reachable.sets() instanceof PackedSets packed
                && packed.hasRoomForGraph(all, reachable.moves())) {
            task.enter("linking states");
            linked = new LinkedStates(packed.graph(all, reachable.moves()), new MoveNumbers(space.moves()));
        }
        return linked;
    }

    private boolean hasFairComponent(LinkedStates states, CycleQuery cycle, TaskContext within) {
        return FairComponents.exist(
                states.graph,
                states.moves,
                MarkedGraph.pruned(space, cycle, digit -> true),
                within.workers(),
                within::safePoint);
    }

    /** The fixed point of what trimming leaves has a name of its own, since a lasso needs that of the whole region. */
    private boolean trimAndDecide(PartitionedSets sets, String query, CycleQuery cycle) {
        task.enter("searching for cycles");
        CycleQuery pruned = MarkedGraph.pruned(space, cycle, digit -> true);
        String part = name + "/" + query + "/trimmed";
        StateSet left = task.journal().restore(part, sets);
        if (left == null) {
            left = sets.trim(reachable.forQueries(), pruned).orElse(null);
            if (left == null) {
                return true;
            }
            task.journal().track(part, sets, left);
        }
        try (StateSet start = left;
                EmersonLei search = new EmersonLei(task, sets, space, part, pruned, () -> {
                    sets.saturate(start, new CompiledMoves(pruned.moves()), null);
                    return sets.copy(start);
                })) {
            return search.run();
        } finally {
            task.journal().forget(part);
        }
    }

    private FairStates fixedPoint(String query, CycleQuery cycle) {
        StateSet all = reachable.forQueries();
        task.enter("searching for cycles");
        EmersonLei search = emersonLei(task, reachable.sets(), query, cycle, all);
        try {
            search.run();
        } catch (RuntimeException | Error e) {
            search.close();
            throw e;
        }
        return new FairStates(search.kept(), search.graph(), search::close);
    }

    private EmersonLei emersonLei(TaskContext within, StateSets sets, String query, CycleQuery cycle, StateSet all) {
        return new EmersonLei(
                within,
                sets,
                space,
                name + "/" + query,
                cycle,
                () -> sets.image(all, new CompiledMoves(cycle.region())));
    }
}
