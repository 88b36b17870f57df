package justly.engine.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.internal.store.Arena;
import justly.engine.space.Move;

/**
 * A transition graph in which up to two processes are followed through the permutations of the edges, with only the
 * moves that are allowed while they stand where they do. This is after Emerson and Sistla, "Utilizing symmetry when
 * model-checking under fairness assumptions" (TOPLAS 1997). A node is a state above a <em>track</em>, which is the
 * followed processes side by side. With none, nodes are just the states.
 */
public final class TrackedGraph implements NodeGraph {
    final TransitionGraph graph;
    final int arity;
    private final int processBits;
    private final int trackBits;

    /** For each track, a bit for each move that is allowed; null for a number that is no track. */
    private final long[][] allowed;

    private final int[] tracks;

    /**
     * @param arity how many processes are followed
     * @param movesFor the indices of the moves that are allowed while those are the given processes
     */
    public TrackedGraph(TransitionGraph graph, int arity, int moveCount, Function<List<Integer>, BitSet> movesFor) {
        this.graph = graph;
        this.arity = arity;
        processBits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, graph.processes) - 1);
        trackBits = arity * processBits;
        tracks = IntStream.range(0, 1 << trackBits)
                .filter(track -> processesOf(track).stream().allMatch(process -> process < graph.processes))
                .toArray();
        allowed = new long[1 << trackBits][];
        for (int track : tracks) {
            allowed[track] = Arrays.copyOf(movesFor.apply(processesOf(track)).toLongArray(), moveCount / Long.SIZE + 1);
        }
    }

    /** Every track, in ascending order. */
    int[] tracks() {
        return tracks;
    }

    /** All tracks are below this. */
    int trackLimit() {
        return 1 << trackBits;
    }

    List<Integer> processesOf(int track) {
        return IntStream.range(0, arity)
                .mapToObj(index -> process(track, index))
                .toList();
    }

    int trackOf(List<Integer> processes) {
        return IntStream.range(0, arity)
                .map(index -> processes.get(index) << (index * processBits))
                .sum();
    }

    int process(int track, int index) {
        return (track >>> (index * processBits)) & ((1 << processBits) - 1);
    }

    long node(int state, int track) {
        return (long) state << trackBits | track;
    }

    int state(long node) {
        return (int) (node >>> trackBits);
    }

    int track(long node) {
        return (int) node & ((1 << trackBits) - 1);
    }

    @Override
    public Arena arena() {
        return graph.arena;
    }

    @Override
    public long nodeLimit() {
        return node(graph.states.limit(), 0);
    }

    @Override
    public long after(long node) {
        long next = node + 1;
        while (allowed[track(next)] == null) {
            next++;
        }
        return next;
    }

    @Override
    public long touch(long node) {
        return graph.label(firstEdge(node));
    }

    @Override
    public long firstEdge(long node) {
        return graph.firstEdge(state(node));
    }

    @Override
    public long endEdge(long node) {
        return graph.firstEdge(state(node) + 1);
    }

    @Override
    public long next(long node, long edge) {
        long label = graph.label(edge);
        int track = track(node);
        if ((allowed[track][(int) label >>> 6] >>> label & 1) == 0) {
            return NONE;
        }
        int followed = 0;
        for (int index = 0; index < arity; index++) {
            followed |= graph.follow(edge, process(track, index)) << (index * processBits);
        }
        return node((int) (label >>> Integer.SIZE), followed);
    }

    /** Compiles a condition for each track. */
    SuccessorTable[] conditions(Function<List<Integer>, List<Move>> conditionFor) {
        SuccessorTable[] conditions = new SuccessorTable[trackLimit()];
        for (int track : tracks) {
            conditions[track] = new SuccessorTable(graph.codec, conditionFor.apply(processesOf(track)));
        }
        return conditions;
    }

    /** The same as a test, which is for one thread. */
    NodeTest test(Function<List<Integer>, List<Move>> conditionFor) {
        SuccessorTable[] conditions = conditions(conditionFor);
        long[] state = new long[graph.codec.width()];
        return node -> graph.states.read(state(node), state) && conditions[track(node)].isEnabled(state, 0);
    }
}
