package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The strongly connected components that some edges of a graph make, by Kosaraju's two passes. Such an edge never leads
 * to a component with a lower number.
 */
final class EdgeComponents {
    private static final int UNSEEN = -1;

    private final int[] componentOf;
    private final List<IntList> members = new ArrayList<>();

    EdgeComponents(SupportGraph graph, IntPredicate allowed) {
        componentOf = new int[graph.size()];
        Arrays.fill(componentOf, UNSEEN);
        IntArrayList finished = inOrderOfFinishing(graph, allowed);
        while (!finished.isEmpty()) {
            int root = finished.popInt();
            if (componentOf[root] == UNSEEN) {
                members.add(gather(graph, allowed, root));
            }
        }
    }

    int count() {
        return members.size();
    }

    int of(int node) {
        return componentOf[node];
    }

    IntList members(int component) {
        return members.get(component);
    }

    private static IntArrayList inOrderOfFinishing(SupportGraph graph, IntPredicate allowed) {
        IntArrayList finished = new IntArrayList();
        IntArrayList path = new IntArrayList();
        boolean[] seen = new boolean[graph.size()];
        int[] tried = new int[graph.size()];
        for (int root = 0; root < graph.size(); root++) {
            if (!seen[root]) {
                seen[root] = true;
                path.add(root);
            }
            while (!path.isEmpty()) {
                int node = path.topInt();
                if (tried[node] == graph.leaving(node).size()) {
                    finished.add(path.popInt());
                    continue;
                }
                int edge = graph.leaving(node).getInt(tried[node]++);
                int target = graph.edge(edge).to();
                if (!seen[target] && allowed.test(edge)) {
                    seen[target] = true;
                    path.add(target);
                }
            }
        }
        return finished;
    }

    private IntList gather(SupportGraph graph, IntPredicate allowed, int root) {
        IntList found = IntArrayList.of(root);
        componentOf[root] = members.size();
        for (int index = 0; index < found.size(); index++) {
            for (int edge : graph.arriving(found.getInt(index))) {
                int source = graph.edge(edge).from();
                if (componentOf[source] == UNSEEN && allowed.test(edge)) {
                    componentOf[source] = members.size();
                    found.add(source);
                }
            }
        }
        return found;
    }
}
