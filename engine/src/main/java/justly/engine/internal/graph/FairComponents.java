package justly.engine.internal.graph;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import justly.engine.internal.graph.NodeGraph.NodeTest;
import justly.engine.search.CycleQuery;
import justly.engine.search.Mark;
import justly.engine.search.SymmetricSearch;

/** The search for strongly connected components that hold a fair cycle. */
public final class FairComponents implements AutoCloseable {
    /** The most marks that the queries of a search may have together. */
    public static final int MOST_MARKS = SymmetricSearch.MOST_MARKS;

    final MoveNumbers moves;
    final TrackedGraph graph;
    final StrongComponents components;
    final MarkBits bits;
    final MarkTable[] marksOfTrack;
    private final NodeTest inRegion;
    private final ComponentFairness fairness;
    private final Runnable safePoint;
    private int found;

    /** @param queries one for each process of a quotient, which is followed, or just one for a graph without symmetry */
    FairComponents(TransitionGraph transitions, MoveNumbers moves, List<CycleQuery> queries, Runnable safePoint) {
        this.moves = moves;
        this.safePoint = safePoint;
        Function<List<Integer>, CycleQuery> queryFor =
                followed -> queries.get(followed.isEmpty() ? 0 : followed.get(0));
        graph = new TrackedGraph(
                transitions,
                transitions.processes == 0 ? 0 : 1,
                moves.list().size(),
                followed -> moves.of(queryFor.apply(followed).moves()));
        inRegion = graph.test(followed -> queryFor.apply(followed).region());
        bits = new MarkBits(transitions.processes);
        marksOfTrack = new MarkTable[queries.size()];
        for (int track = 0; track < marksOfTrack.length; track++) {
            List<Mark> marks = queries.get(track).marks();
            marksOfTrack[track] = track > 0 && marks.equals(queries.get(0).marks())
                    ? marksOfTrack[0]
                    : new MarkTable(transitions.codec, moves, marks, bits);
        }
        components = new StrongComponents(graph, safePoint);
        fairness = new ComponentFairness(graph, components, bits, marksOfTrack);
    }

    /** Whether a graph without symmetry has a fair cycle. */
    public static boolean exist(TransitionGraph graph, MoveNumbers moves, CycleQuery query, Runnable safePoint) {
        try (FairComponents search = new FairComponents(graph, moves, List.of(query), safePoint)) {
            return !search.search(() -> StrongComponents.ENOUGH);
        }
    }

    /** Rates each fair component with a positive number of its own and all others with 0, and says if any is fair. */
    boolean findAll() {
        search(() -> ++found);
        return found > 0;
    }

    private boolean search(IntSupplier ratingIfFair) {
        try (TopologicalTrim peeling = new TopologicalTrim(graph, safePoint)) {
            peeling.peel(inRegion);
            return components.search(
                    peeling::isInRegion,
                    peeling::isAlone,
                    (from, to) -> fairness.isFair(from, to) ? ratingIfFair.getAsInt() : 0);
        }
    }

    @Override
    public void close() {
        components.close();
        fairness.close();
    }
}
