package justly.engine.internal.graph;

import java.util.Arrays;
import justly.engine.internal.packed.StateCodec;
import justly.engine.internal.packed.StateIndex;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.internal.packed.Successors;
import justly.engine.internal.store.Arena;
import justly.engine.internal.store.WordArray;
import justly.engine.internal.symmetry.Canonicaliser;
import justly.engine.internal.symmetry.Orbits;
import justly.engine.internal.work.ParallelFor;
import org.jspecify.annotations.Nullable;

/**
 * The transitions of a closed set of packed states, in compressed sparse rows off the heap. In a quotient each edge also
 * says where each process goes as its target is replaced by a representative. It is immutable once made, and lasts as long as its arena.
 */
public final class TransitionGraph {
    private static final int STATES_OF_A_TASK = 1024;
    private static final int EDGES_AT_ONCE = 256;
    private static final int LINE_WORDS = 8;
    private static final int EDGE_BITS = 48;
    private static final int MOST_PLAIN_LOOPS = Short.MAX_VALUE;

    /** What a search for components takes for each state: its number, and the stacks at their deepest. */
    private static final int SEARCH_BYTES = 32;

    final Arena arena;
    final StateCodec codec;
    final StateIndex states;

    /** The processes that edges permute; 0 unless this is a quotient. */
    final int processes;

    private final int stride;
    /** Each state's first edge, below the number of its plain loops. */
    private final WordArray firstEdges;

    /** An edge is a word with its target above its move, and then a byte for each process: its new place, xor its old. */
    private final WordArray edges;

    public TransitionGraph(
            Arena arena,
            StateCodec codec,
            StateIndex states,
            SuccessorTable moves,
            @Nullable Orbits orbits,
            ParallelFor workers) {
        this.arena = arena;
        this.codec = codec;
        this.states = states;
        processes = orbits == null ? 0 : orbits.processes();
        stride = 1 + (processes + Long.BYTES - 1) / Long.BYTES;
        int tasks = (states.limit() + STATES_OF_A_TASK - 1) / STATES_OF_A_TASK;
        long[] firstOfTask = new long[tasks + 1];
        workers.run(tasks, task -> firstOfTask[task + 1] = countEdges(task, moves));
        Arrays.parallelPrefix(firstOfTask, Long::sum);
        firstEdges = arena.allocate(states.limit() + 1L, workers);
        edges = arena.allocate(firstOfTask[tasks] * stride + 2 * LINE_WORDS, workers);
        firstEdges.set(states.limit(), firstOfTask[tasks]);
        workers.run(
                tasks,
                task -> addEdges(
                        task, firstOfTask[task], moves, orbits == null ? null : new Canonicaliser(orbits, codec)));
    }

    /** About what a graph without permutations takes, with one search on it. */
    public static long bytes(long slots, long transitions) {
        return slots * (Long.BYTES + SEARCH_BYTES) + transitions * Long.BYTES;
    }

    /** The edges of a state are those from its first to the first of the next number. */
    long firstEdge(int state) {
        return firstEdges.get(state) & ((1L << EDGE_BITS) - 1);
    }

    /**
     * Where a state's edges end, but for its <em>plain loops</em>: the last few in a quotient, which lead back to it with each
     * process in its place. Threads that wait give many.
     */
    long firstPlainLoop(int state) {
        return firstEdge(state + 1) - (firstEdges.get(state) >>> EDGE_BITS);
    }

    /** The target in the high half, and the index of the move in the low half. */
    long label(long edge) {
        return edges.get(edge * stride);
    }

    /** Brings the first few of the edges from each of some on into the cache. The caller must use the result somehow. */
    long touch(long[] firsts, int count) {
        long sum = 0;
        for (int index = 0; index < count; index++) {
            sum += edges.get(firsts[index] * stride) + edges.get(firsts[index] * stride + LINE_WORDS - 1);
        }
        return sum;
    }

    int move(long edge) {
        return (int) label(edge);
    }

    /** The process of an edge's target that a process of its source is. */
    int follow(long edge, int process) {
        long places = edges.get(edge * stride + 1 + (process >>> 3));
        return ((int) (places >>> (process * Byte.SIZE)) & 0xFF) ^ process;
    }

    /** Joins the names of the places between which an edge takes a process. */
    void joinPlaces(long edge, JoinedNames names) {
        for (int word = 1; word < stride; word++) {
            int process = (word - 1) * Long.BYTES;
            for (long moved = edges.get(edge * stride + word); moved != 0; moved >>>= Byte.SIZE, process++) {
                names.join(process, (int) (moved & 0xFF) ^ process);
            }
        }
    }

    private long countEdges(int task, SuccessorTable moves) {
        long[] state = new long[codec.width()];
        Successors next = new Successors();
        long count = 0;
        for (int number = task * STATES_OF_A_TASK; number < end(task); number++) {
            next.clear();
            count += states.read(number, state) ? moves.expand(state, 0, next) : 0;
        }
        return count;
    }

    private void addEdges(int task, long first, SuccessorTable moves, @Nullable Canonicaliser canonicaliser) {
        long[] state = new long[codec.width()];
        Successors next = new Successors();
        long[] targets = new long[0];
        long[] scratch = targets;
        long edge = first;
        for (int number = task * STATES_OF_A_TASK; number < end(task); number++) {
            int from = next.count();
            long plainLoops = 0;
            if (states.read(number, state)) {
                moves.expand(state, 0, next);
                plainLoops = canonicaliser == null ? 0 : canonicalise(state, edge, next, from, canonicaliser);
            }
            firstEdges.set(number, plainLoops << EDGE_BITS | (edge + from));
            if (next.count() >= EDGES_AT_ONCE || number + 1 == end(task)) {
                if (targets.length <= next.count()) {
                    targets = new long[2 * next.count() + 1];
                    scratch = new long[2 * targets.length];
                }
                states.numberAll(next.words(), next.count(), targets, scratch);
                for (int index = 0; index < next.count(); index++) {
                    edges.set((edge + index) * stride, targets[index] << Integer.SIZE | next.move(index));
                }
                edge += next.count();
                next.clear();
            }
        }
    }

    /** For the successors of a state, from an index on. Returns how many are plain loops, which one look settles. */
    private int canonicalise(long[] state, long firstEdge, Successors next, int from, Canonicaliser canonicaliser) {
        int firstLoop = next.putLoopsLast(from, state);
        for (int index = from; index < next.count(); index++) {
            canonicaliser.replace(next.words(), index * codec.width());
            if (!canonicaliser.changedNothing()) {
                notePlaces(firstEdge + index, canonicaliser);
            } else if (index >= firstLoop) {
                return Math.min(MOST_PLAIN_LOOPS, next.count() - index);
            }
        }
        return 0;
    }

    private void notePlaces(long edge, Canonicaliser canonicaliser) {
        for (int first = 0; first < processes; first += Long.BYTES) {
            long places = 0;
            for (int process = first; process < Math.min(processes, first + Long.BYTES); process++) {
                places |= (long) (canonicaliser.placeOf(process) ^ process) << (process * Byte.SIZE);
            }
            edges.set(edge * stride + 1 + first / Long.BYTES, places);
        }
    }

    private int end(int task) {
        return (int) Math.min(states.limit(), (task + 1L) * STATES_OF_A_TASK);
    }
}
