package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import justly.internal.supports.SupportWrites.Writing;

/**
 * Rule 10: rule 5, for a register that a thread has to itself for a while. A node is undisturbed if every way there has a
 * write to the register, and from the last such write on passes no place that occurs beside another's write to it. If
 * that last write is in the tail, it is in the support. Otherwise the thread is on that way for ever, so nobody writes the
 * register again, and the value is final.
 */
record UndisturbedValues(
        ClauseBuffer formula,
        List<ThreadSupport> threads,
        SupportWrites writes,
        FinalValues finals,
        WriteOverlaps overlaps) {
    void match(int thread, int register, int domainSize, SupportAgenda agenda) {
        SupportGraph graph = threads.get(thread).graph();
        IntPredicate keeps = edge -> graph.edge(edge).written(register) == SupportEdge.NOT_WRITTEN;
        BitSet disturbed = graph.closure(whereDoubtBegins(thread, register), keeps);
        if (disturbed.cardinality() == graph.size()) {
            return;
        }
        SortedMap<Integer, IntList> reasons = new TreeMap<>();
        agenda.forEach(domainSize, value -> {
            for (Writing writing : writes.of(register, value)) {
                if (writing.thread() == thread) {
                    BitSet after = graph.closure(writing.targets(graph), keeps);
                    after.andNot(disturbed);
                    int reason = formula.needing(IntList.of(finals.endsAs(register, value), writing.literal()));
                    after.stream()
                            .forEach(node -> reasons.computeIfAbsent(node, key -> new IntArrayList())
                                    .add(reason));
                }
            }
        });
        agenda.add(() -> reasons.forEach(
                (node, options) -> formula.require(threads.get(thread).node(node), options)));
    }

    /** The start, the nodes beside another's write, and their successors, since a write from there may have overlapped it. */
    private IntList whereDoubtBegins(int thread, int register) {
        SupportGraph graph = threads.get(thread).graph();
        IntList nodes = IntArrayList.of(0);
        for (int node = 0; node < graph.size(); node++) {
            if (overlaps.meetsWrite(register, thread, graph.place(node))) {
                nodes.add(node);
                graph.leaving(node).forEach(edge -> nodes.add(graph.edge(edge).to()));
            }
        }
        return nodes;
    }
}
