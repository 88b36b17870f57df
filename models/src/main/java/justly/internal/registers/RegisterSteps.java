package justly.internal.registers;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import justly.api.RegisterKind;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.StepEffect;
import justly.internal.composition.LocalSteps;
import justly.internal.specification.MachineState;
import org.jspecify.annotations.Nullable;

/** A thread's steps on the paper's registers, where a write of a safe or a regular one takes several. */
final class RegisterSteps extends LocalSteps {
    static final int STARTED = 1;

    /** A write of a regular register that has other writers has been ordered. */
    private static final int ORDERED = 2;

    private final RegisterKind kind;

    RegisterSteps(Setting setting, RegisterKind kind) {
        super(setting);
        this.kind = kind;
    }

    @Override
    protected IntArrayList stateIn(MachineState machine) {
        int node = nodeIn(machine);
        int phase = automaton().node(node).instruction() instanceof Instruction.Access access
                ? phaseIn(
                        RegisterBank.status(machine, access.register()),
                        automaton().node(node),
                        access)
                : READY;
        IntArrayList state = IntArrayList.of(node, phase);
        for (int register : folded()) {
            boolean hidden = kindOf(register) == RegisterKind.SAFE
                    && !machine.memory().writers(register).isEmpty();
            state.add(hidden ? register(register).low() : machine.stored(register));
        }
        return state;
    }

    @Override
    protected List<RegisterValue> buffer(IntArrayList state) {
        return List.of();
    }

    @Override
    protected @Nullable IntArrayList flushed(IntArrayList state) {
        return null;
    }

    /** A node has only a few phases, and the compiler has limited the nodes. */
    @Override
    protected long mostStates() {
        return Integer.MAX_VALUE;
    }

    @Override
    protected String refusal() {
        return setting().program().nameOf(setting().thread()) + " has too many states";
    }

    @Override
    protected List<IntArrayList> afterWrite(IntArrayList state, Instruction.Write write) {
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
            next.set(slot(write.register()), register(write.register()).low());
        }
        return List.of(next);
    }

    /**
     * An order action and a finish action that are otherwise one step must be two if the thread gives up with the second.
     * Between them it is still trying, though its write can be seen or its read is settled, and that counts for bypass,
     * first-come-first-served and reachability.
     */
    @Override
    protected boolean finishesApart(Node node, int edge) {
        if (!node.section().trying() || !(node.instruction() instanceof Instruction.Access access)) {
            return false;
        }
        Node next = automaton().node(node.next().getInt(edge));
        if (next.section().trying() || next.instruction() instanceof Instruction.Stop) {
            return false;
        }
        return switch (kindOf(access.register())) {
            case ATOMIC -> true;
            case REGULAR -> StepEffect.of(access).has(StepEffect.Trait.WRITES) && holds(access.register());
            case SAFE -> false;
        };
    }

    private int phaseIn(RegisterStatus status, Node node, Instruction.Access access) {
        int thread = setting().thread();
        if (!status.isUsedBy(thread)) {
            return READY;
        }
        if (kindOf(access.register()) == RegisterKind.SAFE || status.pending(thread)) {
            return STARTED;
        }
        boolean finds = kindOf(access.register()) != RegisterKind.REGULAR
                && StepEffect.of(access).has(StepEffect.Trait.FINDS);
        int edge = finds
                ? status.operation(thread).value() - register(access.register()).low()
                : 0;
        return finishesApart(node, edge) ? GIVING_UP + edge : ORDERED;
    }

    private RegisterKind kindOf(int register) {
        return setting().program().kindOf(register, kind);
    }
}
