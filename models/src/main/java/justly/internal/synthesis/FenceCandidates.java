package justly.internal.synthesis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.api.Fault;
import justly.api.Outcome;
import justly.api.Result;
import justly.api.Step;
import justly.api.Trace;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Outline;
import justly.internal.automaton.Program;
import justly.internal.automaton.Site;
import justly.internal.memory.Bound;
import justly.internal.specification.Machine;
import justly.internal.specification.MachineState;
import justly.internal.tso.TsoMemory;

/**
 * Finds the writes after which a fence might have stopped a run under TSO: those that are still buffered when their
 * thread reads. A fence after any other only delays steps that no other thread can see, such as the issue of later
 * writes, until the write has reached memory. The run then goes on as it did, just and as wrong as before.
 */
final class FenceCandidates {
    private record Moment(MachineState state, List<List<Integer>> pending) {}

    private final Machine machine;
    private final List<Outline.Extent> writes;
    private final BitSet overtaken = new BitSet();

    /** For each thread, the index of each buffered write's statement, or -1 if no fence may follow it. */
    private final List<Deque<Integer>> pending = new ArrayList<>();

    private MachineState state;

    private FenceCandidates(Program program) {
        machine = new TsoMemory(Bound.NEVER_BLOCKS).specification(program, AutomatonForm.SOURCE);
        writes = program.outline().writes();
        state = machine.initial();
        state.nodes().forEach(node -> pending.add(new ArrayDeque<>()));
    }

    /** The fewest such writes of any violation or fault of a result, as indices into {@link Outline#writes}. */
    static BitSet in(Result result) {
        return Stream.concat(
                        result.properties().values().stream().map(Outcome::trace),
                        Stream.ofNullable(result.fault()).map(Fault::trace))
                .filter(Objects::nonNull)
                .map(trace -> new FenceCandidates(Program.of(result.algorithm())).follow(trace))
                .min(Comparator.comparingInt(BitSet::cardinality))
                .orElseThrow();
    }

    /** A loop closes when the threads behave alike, so later turns may run other statements than the first. */
    private BitSet follow(Trace trace) {
        trace.prefix().forEach(this::take);
        Set<Moment> turns = new HashSet<>();
        while (turns.add(new Moment(state, pending.stream().map(List::copyOf).toList()))) {
            trace.loop().forEach(this::take);
        }
        return overtaken;
    }

    private void take(Step step) {
        Deque<Integer> buffer = pending.get(step.thread());
        switch (step.action()) {
            case WRITE -> buffer.add(indexOf(machine.node(state, step.thread()).site()));
            case FLUSH -> buffer.remove();
            case READ -> buffer.stream().filter(write -> write >= 0).forEach(overtaken::set);
            default -> {}
        }
        state = machine.transitions(state, step.thread()).stream()
                .filter(next -> next.step().action() == step.action()
                        && next.step().chosen().equals(step.chosen()))
                .findFirst()
                .orElseThrow()
                .target();
    }

    private int indexOf(Site site) {
        return IntStream.range(0, writes.size())
                .filter(index -> writes.get(index).line() == site.line()
                        && writes.get(index).column() == site.column())
                .findFirst()
                .orElse(-1);
    }
}
