package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import justly.api.RegisterKind;
import justly.internal.automaton.PlacesBeside;
import org.jspecify.annotations.Nullable;

/**
 * Rule 9: where a safe register can give a value that nobody wrote. That takes an overlap with a write, and two operations
 * overlap only if their places occur beside each other. Elsewhere a safe register is as good as a regular one.
 */
final class WriteOverlaps {
    private final ProgramGraphs graphs;
    private final @Nullable PlacesBeside beside;
    private final Map<List<Integer>, IntSet> writingPlaces = new HashMap<>();
    private final Map<Integer, Boolean> clashes = new HashMap<>();

    WriteOverlaps(ProgramGraphs graphs, @Nullable PlacesBeside beside) {
        this.graphs = graphs;
        this.beside = beside;
    }

    /** Notes where a thread writes. This comes first, for all threads. */
    void collect(int thread) {
        SupportGraph graph = graphs.graph(thread);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            for (SupportEdge.Store store : graph.edge(edge).writes()) {
                writingPlaces
                        .computeIfAbsent(List.of(store.register(), thread), key -> new IntLinkedOpenHashSet())
                        .add(graph.place(graph.edge(edge).from()));
            }
        }
    }

    /** Whether overlapping writes may leave any value in the register. */
    boolean mayHoldAnything(int register) {
        return graphs.kind(register) == RegisterKind.SAFE && clashes.computeIfAbsent(register, this::writesMeet);
    }

    /** Whether a read at this place may give any value, as long as another thread keeps writing the register. */
    boolean mayGiveAnything(int register, int thread, int place) {
        return graphs.kind(register) == RegisterKind.SAFE
                && (mayHoldAnything(register) || meetsWrite(register, thread, place));
    }

    private boolean writesMeet(int register) {
        for (int thread : graphs.writers(register)) {
            for (int place : places(register, thread)) {
                if (meetsWrite(register, thread, place)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether another thread may be at a write to the register while this one is at this place. */
    boolean meetsWrite(int register, int thread, int place) {
        for (int other : graphs.writers(register)) {
            for (int otherPlace : places(register, other)) {
                if (other != thread && (beside == null || beside.occurs(thread, place, other, otherPlace))) {
                    return true;
                }
            }
        }
        return false;
    }

    private IntSet places(int register, int thread) {
        return writingPlaces.getOrDefault(List.of(register, thread), IntSet.of());
    }
}
