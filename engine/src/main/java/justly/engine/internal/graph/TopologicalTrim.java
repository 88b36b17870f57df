package justly.engine.internal.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.LongConsumer;
import justly.engine.internal.graph.NodeGraph.NodeTest;
import justly.engine.internal.store.WordArray;

/**
 * Finds the nodes that no cycle but a self-loop leads to, by Kahn's topological sort (CACM 1962). Each is a component
 * by itself, and where waiting is bounded that is nearly all of them. A depth-first search waits for the memory at
 * every node, while this works on many nodes at a time, whose cache misses overlap.
 */
final class TopologicalTrim implements AutoCloseable {
    private static final int NODES_AT_ONCE = 128;
    private static final int STATES_BETWEEN_SAFE_POINTS = 1 << 14;

    /** The flag, beside its count of edges, of a node that is in the region. */
    private static final int IN_REGION = Integer.MIN_VALUE;

    private final TrackedGraph graph;
    private final Runnable safePoint;

    /** For each node, the edges to it from other nodes that are left. */
    private final WordArray edgesTo;

    private final WordArray free;
    private long freeCount;
    private final long[] nodes = new long[NODES_AT_ONCE];
    private final long[] firstEdges = new long[NODES_AT_ONCE];
    private final LongArrayList targets = new LongArrayList();

    /** What reading ahead has summed, which keeps the compiler from dropping those reads. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    TopologicalTrim(TrackedGraph graph, Runnable safePoint) {
        this.graph = graph;
        this.safePoint = safePoint;
        edgesTo = graph.graph.arena.allocate(graph.node(graph.graph.states.limit(), 0) / 2 + 1);
        free = graph.graph.arena.allocate(0);
    }

    /** Peels the nodes of a region, as if there were no others. */
    void peel(NodeTest region) {
        forEachNode(node -> {
            if (region.holds(node)) {
                edgesTo.setInt(node, edgesTo.getInt(node) | IN_REGION);
                addTargets(node, graph.firstEdge(node));
                if (targets.size() >= NODES_AT_ONCE) {
                    count(1);
                }
            }
        });
        count(1);
        forEachNode(node -> {
            if (isAlone(node)) {
                addFree(node);
            }
        });
        for (int turn = 1; freeCount > 0; turn++) {
            removeSome();
            if (turn % (STATES_BETWEEN_SAFE_POINTS / NODES_AT_ONCE) == 0) {
                safePoint.run();
            }
        }
    }

    boolean isInRegion(long node) {
        return edgesTo.getInt(node) < 0;
    }

    /** Whether a node has been peeled off. No edge leads to it from one of the region that has not. */
    boolean isAlone(long node) {
        return edgesTo.getInt(node) == IN_REGION;
    }

    @Override
    public void close() {
        edgesTo.close();
        free.close();
    }

    private void forEachNode(LongConsumer action) {
        for (int state = 0; state < graph.graph.states.limit(); state++) {
            for (int track : graph.tracks()) {
                action.accept(graph.node(state, track));
            }
            if ((state + 1) % STATES_BETWEEN_SAFE_POINTS == 0) {
                safePoint.run();
            }
        }
    }

    private void removeSome() {
        int taken = (int) Math.min(NODES_AT_ONCE, freeCount);
        freeCount -= taken;
        free.read(freeCount, nodes, taken);
        for (int index = 0; index < taken; index++) {
            firstEdges[index] = graph.firstEdge(nodes[index]);
        }
        touched = graph.graph.touch(firstEdges, taken);
        for (int index = 0; index < taken; index++) {
            addTargets(nodes[index], firstEdges[index]);
        }
        count(-1);
    }

    private void addTargets(long node, long firstEdge) {
        long end = graph.endEdge(node);
        for (long edge = firstEdge; edge < end; edge++) {
            long next = graph.next(node, edge);
            if (next != NodeGraph.NONE && next != node) {
                targets.add(next);
            }
        }
    }

    private void count(int change) {
        long[] listed = targets.elements();
        long sum = 0;
        for (int index = 0; index < targets.size(); index++) {
            sum += edgesTo.getInt(listed[index]);
        }
        touched = sum;
        for (int index = 0; index < targets.size(); index++) {
            int left = edgesTo.getInt(listed[index]) + change;
            edgesTo.setInt(listed[index], left);
            if (left == IN_REGION) {
                addFree(listed[index]);
            }
        }
        targets.clear();
    }

    private void addFree(long node) {
        free.ensure(freeCount + 1);
        free.set(freeCount++, node);
    }
}
