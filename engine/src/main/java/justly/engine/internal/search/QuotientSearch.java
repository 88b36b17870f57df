package justly.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import justly.engine.internal.graph.Quotient;
import justly.engine.internal.graph.TransitionGraph;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.sets.CompiledMoves;
import justly.engine.internal.sets.PackedSets;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.store.Arena;
import justly.engine.internal.symmetry.GoalPathSearch;
import justly.engine.internal.symmetry.Orbits;
import justly.engine.internal.work.ParallelFor;
import justly.engine.search.CountQuery;
import justly.engine.search.CycleQuery;
import justly.engine.search.Lasso;
import justly.engine.search.Mark;
import justly.engine.search.SymmetricSearch;
import justly.engine.search.Witness;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;
import justly.engine.space.Symmetry;
import org.jspecify.annotations.Nullable;

/** A search on representatives. They are explored like any packed states, and all else is asked of their graph. */
public final class QuotientSearch extends JournalledSearch implements SymmetricSearch {
    /** Pruning so many moves, over all the processes, is always worth a try. */
    private static final int CHEAP_MOVES = 1 << 14;

    /** With fewer states for each move, it only pays to narrow the region by the marks of its own process. */
    private static final int STATES_TO_NARROW_BY_ALL = 16;

    private final Orbits orbits;
    private @Nullable Quotient quotient;

    /** As {@link justly.engine.Task#symmetricSearch}. */
    public QuotientSearch(TaskContext task, StateSpace space, Symmetry symmetry, String name) {
        this(task, space, new Orbits(space.radices(), symmetry), name);
    }

    /** Saved representatives are of no use to a search that picks others, so they are part of its name. */
    private QuotientSearch(TaskContext task, StateSpace space, Orbits orbits, String name) {
        super(task, space, name + " modulo " + Long.toHexString(orbits.fingerprint()));
        this.orbits = orbits;
    }

    @Override
    public Lasso pathTo(String query, List<Move> goal) {
        return path(query, () -> {
            Arena arena = ((PackedSets) sets()).arena();
            task.enter("finding a trace");
            return task.leavingSetsAlone(() -> GoalPathSearch.find(space, orbits, goal, arena, task::safePoint));
        });
    }

    @Override
    public int mostAtOnce(String query, List<Move> tests) {
        return (int) task.once(name + "/" + query, () -> {
            StateSet all = reachable().all();
            return new long[] {((PackedSets) sets()).mostEnabled(all, new CompiledMoves(tests))};
        })[0];
    }

    @Override
    public Optional<Witness> cycle(String query, IntFunction<CycleQuery> forProcess) {
        return witness(query, "searching for cycles", graph -> graph.cycle(prunedIfItPays(forProcess)));
    }

    @Override
    public Optional<Witness> deadEnd(String query, IntFunction<List<Move>> from, IntFunction<List<Move>> goal) {
        return deadEnd(query, from, goal, process -> space.moves());
    }

    /** A dead end, where a path to a process's goal takes only the moves that are given for it. */
    public Optional<Witness> deadEnd(
            String query, IntFunction<List<Move>> from, IntFunction<List<Move>> goal, IntFunction<List<Move>> moves) {
        return witness(query, "searching for dead ends", graph -> graph.deadEnd(from, goal, moves));
    }

    @Override
    public Optional<Witness> mostTimes(
            String query, int arity, Function<List<Integer>, CountQuery> forProcesses, long limit) {
        return witness(query, "counting overtakes", graph -> graph.mostTimes(arity, forProcesses, limit));
    }

    @Override
    public void close() {
        quotient = null;
        super.close();
    }

    @Override
    Orbits orbits() {
        return orbits;
    }

    /**
     * A fair component stands for real fair cycles of its process's query, so pruning each query keeps it whole. The graphs of
     * single digits do not show what followers do.
     */
    private List<CycleQuery> prunedIfItPays(IntFunction<CycleQuery> forProcess) {
        CycleQuery[] queries = new CycleQuery[orbits.processes()];
        Arrays.setAll(queries, process -> followable(forProcess.apply(process)));
        long moves = space.moves().size();
        boolean byAll = moves * queries.length <= CHEAP_MOVES || statesSoFar() >= STATES_TO_NARROW_BY_ALL * moves;
        if (!space.hasFollowers() && (byAll || statesSoFar() >= moves)) {
            ParallelFor.on(task.workers(), task::safePoint).run(queries.length, process -> {
                queries[process] = MarkedGraph.pruned(space, queries[process], digit -> byAll || digit == process);
            });
        }
        return List.of(queries);
    }

    /** Only processes are followed along a cycle, so another digit's mark could pass for that of its image. */
    private CycleQuery followable(CycleQuery query) {
        for (Mark mark : query.marks()) {
            if (mark.digit() >= orbits.processes() && !orbits.fixes(mark.digit())) {
                throw new IllegalArgumentException("digit " + mark.digit()
                        + " has a mark and the symmetry moves it, so make it one of the processes");
            }
        }
        return query;
    }

    /** A witness is noted as its count and its processes, beside its path. No witness is an empty fact. */
    private Optional<Witness> witness(String query, String phase, Function<Quotient, Optional<Witness>> finder) {
        long[] fact = task.once(name + "/" + query, () -> {
            Quotient graph = quotient();
            task.enter(phase);
            Optional<Witness> found = task.leavingSetsAlone(() -> finder.apply(graph));
            found.ifPresent(witness -> path(query, witness::path));
            return found.stream()
                    .flatMapToLong(witness -> LongStream.concat(
                            LongStream.of(witness.times()),
                            witness.processes().stream().mapToLong(process -> process)))
                    .toArray();
        });
        if (fact.length == 0) {
            return Optional.empty();
        }
        Lasso path = path(query, () -> {
            throw new IllegalStateException("a witness was noted without its path");
        });
        return Optional.of(new Witness(
                Arrays.stream(fact).skip(1).mapToObj(process -> (int) process).toList(), fact[0], path));
    }

    private Quotient quotient() {
        if (quotient == null) {
            StateSet all = reachable().all();
            task.enter("linking states");
            TransitionGraph graph = task.leavingSetsAlone(
                    () -> ((PackedSets) sets()).graph(all, reachable().moves()));
            quotient = new Quotient(space, orbits, graph, task.workers(), task::safePoint);
        }
        return quotient;
    }
}
