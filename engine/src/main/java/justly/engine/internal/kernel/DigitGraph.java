package justly.engine.internal.kernel;

import java.util.Arrays;
import java.util.List;
import justly.engine.space.Move;
import justly.engine.space.Shift;

/**
 * What some moves can do to one digit, whatever the others are: a graph on its values. Every cycle of states projects
 * to a closed walk in it, so it stays in one component and, unless the digit stands still, takes a back edge.
 */
public final class DigitGraph {
    private final CsrIndex edges;
    private final int[] postorder;
    private final int[] component;

    public DigitGraph(int radix, int digit, List<Move> moves) {
        this(radix, edgesOf(digit, moves));
    }

    /** @param forward the target of each edge, filed under its source */
    public DigitGraph(int radix, CsrIndex.Builder forward) {
        edges = forward.build(radix);
        postorder = new int[radix];
        component = new int[radix];
        // Kosaraju: the trees of a backward search, rooted in reverse postorder, are the components.
        int[] roots = new int[radix];
        for (int value = 0; value < radix; value++) {
            roots[value] = value;
        }
        search(edges, roots, postorder, component);
        search(forward.inverse().build(radix), reversePostorder(), new int[radix], component);
    }

    /** The graph of each digit, in one pass over the moves. */
    public static DigitGraph[] ofEach(List<Integer> radices, List<Move> moves) {
        CsrIndex.Builder[] edges = new CsrIndex.Builder[radices.size()];
        Arrays.setAll(edges, digit -> new CsrIndex.Builder());
        for (Move move : moves) {
            for (Shift shift : move.shifts()) {
                file(shift, edges[shift.digit()]);
            }
        }
        DigitGraph[] graphs = new DigitGraph[edges.length];
        Arrays.setAll(graphs, digit -> new DigitGraph(radices.get(digit), edges[digit]));
        return graphs;
    }

    /** A value that stands for the strongly connected component of another. */
    public int componentOf(int value) {
        return component[value];
    }

    /** Whether an edge can lie on a cycle. */
    public boolean onCycle(int from, int to) {
        return component[from] == component[to];
    }

    /** Whether an edge is a self-loop or a back edge. Every closed walk has one. */
    public boolean closesCycle(int from, int to) {
        return postorder[to] >= postorder[from];
    }

    /** For each value, its place in an order in which only back edges lead down. */
    public int[] ranks() {
        return Arrays.stream(postorder).map(time -> postorder.length - 1 - time).toArray();
    }

    /** For each value, the length of the longest path to it without a back edge. */
    int[] depths() {
        int[] depth = new int[postorder.length];
        for (int from : reversePostorder()) {
            for (int edge = edges.start[from]; edge < edges.start[from + 1]; edge++) {
                int to = edges.entries[edge];
                if (!closesCycle(from, to)) {
                    depth[to] = Math.max(depth[to], depth[from] + 1);
                }
            }
        }
        return depth;
    }

    /** The values in an order in which every edge but the back edges leads forward. */
    public int[] reversePostorder() {
        int[] order = new int[postorder.length];
        for (int value = 0; value < order.length; value++) {
            order[order.length - 1 - postorder[value]] = value;
        }
        return order;
    }

    private static CsrIndex.Builder edgesOf(int digit, List<Move> moves) {
        CsrIndex.Builder edges = new CsrIndex.Builder();
        for (Move move : moves) {
            for (Shift shift : move.shifts()) {
                if (shift.digit() == digit) {
                    file(shift, edges);
                }
            }
        }
        return edges;
    }

    private static void file(Shift shift, CsrIndex.Builder edges) {
        if (shift.delta() != 0) {
            for (int value : shift.values().toArray()) {
                edges.file(value, value + shift.delta());
            }
        }
    }

    /** A depth-first search that notes when each value is finished, and the root of its tree. */
    private static void search(CsrIndex graph, int[] roots, int[] finished, int[] rootOf) {
        int[] nextEdge = graph.start.clone();
        int[] stack = new int[roots.length];
        Arrays.fill(rootOf, -1);
        int time = 0;
        for (int root : roots) {
            if (rootOf[root] >= 0) {
                continue;
            }
            rootOf[root] = root;
            stack[0] = root;
            for (int top = 0; top >= 0; ) {
                int value = stack[top];
                if (nextEdge[value] == graph.start[value + 1]) {
                    finished[value] = time++;
                    top--;
                } else {
                    int next = graph.entries[nextEdge[value]++];
                    if (rootOf[next] < 0) {
                        rootOf[next] = root;
                        stack[++top] = next;
                    }
                }
            }
        }
    }
}
