package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import justly.internal.supports.SupportWrites.Writing;

/** Rules 3, 4 and 5: the value in which a register ends if it is written only finitely often. */
final class FinalValues {
    private final ClauseBuffer formula;
    private final ProgramGraphs graphs;
    private final List<ThreadSupport> threads;
    private final SupportWrites writes;
    private final WriteOverlaps overlaps;
    private final Set<SupportRule> rules;
    private final int[][] ends;

    FinalValues(
            ClauseBuffer formula,
            ProgramGraphs graphs,
            List<ThreadSupport> threads,
            SupportWrites writes,
            WriteOverlaps overlaps,
            Set<SupportRule> rules) {
        this.formula = formula;
        this.graphs = graphs;
        this.threads = threads;
        this.writes = writes;
        this.overlaps = overlaps;
        this.rules = rules;
        ends = new int[graphs.registerCount()][];
    }

    /** The register is written only finitely often, and then holds this value. */
    int endsAs(int register, int value) {
        return ends[register][value];
    }

    /** Rule 3: a register that no edge of the support writes has one final value, and any other has none. */
    void declare(int register) {
        ends[register] = new int[graphs.domainSize(register)];
        IntList possible = new IntArrayList();
        for (int value = 0; value < ends[register].length; value++) {
            ends[register][value] = ClauseBuffer.FALSE;
            if (mayEndAs(register, value)) {
                ends[register][value] = formula.newVariable();
                possible.add(ends[register][value]);
            }
        }
        int written = formula.any(new IntArrayList(writes.writers(register).values()));
        formula.require(-written, possible);
        if (rules.contains(SupportRule.ONE_FINAL_VALUE)) {
            possible.forEach(end -> formula.add(-end, -written));
            formula.atMostOneUnless(ClauseBuffer.FALSE, possible);
        }
    }

    /** Whether rule 4 holds of a register, and says more than rule 5. */
    boolean hasLastWriter(int register) {
        int[] writers = graphs.writers(register);
        return !overlaps.mayHoldAnything(register)
                && writers.length > 0
                && !graphs.graph(writers[0]).ownRegisters().contains(register);
    }

    /**
     * Rule 4: the write that took effect last wrote the final value, and its thread has not written the register since. If
     * there is no such write, the value is the initial one, and no thread has ever written the register.
     */
    void needLastWriter(int register, int value, SupportAgenda agenda) {
        IntList reasons = new IntArrayList();
        for (Writing writing : writes.of(register, value)) {
            IntList after = writing.targets(graphs.graph(writing.thread()));
            agenda.add(() -> reasons.add(withoutWriting(register, writing.thread(), after)));
        }
        if (value == graphs.initial(register)) {
            int untouched = formula.newVariable();
            reasons.add(untouched);
            for (int thread : rules.contains(SupportRule.UNTOUCHED) ? graphs.writers(register) : new int[0]) {
                agenda.add(() -> formula.add(-untouched, withoutWriting(register, thread, IntList.of(0))));
            }
        }
        agenda.add(() -> formula.require(endsAs(register, value), reasons));
    }

    /** Rule 5: the value that a node gives an own register was written in the tail, or else is final. */
    void matchOwnValues(int thread, int index) {
        SupportGraph graph = graphs.graph(thread);
        int register = graph.ownRegisters().getInt(index);
        for (int node = 0; node < graph.size(); node++) {
            int value = graph.ownValue(node, index);
            IntList reasons = IntArrayList.of(endsAs(register, value));
            writes.of(register, value).forEach(writing -> reasons.add(writing.literal()));
            formula.require(threads.get(thread).node(node), reasons);
        }
    }

    private boolean mayEndAs(int register, int value) {
        return (value == graphs.initial(register) && rules.contains(SupportRule.ENDS_AS_INITIAL))
                || (!writes.of(register, value).isEmpty() && rules.contains(SupportRule.ENDS_AS_WRITTEN))
                || (overlaps.mayHoldAnything(register) && rules.contains(SupportRule.ENDS_AS_ANYTHING));
    }

    /** A literal that needs a node of the support to which a thread can get from these without writing the register. */
    private int withoutWriting(int register, int thread, IntList sources) {
        SupportGraph graph = graphs.graph(thread);
        BitSet reached = graph.closure(sources, edge -> graph.edge(edge).written(register) == SupportEdge.NOT_WRITTEN);
        return reached.cardinality() == graph.size()
                ? ClauseBuffer.TRUE
                : formula.needing(threads.get(thread).nodes(reached::get));
    }
}
