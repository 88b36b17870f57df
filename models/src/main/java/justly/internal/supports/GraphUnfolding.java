package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import justly.internal.automaton.ThreadCode;
import justly.internal.supports.SupportEdge.Finding;
import justly.internal.supports.SupportEdge.Store;

/**
 * Builds a {@link SupportGraph}, node by node. A thread's read of its own register overlaps no write, and no two writes
 * to it overlap, so on every kind of register it gives what the thread wrote last.
 */
final class GraphUnfolding {
    private final ThreadCode code;
    private final List<NodeSteps> steps;
    private final IntList own;
    private final List<IntList> nodes = new ArrayList<>();
    private final Map<IntList, Integer> numbers = new HashMap<>();
    private final List<SupportEdge> edges = new ArrayList<>();
    private int expanded;

    GraphUnfolding(ThreadCode code, List<NodeSteps> steps, IntList own, IntList initialValues) {
        this.code = code;
        this.steps = steps;
        this.own = own;
        IntList start = new IntArrayList(initialValues);
        start.add(0);
        number(start);
    }

    boolean isComplete() {
        return expanded == nodes.size();
    }

    boolean hasOwnRegisters() {
        return !own.isEmpty();
    }

    int edgeCount() {
        return edges.size();
    }

    /** An estimate of what the graph takes so far, with its lists of neighbours. */
    long bytes() {
        return nodes.size() * (200L + 4L * own.size()) + 72L * edges.size();
    }

    void expandNext() {
        IntList node = nodes.get(expanded);
        for (SupportEdge step : steps.get(node.getInt(own.size())).edges()) {
            follow(node, step);
        }
        expanded++;
    }

    SupportGraph graph() {
        return new SupportGraph(code, steps, own, nodes, edges);
    }

    private void follow(IntList node, SupportEdge step) {
        List<Finding> open = new ArrayList<>();
        for (Finding read : step.reads()) {
            int index = own.indexOf(read.register());
            if (index < 0) {
                open.add(read);
            } else if (!read.values().get(node.getInt(index))) {
                return;
            }
        }
        IntList target = new IntArrayList(node);
        target.set(own.size(), step.to());
        for (Store store : step.writes()) {
            int index = own.indexOf(store.register());
            if (index >= 0) {
                target.set(index, store.value());
            }
        }
        edges.add(new SupportEdge(expanded, number(target), List.copyOf(open), step.writes()));
    }

    private int number(IntList node) {
        Integer known = numbers.putIfAbsent(node, nodes.size());
        if (known != null) {
            return known;
        }
        nodes.add(node);
        return nodes.size() - 1;
    }
}
