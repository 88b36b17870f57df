package justly.engine.internal.graph;

import java.util.List;
import justly.engine.internal.graph.NodeGraph.NodeTest;
import justly.engine.internal.store.Arena;
import justly.engine.internal.store.WordArray;

/**
 * The strongly connected components of a graph, by Gabow's path-based search (Information Processing Letters,
 * 2000). Here its stacks are off the heap, and each component is rated when it is complete, which is after all that it
 * leads to, and its nodes keep only that rating.
 */
public final class StrongComponents implements AutoCloseable {
    /** What a rating returns to end the search. */
    public static final int ENOUGH = -1;

    private static final int NODES_BETWEEN_SAFE_POINTS = 1 << 16;

    private final NodeGraph graph;
    private final Runnable safePoint;

    /** 0 for a node not yet seen, its height on the stack from 1 while it is there, and then the complement of its rating. */
    private final WordArray status;

    private final WordArray stack;

    /** The heights at which the components that are still open start. */
    private final WordArray roots;

    /** For each node on the search's path, its height and its next edge. */
    private final WordArray path;

    private int height;
    private int rootCount;
    private long depth;
    private int sinceSafePoint;

    /** What reading ahead has summed, which keeps the compiler from dropping those reads. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    /** Rates the component whose nodes lie on the stack from a position on. Each but the first follows an earlier one. */
    public interface Rating {
        int of(int from, int to);
    }

    public StrongComponents(NodeGraph graph, Runnable safePoint) {
        this.graph = graph;
        this.safePoint = safePoint;
        Arena arena = graph.arena();
        status = arena.allocate(graph.nodeLimit() / 2 + 1);
        stack = arena.allocate(0);
        roots = arena.allocate(0);
        path = arena.allocate(0);
    }

    /** Rates all that can be reached from the nodes that pass a test, and returns false if a rating had enough. */
    public boolean search(NodeTest isStart, Rating rating) {
        return search(isStart, node -> false, rating);
    }

    /** The same, but a start that is known to be a component by itself is rated at once, without what it leads to. */
    boolean search(NodeTest isStart, NodeTest isAlone, Rating rating) {
        long limit = graph.nodeLimit();
        for (long node = 0; node < limit; node = graph.after(node)) {
            if (status.getInt(node) == 0
                    && isStart.holds(node)
                    && !(isAlone.holds(node) ? rateAlone(node, rating) : searchFrom(node, rating))) {
                return false;
            }
            tick();
        }
        return true;
    }

    /** The node at a position of the stack. A component may be most of the graph, so this is a safe point now and then. */
    public long visit(int position) {
        tick();
        return stack.get(position);
    }

    /** Where a node is on the stack; negative if it is not there. */
    public int position(long node) {
        return status.getInt(node) - 1;
    }

    /** The rating of a node's component; negative if it has none. */
    int rating(long node) {
        return ~status.getInt(node);
    }

    @Override
    public void close() {
        List.of(status, stack, roots, path).forEach(WordArray::close);
    }

    private boolean rateAlone(long node, Rating rating) {
        stack.ensure(1);
        stack.set(height++, node);
        status.setInt(node, height);
        return complete(0, rating);
    }

    private boolean searchFrom(long start, Rating rating) {
        push(start);
        while (depth > 0) {
            int own = (int) path.get(2 * depth - 2);
            long next = nextUnseen(stack.get(own - 1));
            if (next != NodeGraph.NONE) {
                push(next);
                continue;
            }
            depth--;
            if (roots.getInt(rootCount - 1) == own) {
                rootCount--;
                if (!complete(own - 1, rating)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Goes over the edges of the node at the end of the path. Each edge back to the stack merges the components above. */
    private long nextUnseen(long node) {
        long end = graph.endEdge(node);
        for (long edge = path.get(2 * depth - 1); edge < end; edge++) {
            long next = graph.next(node, edge);
            int seen = next == NodeGraph.NONE ? -1 : status.getInt(next);
            if (seen == 0) {
                path.set(2 * depth - 1, edge + 1);
                return next;
            }
            while (seen > 0 && roots.getInt(rootCount - 1) > seen) {
                rootCount--;
            }
        }
        return NodeGraph.NONE;
    }

    private void push(long node) {
        tick();
        stack.ensure(height + 1L);
        roots.ensure(rootCount / 2 + 1L);
        path.ensure(2 * depth + 2);
        stack.set(height, node);
        height = Math.incrementExact(height);
        status.setInt(node, height);
        roots.setInt(rootCount++, height);
        long first = graph.firstEdge(node);
        path.set(2 * depth, height);
        path.set(2 * depth++ + 1, first);
        // The successors are about to be looked at one by one. Asked for together, their cache misses overlap.
        long sum = 0;
        for (long edge = graph.endEdge(node) - 1; edge >= first; edge--) {
            long next = graph.next(node, edge);
            sum += next == NodeGraph.NONE ? 0 : status.getInt(next) + graph.touch(next);
        }
        touched = sum;
    }

    private boolean complete(int from, Rating rating) {
        int rated = rating.of(from, height);
        for (; height > from; height--) {
            status.setInt(stack.get(height - 1), ~Math.max(rated, 0));
        }
        return rated != ENOUGH;
    }

    private void tick() {
        if (++sinceSafePoint == NODES_BETWEEN_SAFE_POINTS) {
            sinceSafePoint = 0;
            safePoint.run();
        }
    }
}
