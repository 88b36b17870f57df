package justly.engine.internal.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import justly.engine.internal.packed.Frontier;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.internal.store.WordArray;
import justly.engine.internal.work.ParallelFor;

/**
 * Finds the nodes that no cycle but a self-loop leads to, by Kahn's topological sort (CACM 1962). Each is a component
 * by itself, and where waiting is bounded that is nearly all of them. A depth-first search takes one worker, and waits for
 * the memory at every node. This takes all, and each works on many nodes at a time, whose cache misses overlap.
 */
final class TopologicalTrim implements AutoCloseable {
    private static final int NODES_AT_ONCE = 128;
    private static final int NODES_OF_A_TASK = 1 << 12;
    private static final int NODES_OF_A_BATCH = 1 << 8;

    /** Flags beside a node's count of edges: that it is in the region, and that it is a fair cycle by itself. */
    private static final int IN_REGION = Integer.MIN_VALUE;

    private static final int FAIR = 1 << 30;

    private final TrackedGraph graph;
    private final MarkBits bits;
    private final MarkTable[] marksOfTrack;
    private final ParallelFor workers;

    /** For each node, the edges to it from other nodes that are left. */
    private final WordArray edgesTo;

    private final Frontier free;
    private final LongAdder left = new LongAdder();
    private volatile boolean foundFair;

    TopologicalTrim(TrackedGraph graph, MarkBits bits, MarkTable[] marksOfTrack, ParallelFor workers) {
        this.graph = graph;
        this.bits = bits;
        this.marksOfTrack = marksOfTrack;
        this.workers = workers;
        edgesTo = graph.arena().allocate(graph.nodeLimit() / 2 + 1, workers);
        free = new Frontier(graph.arena(), 0);
    }

    /** Counts the edges from the nodes of a region, which has a condition for each track, and looks at their self-loops. */
    void count(SuccessorTable[] region) {
        forEachPart(first -> new Task().count(region, first));
    }

    /** After counting, peels the nodes of the region as if there were no others. */
    void peel() {
        forEachPart(first -> new Task().findFree(first));
        while (!free.isEmpty()) {
            List<Frontier.Batch> batches = free.take(count -> true);
            workers.run(batches.size(), batch -> new Task().remove(batches.get(batch)));
        }
    }

    /** Whether some node of the region has all the marks by resting and by its self-loops. */
    boolean hasFairNode() {
        return foundFair;
    }

    boolean hasPeeledAll() {
        return left.sum() == 0;
    }

    boolean isInRegion(long node) {
        return edgesTo.getInt(node) < 0;
    }

    /** Whether a node of the region has all the marks by itself. */
    boolean isFair(long node) {
        return (edgesTo.getInt(node) & FAIR) != 0;
    }

    /** Whether a node has been peeled off. No edge leads to it from one of the region that has not. */
    boolean isAlone(long node) {
        return (edgesTo.getInt(node) & ~FAIR) == IN_REGION;
    }

    @Override
    public void close() {
        edgesTo.close();
        free.close();
    }

    private int statesOfAPart() {
        return Math.max(1, 2 * NODES_OF_A_TASK / graph.tracks().length);
    }

    private void forEachPart(IntConsumer fromState) {
        int states = statesOfAPart();
        workers.run((graph.graph.states.limit() + states - 1) / states, part -> fromState.accept(part * states));
    }

    /**
     * The scratch of one task. There are few tasks, so the JIT would be late to compile a method that runs once in each. The
     * work is in those that run for each state, or for a few nodes.
     */
    private final class Task {
        private final LongArrayList targets = new LongArrayList(4 * NODES_AT_ONCE);
        private final LongArrayList freed = new LongArrayList();
        private final long[] nodes = new long[NODES_AT_ONCE];
        private final long[] firstEdges = new long[NODES_AT_ONCE];
        /** What reading ahead has summed, which keeps the compiler from dropping those reads. */
        @SuppressWarnings("UnusedVariable")
        private long touched;

        void count(SuccessorTable[] region, int first) {
            long[] state = new long[graph.graph.codec.width()];
            JoinedNames names = new JoinedNames(bits, graph.graph.processes);
            int counted = 0;
            for (int number = first, end = end(first); number < end; number++) {
                counted += graph.graph.states.read(number, state) ? countState(region, number, state, names) : 0;
            }
            change(1);
            left.add(counted);
        }

        void findFree(int first) {
            for (long node = graph.node(first, 0), end = graph.node(end(first), 0); node < end; node++) {
                if (isAlone(node)) {
                    freed.add(node);
                }
            }
            handOver();
        }

        /** Removes some nodes, and goes on with those that this frees, up to a task's share. */
        void remove(Frontier.Batch batch) {
            try (WordArray words = batch.words()) {
                freed.size(batch.states());
                words.read(0, freed.elements(), batch.states());
            }
            int removed = 0;
            while (removed < NODES_OF_A_TASK && !freed.isEmpty()) {
                removed += removeSome();
            }
            left.add(-removed);
            handOver();
        }

        private int removeSome() {
            int taken = Math.min(NODES_AT_ONCE, freed.size());
            freed.getElements(freed.size() - taken, nodes, 0, taken);
            freed.size(freed.size() - taken);
            for (int index = 0; index < taken; index++) {
                firstEdges[index] = graph.firstEdge(nodes[index]);
            }
            touched = graph.graph.touch(firstEdges, taken);
            for (int index = 0; index < taken; index++) {
                addTargets(nodes[index], firstEdges[index]);
            }
            change(-1);
            return taken;
        }

        /** Returns how many of the state's nodes are in the region. */
        private int countState(SuccessorTable[] region, int number, long[] state, JoinedNames names) {
            MarkTable marks = null;
            long resting = 0;
            long byPlainLoops = 0;
            int counted = 0;
            for (int track : graph.tracks()) {
                if (region[track].isEnabled(state, 0)) {
                    if (marks != marksOfTrack[track]) {
                        marks = marksOfTrack[track];
                        resting = marks.ofState(state, 0);
                        byPlainLoops = marksOfPlainLoops(number, state, marks);
                    }
                    countNode(graph.node(number, track), state, resting, byPlainLoops, names);
                    counted++;
                }
            }
            if (targets.size() >= NODES_AT_ONCE) {
                change(1);
            }
            return counted;
        }

        private int end(int first) {
            return (int) Math.min(graph.graph.states.limit(), (long) first + statesOfAPart());
        }

        /** Whether or not a track allows them. */
        private long marksOfPlainLoops(int number, long[] state, MarkTable marks) {
            long found = 0;
            long end = graph.graph.firstEdge(number + 1);
            for (long edge = graph.graph.firstPlainLoop(number); edge < end; edge++) {
                found |= marks.ofMove(state, 0, graph.graph.move(edge));
            }
            return found;
        }

        private void countNode(long node, long[] state, long resting, long byPlainLoops, JoinedNames names) {
            long wanted = marksOfTrack[graph.track(node)].all;
            long firstPlainLoop = graph.graph.firstPlainLoop(graph.state(node));
            names.clear();
            long found = resting | countEdges(node, graph.firstEdge(node), firstPlainLoop, state, names);
            boolean fair = names.haveAll(wanted, found | byPlainLoops)
                    && names.haveAll(
                            wanted, found | countEdges(node, firstPlainLoop, graph.endEdge(node), state, names));
            edgesTo.addInt(node, fair ? IN_REGION | FAIR : IN_REGION);
            if (fair) {
                foundFair = true;
            }
        }

        /** Lists the targets of some edges of a node, and returns the marks of those that lead back to it. */
        private long countEdges(long node, long first, long end, long[] state, JoinedNames names) {
            MarkTable marks = marksOfTrack[graph.track(node)];
            long found = 0;
            for (long edge = first; edge < end; edge++) {
                long next = graph.next(node, edge);
                if (next == node) {
                    found |= marks.ofMove(state, 0, graph.graph.move(edge));
                    graph.graph.joinPlaces(edge, names);
                } else if (next != NodeGraph.NONE) {
                    targets.add(next);
                }
            }
            return found;
        }

        private void addTargets(long node, long firstEdge) {
            long end = graph.graph.firstPlainLoop(graph.state(node));
            for (long edge = firstEdge; edge < end; edge++) {
                long next = graph.next(node, edge);
                if (next != NodeGraph.NONE && next != node) {
                    targets.add(next);
                }
            }
        }

        private void change(int change) {
            long[] listed = targets.elements();
            long sum = 0;
            for (int index = 0; index < targets.size(); index++) {
                sum += edgesTo.getInt(listed[index]);
            }
            touched = sum;
            for (int index = 0; index < targets.size(); index++) {
                if ((edgesTo.addInt(listed[index], change) & ~FAIR) == IN_REGION) {
                    freed.add(listed[index]);
                }
            }
            targets.clear();
        }

        private void handOver() {
            long[] batch = new long[NODES_OF_A_BATCH];
            for (int from = 0; from < freed.size(); from += batch.length) {
                int count = Math.min(batch.length, freed.size() - from);
                freed.getElements(from, batch, 0, count);
                free.add(batch, count);
            }
        }
    }
}
