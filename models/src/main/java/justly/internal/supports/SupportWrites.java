package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import justly.internal.supports.SupportEdge.Store;

/** The edges that write each register, and the literals that say whether a thread takes one infinitely often. */
final class SupportWrites {
    /**
     * One thread's writes of one value to one register.
     *
     * @param literal holds exactly if one of these edges is in the support
     */
    record Writing(int thread, int value, IntList edges, int literal) {
        /** The nodes of the thread's graph to which these edges lead. */
        IntList targets(SupportGraph graph) {
            return IntArrayList.toList(
                    edges.intStream().map(edge -> graph.edge(edge).to()));
        }
    }

    private final ClauseBuffer formula;

    /** By register, and then by value. */
    private final List<SortedMap<Integer, List<Writing>>> writings = new ArrayList<>();

    /** By register, and then by thread. */
    private final List<SortedMap<Integer, Integer>> byThread = new ArrayList<>();

    SupportWrites(ClauseBuffer formula, int registers) {
        this.formula = formula;
        for (int register = 0; register < registers; register++) {
            writings.add(new TreeMap<>());
            byThread.add(new TreeMap<>());
        }
    }

    /** Notes what a thread writes. This comes first, for all threads. */
    void collect(int thread, ThreadSupport support) {
        SortedMap<Integer, SortedMap<Integer, IntList>> edges = new TreeMap<>();
        for (int edge = 0; edge < support.graph().edgeCount(); edge++) {
            for (Store store : support.graph().edge(edge).writes()) {
                edges.computeIfAbsent(store.register(), key -> new TreeMap<>())
                        .computeIfAbsent(store.value(), key -> new IntArrayList())
                        .add(edge);
            }
        }
        edges.forEach((register, values) -> {
            IntList ofAnyValue = new IntArrayList();
            values.forEach((value, alike) -> {
                int literal = formula.any(IntArrayList.toList(alike.intStream().map(support::edge)));
                writings.get(register)
                        .computeIfAbsent(value, key -> new ArrayList<>())
                        .add(new Writing(thread, value, alike, literal));
                ofAnyValue.add(literal);
            });
            byThread.get(register).put(thread, formula.any(ofAnyValue));
        });
    }

    /** One for each thread that can write this value. */
    List<Writing> of(int register, int value) {
        return writings.get(register).getOrDefault(value, List.of());
    }

    /** For each thread that can write the register, the literal that says that it does. */
    Map<Integer, Integer> writers(int register) {
        return byThread.get(register);
    }
}
