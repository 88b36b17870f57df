package justly.engine.internal.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import justly.engine.internal.graph.NodeGraph.NodeTest;
import justly.engine.internal.symmetry.LiftedPath;

/** A walk along the edges of a quotient, with the real path that it stands for. */
final class QuotientWalk {
    final LiftedPath real;
    private final TransitionGraph graph;
    private final Runnable safePoint;
    private final LongList edges = new LongArrayList();

    QuotientWalk(LiftedPath real, TransitionGraph graph, Runnable safePoint) {
        this.real = real;
        this.graph = graph;
        this.safePoint = safePoint;
    }

    LongList edges() {
        return edges;
    }

    /** The number of the representative at the end. */
    int state() {
        return graph.states.numberOf(graph.codec.pack(real.representative()), 0);
    }

    /** The node at the end, in a graph that follows some real processes. */
    long node(TrackedGraph tracked, List<Integer> processes) {
        return tracked.node(state(), tracked.trackOf(real.placesOf(processes)));
    }

    /** Goes to the nearest goal of a graph that follows some real processes. */
    void goTo(TrackedGraph tracked, List<Integer> processes, NodeTest within, NodeTest goal) {
        NearestNodeSearch.path(tracked, node(tracked, processes), within, goal, safePoint)
                .forEach(this::take);
    }

    void take(long edge) {
        real.take(graph.move(edge));
        edges.add(edge);
    }
}
