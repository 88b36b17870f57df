package justly.engine.internal.blackbox;

import java.util.function.Function;
import java.util.function.IntPredicate;
import justly.engine.internal.graph.CountRatings;
import justly.engine.internal.graph.DeadEndRatings;
import justly.engine.internal.graph.NodeGraph;
import justly.engine.internal.graph.TransitionGraph;
import justly.engine.internal.run.TaskContext;
import justly.engine.query.Condition;
import justly.engine.query.CountedRun;
import justly.engine.query.DeadEnd;
import justly.engine.query.FairCycle;

/** The queries that need the graph of a whole log. They only read it, so branches of a task may ask them side by side. */
record LogQueries(TaskContext task, LogExploration explored, LogEdges edges) {
    LogQueries in(TaskContext branch) {
        return new LogQueries(branch, explored, edges);
    }

    /** How many searches workers and memory allow at once. */
    int searchesAtOnce() {
        long bytes = TransitionGraph.bytes(edges.states, edges.limit() / Long.SIZE);
        int searches = task.workerCount();
        while (searches > 1 && !task.store().hasRoomForRandomAccess(searches * bytes)) {
            searches /= 2;
        }
        return searches;
    }

    boolean hasCycle(FairCycle query) {
        return on(query.region(), query.labels(), true, graph -> fairNode(graph, query, false) != NodeGraph.NONE);
    }

    LogWalk lasso(FairCycle query) {
        return on(query.region(), query.labels(), true, graph -> {
            long entry = fairNode(graph, query, true);
            LogWalk walk = walkToFirst(node -> node == entry);
            new StreettLasso(graph, explored.newReader(), query, walk, task::safePoint).addLoop();
            return walk;
        });
    }

    boolean hasDeadEnd(DeadEnd query) {
        return onDeadEnds(query, DeadEndRatings::search);
    }

    LogWalk pathToDeadEnd(DeadEnd query) {
        return onDeadEnds(query, ends -> {
            ends.search();
            return walkToFirst(ends::isDeadEnd);
        });
    }

    long mostTimes(CountedRun query, long limit) {
        return onCounts(query, counts -> counts.search(limit));
    }

    LogWalk pathWith(CountedRun query, int times) {
        return onCounts(query, counts -> {
            counts.search(times);
            LogWalk walk = walkToFirst(counts::isBestStart);
            counts.walk(walk::position, edge -> walk.take(edges, edge));
            return walk;
        });
    }

    private long fairNode(Subgraph graph, FairCycle query, boolean least) {
        return new StreettComponents(graph, explored.newReader(), query, task::safePoint).find(least);
    }

    private <T> T onDeadEnds(DeadEnd query, Function<DeadEndRatings, T> search) {
        LogReader reader = explored.newReader();
        return on(query.from(), query.labels(), false, graph -> {
            try (DeadEndRatings ends = new DeadEndRatings(
                    graph, graph::isStart, node -> query.goal().holds(reader.shown(node)), task::safePoint)) {
                return search.apply(ends);
            }
        });
    }

    private <T> T onCounts(CountedRun query, Function<CountRatings, T> search) {
        NodeGraph.EdgeTest isCounted = (node, edge, next) -> query.counted().test(edges.label(edge));
        return on(query.start(), query.labels(), false, graph -> {
            try (CountRatings counts = new CountRatings(graph, graph::isStart, isCounted, task::safePoint)) {
                return search.apply(counts);
            }
        });
    }

    private <T> T on(Condition start, IntPredicate labels, boolean staying, Function<Subgraph, T> search) {
        try (Subgraph graph = new Subgraph(explored, edges)) {
            graph.select(task, start, labels, staying);
            return search.apply(graph);
        }
    }

    /** The least number is the nearest state. */
    private LogWalk walkToFirst(NodeGraph.NodeTest wanted) {
        for (int state = 0; state < edges.states; state++) {
            if (wanted.holds(state)) {
                return new LogWalk(explored, state, task::safePoint);
            }
        }
        throw new IllegalStateException("an execution was asked for where there is none");
    }
}
