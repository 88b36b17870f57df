package justly.engine.internal.blackbox;

import java.util.function.IntPredicate;
import justly.engine.internal.graph.NodeGraph;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.store.Arena;
import justly.engine.internal.store.WordArray;
import justly.engine.query.Condition;

/**
 * What one query keeps of a linked log: a bit for each edge that is allowed, and one for each state where it starts. All
 * the workers ask the query's predicates, so that the search, which is sequential, only reads bits.
 */
final class Subgraph implements NodeGraph, AutoCloseable {
    final LogEdges edges;

    private final LogExploration explored;
    private final WordArray starts;
    private final WordArray allowed;

    /** One with no starts and no edges yet. */
    Subgraph(LogExploration explored, LogEdges edges) {
        this.explored = explored;
        this.edges = edges;
        starts = explored.arena.allocate(edges.states / Long.SIZE + 1);
        allowed = explored.arena.allocate(edges.limit() / Long.SIZE + 1);
    }

    /** @param staying whether edges must be between starts */
    void select(TaskContext task, Condition start, IntPredicate labels, boolean staying) {
        PausingLoop.overStates(task, 0, edges.states, (from, to) -> {
            LogReader reader = explored.ownBatch().reader;
            for (int state = from; state < to; state++) {
                setStart(state, start.holds(reader.shown(state)));
            }
        });
        PausingLoop.overStates(task, 0, edges.states, (from, to) -> {
            for (int state = from; state < to; state++) {
                long end = staying && !isStart(state) ? 0 : edges.end(state);
                for (long edge = edges.first(state); edge < end; edge++) {
                    set(allowed, edge, labels.test(edges.label(edge)) && (!staying || isStart(edges.target(edge))));
                }
            }
        });
    }

    boolean isStart(long node) {
        return get(starts, node);
    }

    void setStart(long node, boolean start) {
        set(starts, node, start);
    }

    void remove(long edge) {
        set(allowed, edge, false);
    }

    @Override
    public Arena arena() {
        return explored.arena;
    }

    @Override
    public long nodeLimit() {
        return edges.states;
    }

    @Override
    public long after(long node) {
        return node + 1;
    }

    @Override
    public long firstEdge(long node) {
        return edges.first(node);
    }

    @Override
    public long endEdge(long node) {
        return edges.end(node);
    }

    @Override
    public long next(long node, long edge) {
        return get(allowed, edge) ? edges.target(edge) : NONE;
    }

    @Override
    public long touch(long node) {
        long first = edges.first(node);
        return first < edges.limit() ? edges.label(first) : 0;
    }

    @Override
    public void close() {
        starts.close();
        allowed.close();
    }

    private static boolean get(WordArray bits, long bit) {
        return (bits.get(bit >>> 6) >>> bit & 1) != 0;
    }

    private static void set(WordArray bits, long bit, boolean value) {
        bits.set(bit >>> 6, (bits.get(bit >>> 6) & ~(1L << bit)) | (value ? 1L << bit : 0));
    }
}
