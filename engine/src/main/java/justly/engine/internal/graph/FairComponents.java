package justly.engine.internal.graph;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntSupplier;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.internal.work.ParallelFor;
import justly.engine.internal.work.Workers;
import justly.engine.search.CycleQuery;
import justly.engine.search.Mark;
import justly.engine.search.SymmetricSearch;
import org.jspecify.annotations.Nullable;

/** The search for strongly connected components that hold a fair cycle. */
public final class FairComponents implements AutoCloseable {
    /** The most marks that the queries of a search may have together. */
    public static final int MOST_MARKS = SymmetricSearch.MOST_MARKS;

    final MoveNumbers moves;
    final TrackedGraph graph;
    final MarkBits bits;
    final MarkTable[] marksOfTrack;
    private final SuccessorTable[] region;
    private final Runnable safePoint;
    private final ParallelFor workers;

    /** Made only if trimming does not show that no component is fair. */
    private @Nullable StrongComponents components;

    private int found;

    /** @param queries one for each process of a quotient, which is followed, or just one for a graph without symmetry */
    FairComponents(
            TransitionGraph transitions,
            MoveNumbers moves,
            List<CycleQuery> queries,
            Workers team,
            Runnable safePoint) {
        this.workers = ParallelFor.on(team, safePoint);
        this.moves = moves;
        this.safePoint = safePoint;
        Function<List<Integer>, CycleQuery> queryFor =
                followed -> queries.get(followed.isEmpty() ? 0 : followed.get(0));
        graph = new TrackedGraph(
                transitions,
                transitions.processes == 0 ? 0 : 1,
                moves.list().size(),
                followed -> moves.of(queryFor.apply(followed).moves()));
        region = graph.conditions(followed -> queryFor.apply(followed).region());
        bits = new MarkBits(transitions.processes);
        marksOfTrack = new MarkTable[queries.size()];
        for (int track = 0; track < marksOfTrack.length; track++) {
            List<Mark> marks = queries.get(track).marks();
            marksOfTrack[track] = track > 0 && marks.equals(queries.get(0).marks())
                    ? marksOfTrack[0]
                    : new MarkTable(transitions.codec, moves, marks, bits);
        }
    }

    /** Whether a graph without symmetry has a fair cycle. */
    public static boolean exist(
            TransitionGraph graph, MoveNumbers moves, CycleQuery query, Workers workers, Runnable safePoint) {
        try (FairComponents search = new FairComponents(graph, moves, List.of(query), workers, safePoint);
                TopologicalTrim trim = search.counted()) {
            return trim.hasFairNode() || !search.rate(trim, () -> StrongComponents.ENOUGH);
        }
    }

    /** Says whether any component is fair. If so, each that is has a positive {@link #rating} of its own. */
    boolean findAll() {
        try (TopologicalTrim trim = counted()) {
            rate(trim, () -> ++found);
        }
        return found > 0;
    }

    int rating(long node) {
        return Objects.requireNonNull(components).rating(node);
    }

    @Override
    public void close() {
        if (components != null) {
            components.close();
        }
    }

    private TopologicalTrim counted() {
        TopologicalTrim trim = new TopologicalTrim(graph, bits, marksOfTrack, workers);
        try {
            trim.count(region);
        } catch (RuntimeException e) {
            trim.close();
            throw e;
        }
        return trim;
    }

    /** Returns false if a rating had enough. */
    private boolean rate(TopologicalTrim trim, IntSupplier ratingIfFair) {
        trim.peel();
        if (trim.hasPeeledAll() && !trim.hasFairNode()) {
            return true;
        }
        StrongComponents search = new StrongComponents(graph, safePoint);
        components = search;
        try (ComponentFairness fairness = new ComponentFairness(graph, search, bits, marksOfTrack)) {
            return search.search(trim::isInRegion, trim::isAlone, (from, to) -> {
                long node = search.visit(from);
                boolean fair =
                        (to - from == 1 && trim.isInRegion(node)) ? trim.isFair(node) : fairness.isFair(from, to);
                return fair ? ratingIfFair.getAsInt() : 0;
            });
        }
    }
}
