package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntPredicate;

/** The literals that say what is in one thread's support. */
final class ThreadSupport {
    private final SupportGraph graph;
    private final int[] nodes;
    private final int[] stays;
    private final int[] edges;

    /** The predicate tells the nodes at which the thread might stay for ever. */
    ThreadSupport(SupportGraph graph, ClauseBuffer formula, IntPredicate mayStay) {
        this.graph = graph;
        nodes = new int[graph.size()];
        stays = new int[graph.size()];
        edges = new int[graph.edgeCount()];
        for (int node = 0; node < nodes.length; node++) {
            stays[node] = mayStay.test(node) ? formula.newVariable() : ClauseBuffer.FALSE;
            IntList ways = IntArrayList.of(stays[node]);
            for (int edge : graph.leaving(node)) {
                edges[edge] = formula.newVariable();
                ways.add(edges[edge]);
            }
            nodes[node] = formula.any(ways);
        }
    }

    SupportGraph graph() {
        return graph;
    }

    /** The thread takes an edge from this node infinitely often, or stays here. */
    int node(int node) {
        return nodes[node];
    }

    /** The thread rests at this node, or is held here, for ever. */
    int stays(int node) {
        return stays[node];
    }

    /** The thread takes this edge infinitely often. */
    int edge(int edge) {
        return edges[edge];
    }

    IntList nodes(IntPredicate wanted) {
        return select(nodes, wanted);
    }

    IntList edges(IntPredicate wanted) {
        return select(edges, wanted);
    }

    IntList stays() {
        return select(stays, node -> stays[node] != ClauseBuffer.FALSE);
    }

    private static IntList select(int[] literals, IntPredicate wanted) {
        IntList selected = new IntArrayList();
        for (int index = 0; index < literals.length; index++) {
            if (wanted.test(index)) {
                selected.add(literals[index]);
            }
        }
        return selected;
    }
}
