package justly.engine.internal.graph;

import justly.engine.internal.graph.NodeGraph.EdgeTest;
import justly.engine.internal.graph.NodeGraph.NodeTest;

/** Finds the starts that have no path to a goal. A component is rated 1 if it has or leads to one. */
public final class DeadEndRatings implements AutoCloseable {
    private final NodeGraph graph;
    private final StrongComponents components;
    private final NodeTest isStart;
    private final NodeTest isGoal;
    private final EdgeTest isHopeful;
    private boolean exists;

    public DeadEndRatings(NodeGraph graph, NodeTest isStart, NodeTest isGoal, Runnable safePoint) {
        this.graph = graph;
        this.components = new StrongComponents(graph, safePoint);
        this.isStart = isStart;
        this.isGoal = isGoal;
        this.isHopeful = (node, edge, next) -> components.rating(next) > 0;
    }

    /** Rates all that the starts lead to, and says whether one of them is a dead end. */
    public boolean search() {
        components.search(isStart, this::rate);
        return exists;
    }

    public boolean isDeadEnd(long node) {
        return components.rating(node) == 0 && isStart.holds(node);
    }

    @Override
    public void close() {
        components.close();
    }

    private int rate(int from, int to) {
        boolean starts = false;
        for (int position = from; position < to; position++) {
            long node = components.visit(position);
            if (isGoal.holds(node) || graph.findEdge(node, isHopeful) != NodeGraph.NONE) {
                return 1;
            }
            starts |= isStart.holds(node);
        }
        exists |= starts;
        return 0;
    }
}
