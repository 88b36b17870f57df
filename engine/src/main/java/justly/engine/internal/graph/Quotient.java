package justly.engine.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import justly.engine.internal.graph.NodeGraph.NodeTest;
import justly.engine.internal.symmetry.LiftedPath;
import justly.engine.internal.symmetry.Orbits;
import justly.engine.internal.work.Workers;
import justly.engine.search.CountQuery;
import justly.engine.search.CycleQuery;
import justly.engine.search.Lasso;
import justly.engine.search.Witness;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;

/**
 * Queries on the transitions between representatives, with answers in the real space. A query about a process is decided
 * for all of them at once, on the graph that follows one. Every real process stands somewhere in each representative, so
 * nothing is assumed of the initial state.
 */
public final class Quotient {
    private final StateSpace space;
    private final Orbits orbits;
    private final TransitionGraph graph;
    private final MoveNumbers moves;
    private final Workers workers;
    private final Runnable safePoint;
    private final TrackedGraph plain;

    public Quotient(StateSpace space, Orbits orbits, TransitionGraph graph, Workers workers, Runnable safePoint) {
        this.workers = workers;
        this.space = space;
        this.orbits = orbits;
        this.graph = graph;
        this.moves = new MoveNumbers(space.moves());
        this.safePoint = safePoint;
        BitSet all = moves.of(space.moves());
        this.plain = new TrackedGraph(graph, 0, space.moves().size(), followed -> all);
    }

    /** As {@link SymmetricSearch#cycle}. */
    public Optional<Witness> cycle(List<CycleQuery> queries) {
        try (FairComponents fair = new FairComponents(graph, moves, queries, workers, safePoint)) {
            if (!fair.findAll()) {
                return Optional.empty();
            }
            QuotientWalk path = startWalk();
            List<Integer> victim = goToNearest(path, fair.graph, node -> fair.rating(node) > 0);
            List<BitSet> allowed =
                    queries.stream().map(query -> moves.of(query.moves())).toList();
            TrackedGraph pairs =
                    new TrackedGraph(graph, 2, space.moves().size(), followed -> allowed.get(followed.get(0)));
            return Optional.of(new Witness(victim, 0, new QuotientLasso(fair, pairs, path, victim.get(0)).find()));
        }
    }

    /** As {@link SymmetricSearch#deadEnd}, where a path to a process's goal takes only the moves that are given for it. */
    public Optional<Witness> deadEnd(
            IntFunction<List<Move>> fromFor, IntFunction<List<Move>> goalFor, IntFunction<List<Move>> movesFor) {
        TrackedGraph tracked =
                new TrackedGraph(graph, 1, space.moves().size(), followed -> moves.of(movesFor.apply(followed.get(0))));
        NodeTest isStart = tracked.test(followed -> fromFor.apply(followed.get(0)));
        NodeTest isGoal = tracked.test(followed -> goalFor.apply(followed.get(0)));
        try (DeadEndRatings ends = new DeadEndRatings(tracked, isStart, isGoal, safePoint)) {
            if (!ends.search()) {
                return Optional.empty();
            }
            QuotientWalk path = startWalk();
            List<Integer> stuck = goToNearest(path, tracked, ends::isDeadEnd);
            return Optional.of(new Witness(stuck, 0, new Lasso(path.real.moves(), List.of())));
        }
    }

    /** As {@link SymmetricSearch#mostTimes}. */
    public Optional<Witness> mostTimes(int arity, Function<List<Integer>, CountQuery> queryFor, long limit) {
        Map<List<Integer>, List<Move>> starts = new HashMap<>();
        Map<List<Integer>, BitSet> countedFor = new HashMap<>();
        TrackedGraph tracked = new TrackedGraph(graph, arity, space.moves().size(), followed -> {
            CountQuery query = Set.copyOf(followed).size() < arity
                    ? new CountQuery(List.of(), List.of(), List.of())
                    : queryFor.apply(followed);
            starts.put(followed, query.start());
            countedFor.put(followed, moves.of(query.counted()));
            return moves.of(query.moves());
        });
        BitSet[] counted = new BitSet[tracked.trackLimit()];
        countedFor.forEach((followed, indices) -> counted[tracked.trackOf(followed)] = indices);
        NodeTest isStart = tracked.test(followed -> Objects.requireNonNull(starts.get(followed)));
        NodeGraph.EdgeTest isCounted = (node, edge, next) -> counted[tracked.track(node)].get(graph.move(edge));
        try (CountRatings counts = new CountRatings(tracked, isStart, isCounted, safePoint)) {
            long most = counts.search(limit);
            if (most == 0) {
                return Optional.empty();
            }
            QuotientWalk path = startWalk();
            List<Integer> followed = goToNearest(path, tracked, counts::isBestStart);
            counts.walk(() -> path.node(tracked, followed), path::take);
            return Optional.of(new Witness(followed, most, new Lasso(path.real.moves(), List.of())));
        }
    }

    /** Goes to the nearest state that is a goal on some track, and returns the real processes of the first such track. */
    private List<Integer> goToNearest(QuotientWalk path, TrackedGraph tracked, NodeTest goal) {
        IntFunction<OptionalInt> trackAt = state -> Arrays.stream(tracked.tracks())
                .filter(track -> goal.holds(tracked.node(state, track)))
                .findFirst();
        path.goTo(
                plain,
                List.of(),
                node -> true,
                node -> trackAt.apply(plain.state(node)).isPresent());
        return path.real.processesAt(
                tracked.processesOf(trackAt.apply(path.state()).orElseThrow()));
    }

    private QuotientWalk startWalk() {
        return new QuotientWalk(new LiftedPath(space, orbits), graph, safePoint);
    }
}
