package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import justly.api.RegisterKind;
import justly.internal.automaton.PlacesBeside;

/**
 * Finds places that never occur together, by running the graphs of two threads side by side. A read of the partner's own
 * register gives what is on offer there, and any other read gives any value.
 *
 * <p>Take a run of the whole, move each read to a moment when its value was on offer, and leave out the other threads.
 * What is left is such a run of the pair. A thread changes its node when its write finishes, or on an atomic register when
 * it takes effect. Until then a regular register also offers the new value, and a safe one every value.
 */
final class PlacePairs implements PlacesBeside {
    /** The most combinations of nodes, over all pairs, that are worth a look. */
    private static final long MOST_COMBINATIONS = 1 << 25;

    private static final int STATES_BETWEEN_SAFE_POINTS = 1 << 10;

    private final ProgramGraphs graphs;

    /** For each pair, in the order 1 with 0, 2 with 0, 2 with 1, and so on. */
    private final List<BitSet> together = new ArrayList<>();

    private final BitSet seen = new BitSet();
    private final IntArrayList pending = new IntArrayList();
    private long scratchBytes;
    private int high = 1;
    private int low;

    PlacePairs(ProgramGraphs graphs) {
        this.graphs = graphs;
    }

    static boolean isAffordable(ProgramGraphs graphs) {
        long combinations = 0;
        long earlier = 0;
        for (int thread = 0; thread < graphs.count(); thread++) {
            combinations += earlier * graphs.graph(thread).size();
            earlier += graphs.graph(thread).size();
        }
        return combinations <= MOST_COMBINATIONS;
    }

    /** Searches the pairs that are left. */
    void complete(Limits limits, HeapShare heap) {
        while (high < graphs.count()) {
            SupportGraph first = graphs.graph(high);
            SupportGraph second = graphs.graph(low);
            if (seen.isEmpty()) {
                heap.add(64 + (long) first.placeCount() * second.placeCount() / Byte.SIZE);
                together.add(new BitSet());
                visit(0);
            }
            for (int count = 0; !pending.isEmpty(); count++) {
                if (count % STATES_BETWEEN_SAFE_POINTS == STATES_BETWEEN_SAFE_POINTS - 1) {
                    long bytes = seen.size() / Byte.SIZE + (long) Integer.BYTES * pending.elements().length;
                    heap.add(bytes - scratchBytes);
                    scratchBytes = bytes;
                    limits.safePoint();
                }
                expand(first, second, pending.popInt());
            }
            seen.clear();
            if (++low == high) {
                high++;
                low = 0;
            }
            limits.safePoint();
        }
    }

    @Override
    public boolean occurs(int thread, int minimalNode, int other, int otherMinimalNode) {
        if (thread < other) {
            return occurs(other, otherMinimalNode, thread, minimalNode);
        }
        return together.get(thread * (thread - 1) / 2 + other)
                .get(minimalNode * graphs.graph(other).placeCount() + otherMinimalNode);
    }

    private void expand(SupportGraph first, SupportGraph second, int state) {
        int one = state / second.size();
        int two = state % second.size();
        together.get(together.size() - 1).set(first.place(one) * second.placeCount() + second.place(two));
        for (int index = 0; index < first.leaving(one).size(); index++) {
            SupportEdge edge = first.edge(first.leaving(one).getInt(index));
            if (isPossible(edge, second, two)) {
                visit(edge.to() * second.size() + two);
            }
        }
        for (int index = 0; index < second.leaving(two).size(); index++) {
            SupportEdge edge = second.edge(second.leaving(two).getInt(index));
            if (isPossible(edge, first, one)) {
                visit(one * second.size() + edge.to());
            }
        }
    }

    private boolean isPossible(SupportEdge edge, SupportGraph partner, int node) {
        for (SupportEdge.Finding read : edge.reads()) {
            int index = partner.ownRegisters().indexOf(read.register());
            if (index >= 0 && !read.values().get(partner.ownValue(node, index)) && !disturbs(partner, node, read)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the partner may be in the middle of a write that offers one of the values. */
    private boolean disturbs(SupportGraph partner, int node, SupportEdge.Finding read) {
        RegisterKind kind = graphs.kind(read.register());
        for (int index = 0; index < partner.leaving(node).size() && kind != RegisterKind.ATOMIC; index++) {
            int value = partner.edge(partner.leaving(node).getInt(index)).written(read.register());
            if (value != SupportEdge.NOT_WRITTEN
                    && (kind == RegisterKind.SAFE || read.values().get(value))) {
                return true;
            }
        }
        return false;
    }

    private void visit(int state) {
        if (!seen.get(state)) {
            seen.set(state);
            pending.add(state);
        }
    }
}
