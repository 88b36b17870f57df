package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Where a thread's support leads from its own write to a register, with no further write of its own to it. Within a
 * component of the edges that do not write the register, every node counts as leading to every other. The components form
 * no cycle, so no literal can be its own reason.
 */
final class OwnWriteFlow {
    private final ClauseBuffer formula;
    private final ThreadSupport thread;
    private final int register;
    private final EdgeComponents components;

    /** The components from which such edges lead to a read of the register. Nobody asks about the others. */
    private final boolean[] wanted;

    OwnWriteFlow(ClauseBuffer formula, ThreadSupport thread, int register, IntList readingNodes) {
        this.formula = formula;
        this.thread = thread;
        this.register = register;
        SupportGraph graph = thread.graph();
        components = new EdgeComponents(graph, this::keeps);
        wanted = new boolean[components.count()];
        readingNodes.forEach(node -> wanted[components.of(node)] = true);
        for (int component = wanted.length - 1; component >= 0; component--) {
            for (int node : wanted[component] ? components.members(component) : IntList.of()) {
                for (int edge : graph.arriving(node)) {
                    wanted[components.of(graph.edge(edge).from())] |= keeps(edge);
                }
            }
        }
    }

    int componentOf(int node) {
        return components.of(node);
    }

    /** For each component with a read, a literal that needs such a way there from a write of this value. */
    int[] from(int value) {
        int[] reached = new int[components.count()];
        for (int component = 0; component < reached.length; component++) {
            reached[component] = wanted[component] ? waysInto(component, value, reached) : ClauseBuffer.FALSE;
        }
        return reached;
    }

    private int waysInto(int component, int value, int[] reached) {
        IntList ways = new IntArrayList();
        Int2ObjectMap<IntList> bySource = new Int2ObjectLinkedOpenHashMap<>();
        for (int node : components.members(component)) {
            for (int edge : thread.graph().arriving(node)) {
                SupportEdge step = thread.graph().edge(edge);
                int source = components.of(step.from());
                if (step.written(register) == value) {
                    ways.add(thread.edge(edge));
                } else if (keeps(edge) && source != component && reached[source] != ClauseBuffer.FALSE) {
                    bySource.computeIfAbsent(source, key -> new IntArrayList()).add(thread.edge(edge));
                }
            }
        }
        for (Int2ObjectMap.Entry<IntList> entry : bySource.int2ObjectEntrySet()) {
            int way = formula.newVariable();
            formula.add(-way, reached[entry.getIntKey()]);
            formula.require(way, entry.getValue());
            ways.add(way);
        }
        return formula.needing(ways);
    }

    private boolean keeps(int edge) {
        return thread.graph().edge(edge).written(register) == SupportEdge.NOT_WRITTEN;
    }
}
