package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import justly.internal.supports.SupportWrites.Writing;

/**
 * Rule 6: a read in the tail needs a reason for its value. If the writes to its register end, it gives the final value.
 * If they do not, it gives the value of a write in the tail, or anything if a safe register is disturbed by another
 * thread. If that write is the reader's own, it is the reader's latest, since a later one would have replaced it before the
 * read began.
 */
final class ReadReasons {
    /** Stands for every reader that never writes the register. They all have the same reasons. */
    private static final int ONLOOKER = -1;

    private static final int ANY_VALUE = -1;

    private record Reading(int edge, BitSet values, IntList reasons) {}

    private final ClauseBuffer formula;
    private final ProgramGraphs graphs;
    private final SupportWrites writes;
    private final FinalValues finals;
    private final WriteOverlaps overlaps;
    private final Set<SupportRule> rules;

    /** By register, value and reader. */
    private final Map<IntList, Integer> offers = new HashMap<>();

    ReadReasons(
            ClauseBuffer formula,
            ProgramGraphs graphs,
            SupportWrites writes,
            FinalValues finals,
            WriteOverlaps overlaps,
            Set<SupportRule> rules) {
        this.formula = formula;
        this.graphs = graphs;
        this.writes = writes;
        this.finals = finals;
        this.overlaps = overlaps;
        this.rules = rules;
    }

    void needReasons(int thread, ThreadSupport support, SupportAgenda agenda) {
        SortedMap<Integer, List<Reading>> byRegister = new TreeMap<>();
        for (int edge = 0; edge < support.graph().edgeCount(); edge++) {
            for (SupportEdge.Finding read : support.graph().edge(edge).reads()) {
                if (read.values().cardinality() < graphs.domainSize(read.register())) {
                    byRegister
                            .computeIfAbsent(read.register(), key -> new ArrayList<>())
                            .add(new Reading(edge, read.values(), new IntArrayList()));
                }
            }
        }
        byRegister.forEach((register, readings) -> {
            if (graphs.isWrittenBy(register, thread) && rules.contains(SupportRule.READS_OWN_WRITE)) {
                agenda.add(() -> addOwnWrites(thread, support, register, readings, agenda));
            }
            agenda.forEach(readings.size(), index -> needReason(thread, support, register, readings.get(index)));
        });
    }

    private void addOwnWrites(
            int thread, ThreadSupport support, int register, List<Reading> readings, SupportAgenda agenda) {
        IntList nodes = IntArrayList.toList(readings.stream()
                .mapToInt(reading -> support.graph().edge(reading.edge()).from()));
        OwnWriteFlow flow = new OwnWriteFlow(formula, support, register, nodes);
        agenda.forEach(graphs.domainSize(register), value -> {
            if (writes.of(register, value).stream().anyMatch(writing -> writing.thread() == thread)) {
                int[] reached = flow.from(value);
                for (int index = 0; index < readings.size(); index++) {
                    if (readings.get(index).values().get(value)) {
                        readings.get(index).reasons().add(reached[flow.componentOf(nodes.getInt(index))]);
                    }
                }
            }
        });
    }

    private void needReason(int thread, ThreadSupport support, int register, Reading reading) {
        int reader = graphs.isWrittenBy(register, thread) ? thread : ONLOOKER;
        IntList reasons = reading.reasons();
        reading.values().stream().forEach(value -> reasons.add(offer(register, value, reader)));
        int place = support.graph().place(support.graph().edge(reading.edge()).from());
        if (rules.contains(SupportRule.READS_ANYTHING) && overlaps.mayGiveAnything(register, thread, place)) {
            reasons.add(offer(register, ANY_VALUE, reader));
        }
        formula.require(support.edge(reading.edge()), reasons);
    }

    private int offer(int register, int value, int reader) {
        return offers.computeIfAbsent(
                IntList.of(register, value, reader),
                key -> formula.needing(
                        value == ANY_VALUE ? disturbances(register, reader) : sources(register, value, reader)));
    }

    private IntList disturbances(int register, int reader) {
        IntList others = new IntArrayList();
        writes.writers(register).forEach((writer, literal) -> {
            if (writer != reader) {
                others.add(literal.intValue());
            }
        });
        return others;
    }

    private IntList sources(int register, int value, int reader) {
        IntList sources = new IntArrayList();
        if (rules.contains(SupportRule.READS_FINAL)) {
            sources.add(finals.endsAs(register, value));
        }
        for (Writing writing : writes.of(register, value)) {
            if (writing.thread() != reader && rules.contains(SupportRule.READS_OTHERS_WRITE)) {
                sources.add(writing.literal());
            }
        }
        return sources;
    }
}
