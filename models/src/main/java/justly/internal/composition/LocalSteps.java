package justly.internal.composition;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.MemorySystem;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.StepEffect;
import justly.internal.automaton.StepEffect.Trait;
import justly.internal.specification.BufferedWrite;
import justly.internal.specification.MachineState;
import justly.internal.specification.RegisterStatus;
import justly.internal.specification.ThreadRegisterMachine;
import org.jspecify.annotations.Nullable;

/**
 * The steps of one thread in the reduced semantics, as far as it can tell them by itself. Its state is a list of its
 * node, its phase, the stored values of the registers that are folded into it, and then the register and the value of
 * each write in its store buffer.
 */
final class LocalSteps {
    /** The operation has not started. All but writes of safe and regular registers take one step from here. */
    static final int READY = 0;

    static final int STARTED = 1;

    /** A write of a regular register that has other writers has been ordered. */
    static final int ORDERED = 2;

    /**
     * Only the finish action is left of an operation after which the thread gives up. The state adds to this the
     * successor that the operation leads to.
     */
    static final int GIVING_UP = 3;

    private static final int FIRST_VALUE = 2;

    private final Program program;
    private final MemorySystem memory;
    private final AutomatonForm form;
    private final int thread;
    private final RegisterSharing sharing;
    private final int[] folded;

    /** The length of a state with an empty buffer. */
    private final int width;

    /** @param folded registers that no other thread writes, in ascending order */
    LocalSteps(
            Program program,
            MemorySystem memory,
            AutomatonForm form,
            int thread,
            RegisterSharing sharing,
            int[] folded) {
        this.program = program;
        this.memory = memory;
        this.form = form;
        this.thread = thread;
        this.sharing = sharing;
        this.folded = folded;
        this.width = FIRST_VALUE + folded.length;
    }

    int width() {
        return width;
    }

    int[] folded() {
        return folded;
    }

    boolean holds(int register) {
        return Arrays.binarySearch(folded, register) >= 0;
    }

    IntArrayList initial() {
        IntArrayList initial = IntArrayList.of(0, READY);
        for (int register : folded) {
            initial.add(program.registers().get(register).initial());
        }
        return initial;
    }

    int phase(IntArrayList state) {
        return Math.min(state.getInt(1), GIVING_UP);
    }

    /** The value that a folded register stores. Under TSO it is that in memory, which lags behind the thread. */
    int stored(IntArrayList state, int register) {
        return state.getInt(slot(register));
    }

    ThreadPosition place(IntArrayList state) {
        Node node = automaton().node(state.getInt(0));
        boolean spins = form == AutomatonForm.MINIMAL
                && program.code().get(thread).spinning().contains(state.getInt(0));
        List<RegisterValue> buffer = new ArrayList<>();
        for (int at = width; at < state.size(); at += 2) {
            buffer.add(new RegisterValue(state.getInt(at), state.getInt(at + 1)));
        }
        return new ThreadPosition(
                node.instruction(), node.section(), phase(state) != READY, spins, List.copyOf(buffer));
    }

    /** The thread's part of a state of the machine in {@link AutomatonForm#SOURCE}. */
    IntArrayList stateIn(MachineState machine) {
        int node = program.code().get(thread).classOf(form, machine.nodes().get(thread));
        int phase = READY;
        if (automaton().node(node).instruction() instanceof Instruction.Access access) {
            phase = phaseIn(
                    machine.registers().get(access.register()), automaton().node(node), access);
        }
        IntArrayList state = IntArrayList.of(node, phase);
        for (int register : folded) {
            RegisterStatus status = machine.registers().get(register);
            boolean hidden =
                    kindOf(register) == RegisterKind.SAFE && !status.writers().isEmpty();
            state.add(hidden ? program.registers().get(register).low() : status.stored());
        }
        for (BufferedWrite write : machine.buffers().get(thread)) {
            state.add(write.register());
            state.add(write.value());
        }
        return state;
    }

    /**
     * Where the thread's own step leads: to one state for each successor of its node, or to just one if it knows what it
     * will read. There is none while it waits for its buffer.
     */
    List<IntArrayList> successors(IntArrayList state) {
        Node node = automaton().node(state.getInt(0));
        if (state.size() > width && ThreadRegisterMachine.needsEmptyBuffer(node.instruction())) {
            return List.of();
        }
        if (phase(state) == GIVING_UP) {
            return List.of(at(state, node.next().getInt(state.getInt(1) - GIVING_UP), READY));
        }
        if (!(node.instruction() instanceof Instruction.Access access)) {
            return alongEach(state, node);
        }
        return access.match(
                read -> afterFinding(state, node, read.register(), null),
                write -> memory.isBuffered() ? afterBuffering(state, write) : List.of(afterWriteStep(state, write)),
                update -> afterFinding(state, node, update.register(), update));
    }

    private List<IntArrayList> afterFinding(
            IntArrayList state, Node node, int index, Instruction.@Nullable Update update) {
        OptionalInt old = known(state, index);
        if (old.isEmpty()) {
            return alongEach(state, node);
        }
        Register register = program.registers().get(index);
        IntArrayList next = along(state, old.getAsInt() - register.low());
        if (update != null) {
            next.set(slot(index), update.apply(old.getAsInt(), register));
        }
        return List.of(next);
    }

    private List<IntArrayList> alongEach(IntArrayList state, Node node) {
        List<IntArrayList> next = new ArrayList<>(node.next().size());
        for (int edge = 0; edge < node.next().size(); edge++) {
            next.add(along(state, edge));
        }
        return next;
    }

    /** The state once the oldest write has moved to memory; null if the buffer is empty. */
    @Nullable
    IntArrayList flushed(IntArrayList state) {
        if (state.size() == width) {
            return null;
        }
        IntArrayList next = state.clone();
        if (holds(state.getInt(width))) {
            next.set(slot(state.getInt(width)), state.getInt(width + 1));
        }
        next.removeElements(width, width + 2);
        return next;
    }

    /** What the thread would read, if other threads have no say in it. */
    private OptionalInt known(IntArrayList state, int register) {
        for (int at = state.size() - 2; at >= width; at -= 2) {
            if (state.getInt(at) == register) {
                return OptionalInt.of(state.getInt(at + 1));
            }
        }
        if (holds(register)) {
            return OptionalInt.of(stored(state, register));
        }
        return sharing.writerCount(register) == 0
                ? OptionalInt.of(program.registers().get(register).initial())
                : OptionalInt.empty();
    }

    private List<IntArrayList> afterBuffering(IntArrayList state, Instruction.Write write) {
        if ((state.size() - width) / 2 == memory.buffer()) {
            return List.of();
        }
        IntArrayList next = along(state, 0);
        next.add(write.register());
        next.add(write.value());
        return List.of(next);
    }

    private IntArrayList afterWriteStep(IntArrayList state, Instruction.Write write) {
        int phase = phase(state);
        boolean own = holds(write.register());
        int lastPhase = switch (kindOf(write.register())) {
            case ATOMIC -> READY;
            case SAFE -> STARTED;
            case REGULAR -> own ? STARTED : ORDERED;
        };
        IntArrayList next = phase == lastPhase ? along(state, 0) : at(state, state.getInt(0), phase + 1);
        if (own && phase == lastPhase) {
            next.set(slot(write.register()), write.value());
        } else if (own && kindOf(write.register()) == RegisterKind.SAFE) {
            // Nobody can see what a safe register stores while it is being written.
            next.set(
                    slot(write.register()),
                    program.registers().get(write.register()).low());
        }
        return next;
    }

    private int phaseIn(RegisterStatus status, Node node, Instruction.Access access) {
        if (!status.isUsedBy(thread)) {
            return READY;
        }
        RegisterKind kind = kindOf(access.register());
        if (kind == RegisterKind.SAFE || status.pending(thread)) {
            return STARTED;
        }
        int edge = kind == RegisterKind.REGULAR || !StepEffect.of(access).has(Trait.FINDS)
                ? 0
                : status.operation(thread).value()
                        - program.registers().get(access.register()).low();
        return finishesApart(node, edge) ? GIVING_UP + edge : ORDERED;
    }

    /** The state once the thread's instruction has had its effect, and has settled on a successor. */
    private IntArrayList along(IntArrayList state, int edge) {
        Node node = automaton().node(state.getInt(0));
        return finishesApart(node, edge)
                ? at(state, state.getInt(0), GIVING_UP + edge)
                : at(state, node.next().getInt(edge), READY);
    }

    /**
     * Whether an order action and a finish action that are otherwise one step must be two, because the thread gives up
     * with the second. Between them it is still trying, though its write can be seen or its read is settled, and that
     * counts for bypass, first-come-first-served and reachability.
     */
    private boolean finishesApart(Node node, int edge) {
        if (memory.isBuffered()
                || !node.section().trying()
                || !(node.instruction() instanceof Instruction.Access access)) {
            return false;
        }
        Node next = automaton().node(node.next().getInt(edge));
        if (next.section().trying() || next.instruction() instanceof Instruction.Stop) {
            return false;
        }
        return switch (kindOf(access.register())) {
            case ATOMIC -> true;
            case REGULAR -> StepEffect.of(access).has(Trait.WRITES) && holds(access.register());
            case SAFE -> false;
        };
    }

    private static IntArrayList at(IntArrayList state, int node, int phase) {
        IntArrayList moved = state.clone();
        moved.set(0, node);
        moved.set(1, phase);
        return moved;
    }

    private int slot(int register) {
        return FIRST_VALUE + Arrays.binarySearch(folded, register);
    }

    private RegisterKind kindOf(int register) {
        return program.kindOf(register, memory.kind());
    }

    private Automaton automaton() {
        return program.code().get(thread).automaton(form);
    }
}
