package justly.engine.internal.graph;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongList;
import justly.engine.internal.graph.NodeGraph.NodeTest;
import justly.engine.internal.store.Arena;
import justly.engine.internal.store.WordArray;

/** Breadth-first search in a graph. It takes edges in their order, so its paths do not depend on any numbering. */
public final class NearestNodeSearch implements AutoCloseable {
    private static final int NODES_BETWEEN_SAFE_POINTS = 1 << 14;

    /** An entry of the queue is a node, the entry that it was reached from, and the edge. */
    private static final int ENTRY = 3;

    private final Arena arena;
    private final WordArray queue;
    private long count;

    /** An open-addressed set of the nodes in the queue, each plus one. */
    private WordArray seen;

    private long seenSlots = WordArray.PAGE_WORDS;

    private NearestNodeSearch(Arena arena) {
        this.arena = arena;
        queue = arena.allocate(0);
        seen = arena.allocate(seenSlots);
    }

    /** The edges of a path with the fewest edges to a goal, which must exist, through nodes that pass a test. */
    public static LongList path(NodeGraph graph, long start, NodeTest within, NodeTest goal, Runnable safePoint) {
        try (NearestNodeSearch search = new NearestNodeSearch(graph.arena())) {
            search.offer(start, 0, 0);
            for (long entry = 0; entry < search.count; entry++) {
                long node = search.queue.get(entry * ENTRY);
                if (goal.holds(node)) {
                    return search.edgesTo(entry);
                }
                for (long edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
                    long next = graph.next(node, edge);
                    if (next != NodeGraph.NONE && within.holds(next)) {
                        search.offer(next, entry, edge);
                    }
                }
                if ((entry + 1) % NODES_BETWEEN_SAFE_POINTS == 0) {
                    safePoint.run();
                }
            }
        }
        throw new IllegalStateException("no path leads to a goal that was known to be reachable");
    }

    @Override
    public void close() {
        queue.close();
        seen.close();
    }

    private void offer(long node, long from, long edge) {
        if (!see(node)) {
            return;
        }
        queue.ensure((count + 1) * ENTRY);
        queue.set(count * ENTRY, node);
        queue.set(count * ENTRY + 1, from);
        queue.set(count * ENTRY + 2, edge);
        if (2 * ++count > seenSlots) {
            seen.close();
            seenSlots *= 2;
            seen = arena.allocate(seenSlots);
            for (long entry = 0; entry < count; entry++) {
                see(queue.get(entry * ENTRY));
            }
        }
    }

    private boolean see(long node) {
        long slot = HashCommon.mix(node) & (seenSlots - 1);
        for (; seen.get(slot) != 0; slot = (slot + 1) & (seenSlots - 1)) {
            if (seen.get(slot) == node + 1) {
                return false;
            }
        }
        seen.set(slot, node + 1);
        return true;
    }

    private LongList edgesTo(long last) {
        LongArrayList edges = new LongArrayList();
        for (long entry = last; entry > 0; entry = queue.get(entry * ENTRY + 1)) {
            edges.add(queue.get(entry * ENTRY + 2));
        }
        LongArrays.reverse(edges.elements(), 0, edges.size());
        return edges;
    }
}
