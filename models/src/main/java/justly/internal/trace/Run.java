package justly.internal.trace;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import justly.api.Fault;
import justly.api.InputException;
import justly.api.Step;
import justly.api.Trace;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.specification.Machine;
import justly.internal.specification.MachineState;
import justly.internal.specification.Transition;

/** A trace together with the states that it passes through. */
public final class Run {
    private final Machine machine;
    private final List<MachineState> states;
    private final Map<Integer, List<Integer>> lastValues;
    private final List<Transition> taken;

    private Run(Machine machine, TraceSimulator simulator, Runnable safePoint) {
        this.machine = machine;
        states = List.copyOf(simulator.states(safePoint));
        lastValues = simulator.lastValues();
        taken = simulator.taken();
    }

    /**
     * Follows a trace from the initial state of a machine in {@link AutomatonForm#SOURCE}. Where it does not show what an overlapped write left in a safe register,
     * the value is one that fits the later reads and, if any does, closes the loop.
     *
     * @throws InputException if the trace is not a path; the message names the step
     */
    public static Run of(Machine machine, Trace trace) {
        return of(machine, trace, () -> {});
    }

    /** The same, with a safe point that is called for each step and may throw. */
    public static Run of(Machine machine, Trace trace, Runnable safePoint) {
        return new Run(machine, new TraceSimulator(machine, trace, StepText::same), safePoint);
    }

    /**
     * Follows a trace whose steps need have no register, line or operation, or may have those of another source that
     * behaves alike.
     *
     * @throws InputException if it is not a path
     */
    public static Run ofSketch(Machine machine, Trace sketch) {
        return new Run(machine, new TraceSimulator(machine, sketch, StepText::sameChoice), () -> {});
    }

    /** The steps of the prefix and the loop, as this program has them. */
    public List<Step> steps() {
        return taken.stream().map(Transition::step).toList();
    }

    /** The machine, in {@link AutomatonForm#SOURCE}. */
    public Machine machine() {
        return machine;
    }

    /** The state before each step of the prefix and the loop, and the one after the last. */
    public List<MachineState> states() {
        return states;
    }

    /** Where a thread is in one of the states. */
    public Node node(int state, int thread) {
        return machine.node(states.get(state), thread);
    }

    /** Which successor of its node a step takes its thread to, or {@link Transition#STAYS}. */
    public int edge(int step) {
        return taken.get(step).edge();
    }

    /** The fault at which a thread has stopped in the end, if it has, with this run as its trace. */
    public Optional<Fault> faultOf(int thread) {
        Node node = node(states.size() - 1, thread);
        return node.instruction() instanceof Instruction.Stop stop
                ? Optional.of(new Fault(thread, node.line(), stop.message(), new Trace(steps(), List.of())))
                : Optional.empty();
    }

    /** Every state in which the trace may end. They differ in values that no step has shown. */
    Stream<MachineState> endings() {
        Stream<MachineState> endings = Stream.of(states.get(states.size() - 1));
        for (Map.Entry<Integer, List<Integer>> open : lastValues.entrySet()) {
            int register = open.getKey();
            endings = endings.flatMap(state -> open.getValue().stream().map(value -> state.storing(register, value)));
        }
        return endings;
    }
}
