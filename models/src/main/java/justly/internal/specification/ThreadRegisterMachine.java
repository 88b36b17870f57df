package justly.internal.specification;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import justly.api.Action;
import justly.api.Register;
import justly.api.Step;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.MemorySystem;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.StepEffect;

/**
 * The paper's thread-register model: threads and registers side by side, which agree on start and finish actions. A
 * server is a thread like any other here.
 */
public final class ThreadRegisterMachine {
    private final Program program;
    private final MemorySystem memory;
    private final AutomatonForm form;
    private final List<RegisterModel> models = new ArrayList<>();

    private ThreadRegisterMachine(Program program, MemorySystem memory, AutomatonForm form) {
        this.program = program.on(memory);
        this.memory = memory;
        this.form = form;
        for (int register = 0; register < program.registers().size(); register++) {
            models.add(RegisterModel.of(program.registers().get(register), program.kindOf(register, memory.kind())));
        }
    }

    public static ThreadRegisterMachine of(Program program, MemorySystem memory, AutomatonForm form) {
        return new ThreadRegisterMachine(program, memory, form);
    }

    /** The program, with the code that runs on this memory system. */
    public Program program() {
        return program;
    }

    public MemorySystem memory() {
        return memory;
    }

    public RegisterModel model(int register) {
        return models.get(register);
    }

    public MachineState initial() {
        return new MachineState(
                Collections.nCopies(program.processes(), 0),
                program.registers().stream()
                        .map(register -> RegisterStatus.holding(register.initial()))
                        .toList(),
                Collections.nCopies(program.processes(), List.of()));
    }

    public Node node(MachineState state, int thread) {
        return program.code().get(thread).automaton(form).node(state.nodes().get(thread));
    }

    /** Whether the thread is between the start and the finish of a register operation. */
    public boolean started(MachineState state, int thread) {
        int register = StepEffect.of(node(state, thread).instruction()).register();
        return register != StepEffect.NO_REGISTER
                && state.registers().get(register).isUsedBy(thread);
    }

    /** The threads that are asleep on a register. */
    public List<Integer> sleepers(MachineState state, int register) {
        return IntStream.range(0, program.processes())
                .filter(thread -> node(state, thread).instruction() instanceof Instruction.Sleep sleep
                        && sleep.register() == register)
                .boxed()
                .toList();
    }

    /** Whether the threads at critical sections violate mutual exclusion. */
    public boolean collides(MachineState state) {
        int[] inside = new int[2];
        for (int thread = 0; thread < program.threads(); thread++) {
            if (node(state, thread).instruction() instanceof Instruction.Critical critical) {
                inside[critical.shared() ? 1 : 0]++;
            }
        }
        return program.outline().collides(inside[0], inside[1]);
    }

    /** The steps that a thread can take, in ascending order of the value read or left behind, and then its buffer's. */
    public List<Transition> transitions(MachineState state, int thread) {
        if (state.buffers().get(thread).isEmpty()) {
            return ownTransitions(state, thread);
        }
        List<Transition> transitions = new ArrayList<>();
        if (!needsEmptyBuffer(node(state, thread).instruction())) {
            transitions.addAll(ownTransitions(state, thread));
        }
        transitions.add(new StoreBuffers(this, memory.buffer()).flush(state, thread));
        return transitions;
    }

    /** Whether, under TSO, an instruction waits until the thread's earlier writes have reached memory. */
    public static boolean needsEmptyBuffer(Instruction instruction) {
        return StoreBuffers.drains(instruction);
    }

    /** How traces show the one action of a node that is not at an operation on a register. */
    public Step primitiveStep(int thread, Node node, List<Integer> chosen) {
        return new PrimitiveActions(this).step(thread, node, chosen);
    }

    /** How traces show an event of a node's operation. */
    public Step step(int thread, Node node, RegisterEvent event) {
        return new Step(
                thread,
                event.action(),
                register(node),
                event.action() == Action.FW ? null : event.value(),
                node.line(),
                node.instruction() instanceof Instruction.Update update
                        ? update.operation().id()
                        : null);
    }

    /** The node that follows when an event finishes a node's operation. */
    public int successor(Node node, RegisterEvent finish) {
        return node.next().getInt(edge(node, finish));
    }

    /** The state that stands, in the given form, for a state in {@link AutomatonForm#SOURCE}. */
    public MachineState project(MachineState sourceState, AutomatonForm onto) {
        List<Integer> nodes = new ArrayList<>();
        List<List<BufferedWrite>> buffers = new ArrayList<>();
        for (int thread = 0; thread < program.processes(); thread++) {
            nodes.add(
                    program.code().get(thread).classOf(onto, sourceState.nodes().get(thread)));
            List<BufferedWrite> buffer = sourceState.buffers().get(thread);
            buffers.add(
                    onto == AutomatonForm.SOURCE || buffer.isEmpty()
                            ? buffer
                            : buffer.stream()
                                    .map(write -> new BufferedWrite(write.register(), write.value(), 0))
                                    .toList());
        }
        return new MachineState(nodes, sourceState.registers(), buffers);
    }

    AutomatonForm form() {
        return form;
    }

    /** The transition in which a step, which has had its effect on the state, takes its thread along an edge. */
    Transition advancing(Step step, MachineState state, int edge) {
        return new Transition(
                step,
                state.withNode(step.thread(), node(state, step.thread()).next().getInt(edge)),
                edge);
    }

    private List<Transition> ownTransitions(MachineState state, int thread) {
        return new PrimitiveActions(this).transitions(state, thread);
    }

    /** The steps of a thread that is at an operation on a register. */
    List<Transition> access(MachineState state, int thread, Instruction.Access access) {
        Node node = node(state, thread);
        if (memory.isBuffered()) {
            return new StoreBuffers(this, memory.buffer()).access(state, thread, access);
        }
        int register = access.register();
        List<Transition> transitions = new ArrayList<>();
        for (RegisterEvent event : model(register).events(state.registers().get(register), thread, access)) {
            Step step = step(thread, node, event);
            MachineState target = state.withRegister(register, event.target());
            transitions.add(
                    event.finishes()
                            ? advancing(step, target, edge(node, event))
                            : new Transition(step, target, Transition.STAYS));
        }
        return transitions;
    }

    private int edge(Node node, RegisterEvent finish) {
        Integer result = finish.value();
        return result == null ? 0 : result - register(node).low();
    }

    private Register register(Node node) {
        return program.registers().get(((Instruction.Access) node.instruction()).register());
    }
}
