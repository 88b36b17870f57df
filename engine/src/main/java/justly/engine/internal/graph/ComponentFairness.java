package justly.engine.internal.graph;

import justly.engine.internal.store.WordArray;

/**
 * Decides whether a component has a cycle with every mark. Without a symmetry it has one if each mark is somewhere in
 * it.
 *
 * <p>In a quotient a process changes its place along the edges, so a place may have a mark that one real process never
 * gets, or lack one although every real process passes a place that has it. So, as fairness under symmetry demands
 * (Emerson and Sistla, TOPLAS 1997), each node's processes are named after those of the first node along a spanning
 * tree, and every other edge joins the names that it shows one real process to have. The component is fair exactly if
 * each class of names has its marks. Every move of every state is an edge, so the symmetries of a state itself need no
 * joining of their own.
 */
final class ComponentFairness implements AutoCloseable {
    private final TrackedGraph graph;
    private final StrongComponents components;
    private final MarkBits bits;
    private final MarkTable[] marksOfTrack;
    private final int processes;
    private final long[] state;

    /** For each node of the component, the name of each of its processes, plus one; zeros until it has been met. */
    private final WordArray namesOfNodes;

    private final int[] names;

    private final JoinedNames joined;

    ComponentFairness(TrackedGraph graph, StrongComponents components, MarkBits bits, MarkTable[] marksOfTrack) {
        this.graph = graph;
        this.components = components;
        this.bits = bits;
        this.marksOfTrack = marksOfTrack;
        processes = graph.graph.processes;
        state = new long[graph.graph.codec.width()];
        namesOfNodes = graph.graph.arena.allocate(0);
        names = new int[processes];
        joined = new JoinedNames(bits, processes);
    }

    boolean isFair(int from, int to) {
        startNaming(to - from);
        long wanted = marksOfTrack[graph.track(components.visit(from))].all;
        long found = 0;
        for (int position = from; position < to; position++) {
            long marks = marksAt(position, from, to - from == 1);
            found |= processes == 0 ? marks : bits.renamed(marks, names);
        }
        return joined.haveAll(wanted, found);
    }

    @Override
    public void close() {
        namesOfNodes.close();
    }

    /** The marks of a node and of its edges inside the component, by its own places. It leaves its names in the field. */
    private long marksAt(int position, int from, boolean alone) {
        long node = components.visit(position);
        MarkTable table = marksOfTrack[graph.track(node)];
        graph.graph.states.read(graph.state(node), state);
        for (int process = 0; process < processes; process++) {
            names[process] = namesOfNodes.getInt((long) (position - from) * processes + process) - 1;
        }
        long marks = table.ofState(state, 0);
        long end = graph.endEdge(node);
        for (long edge = graph.firstEdge(node); edge < end; edge++) {
            long next = graph.next(node, edge);
            int target = next == NodeGraph.NONE || (alone && next != node) ? -1 : components.position(next) - from;
            if (target >= 0) {
                marks |= table.ofMove(state, 0, graph.graph.move(edge));
                carryNames(edge, target);
            }
        }
        return marks;
    }

    private void startNaming(int size) {
        long count = (long) size * processes;
        namesOfNodes.ensure((count + 1) / 2);
        for (long at = 0; at < count; at++) {
            namesOfNodes.setInt(at, at < processes ? (int) at + 1 : 0);
        }
        joined.clear();
    }

    private void carryNames(long edge, int target) {
        for (int process = 0; process < processes; process++) {
            long at = (long) target * processes + graph.graph.follow(edge, process);
            int known = namesOfNodes.getInt(at) - 1;
            if (known < 0) {
                namesOfNodes.setInt(at, names[process] + 1);
            } else if (known != names[process]) {
                joined.join(known, names[process]);
            }
        }
    }
}
