package justly.internal.composition;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import justly.api.Register;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.ThreadCode;
import justly.internal.specification.MachineState;
import org.jspecify.annotations.Nullable;

/**
 * The steps of one thread in a reduced semantics, as far as it can tell them by itself. Its state is a list of its node,
 * its phase, the stored values of the registers that are folded into it, and then whatever the memory adds.
 */
public abstract class LocalSteps {
    /** The phase in which the operation has not started. A memory may number its own from here to the next. */
    public static final int READY = 0;

    /**
     * Only the finish action is left of an operation after which the thread gives up. The state adds to this the
     * successor that the operation leads to.
     */
    protected static final int GIVING_UP = 3;

    private static final int FIRST_VALUE = 2;

    private final Setting setting;
    private final int[] folded;

    /**
     * A thread among the active ones.
     *
     * @param folded registers that no other thread writes, in ascending order
     */
    public record Setting(Program program, AutomatonForm form, int thread, RegisterSharing sharing, IntList folded) {}

    protected LocalSteps(Setting setting) {
        this.setting = setting;
        this.folded = setting.folded().toIntArray();
    }

    /** The thread's part of a state of the machine in {@link AutomatonForm#SOURCE}. */
    protected abstract IntArrayList stateIn(MachineState machine);

    /** As {@link ThreadPosition#buffer}. */
    protected abstract List<RegisterValue> buffer(IntArrayList state);

    /** The state once the oldest write of the buffer has taken effect; null if there is none. */
    protected abstract @Nullable IntArrayList flushed(IntArrayList state);

    /** Where the next step of a write leads, if it can be taken. */
    protected abstract List<IntArrayList> afterWrite(IntArrayList state, Instruction.Write write);

    /** Whether the finish action on the way to a successor must be a step of its own. */
    protected abstract boolean finishesApart(Node node, int edge);

    /** The most states that the thread may have with nothing folded into it. */
    protected abstract long mostStates();

    /** Says what to do if it has more. */
    protected abstract String refusal();

    /** Where the thread's own step leads: to one state for each successor of its node, or to one if it knows what it reads. */
    protected List<IntArrayList> successors(IntArrayList state) {
        Node node = automaton().node(state.getInt(0));
        if (phase(state) == GIVING_UP) {
            return List.of(at(state, node.next().getInt(state.getInt(1) - GIVING_UP), READY));
        }
        if (!(node.instruction() instanceof Instruction.Access access)) {
            return alongEach(state, node);
        }
        return access.match(
                read -> afterFinding(state, node, read.register(), null),
                write -> afterWrite(state, write),
                update -> afterFinding(state, node, update.register(), update));
    }

    /** What the thread would read, if other threads have no say in it. */
    protected OptionalInt known(IntArrayList state, int register) {
        if (holds(register)) {
            return OptionalInt.of(stored(state, register));
        }
        return setting.sharing().writerCount(register) == 0
                ? OptionalInt.of(register(register).initial())
                : OptionalInt.empty();
    }

    protected final Setting setting() {
        return setting;
    }

    /** The length of a state to which the memory adds nothing. */
    protected final int width() {
        return FIRST_VALUE + folded.length;
    }

    protected final int[] folded() {
        return folded;
    }

    protected final boolean holds(int register) {
        return Arrays.binarySearch(folded, register) >= 0;
    }

    /** Where in a state the value of a folded register stands. */
    protected final int slot(int register) {
        return FIRST_VALUE + Arrays.binarySearch(folded, register);
    }

    protected final int phase(IntArrayList state) {
        return Math.min(state.getInt(1), GIVING_UP);
    }

    protected final int nodeIn(MachineState machine) {
        return code().classOf(setting.form(), machine.nodes().get(setting.thread()));
    }

    /** The state once the thread's instruction has had its effect, and has settled on a successor. */
    protected final IntArrayList along(IntArrayList state, int edge) {
        Node node = automaton().node(state.getInt(0));
        return finishesApart(node, edge)
                ? at(state, state.getInt(0), GIVING_UP + edge)
                : at(state, node.next().getInt(edge), READY);
    }

    protected static IntArrayList at(IntArrayList state, int node, int phase) {
        IntArrayList moved = state.clone();
        moved.set(0, node);
        moved.set(1, phase);
        return moved;
    }

    protected final Register register(int index) {
        return setting.program().registers().get(index);
    }

    protected final Automaton automaton() {
        return code().automaton(setting.form());
    }

    final IntArrayList initial() {
        IntArrayList initial = IntArrayList.of(0, READY);
        for (int register : folded) {
            initial.add(register(register).initial());
        }
        return initial;
    }

    /** The value that a folded register stores. It lags behind the writes in the thread's buffer. */
    final int stored(IntArrayList state, int register) {
        return state.getInt(slot(register));
    }

    final ThreadPosition place(IntArrayList state) {
        Node node = automaton().node(state.getInt(0));
        boolean spins =
                setting.form() == AutomatonForm.MINIMAL && code().spinning().contains(state.getInt(0));
        return new ThreadPosition(node.instruction(), node.section(), phase(state) != READY, spins, buffer(state));
    }

    private List<IntArrayList> afterFinding(
            IntArrayList state, Node node, int index, Instruction.@Nullable Update update) {
        OptionalInt old = known(state, index);
        if (old.isEmpty()) {
            return alongEach(state, node);
        }
        IntArrayList next = along(state, old.getAsInt() - register(index).low());
        if (update != null) {
            next.set(slot(index), update.apply(old.getAsInt(), register(index)));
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

    private ThreadCode code() {
        return setting.program().code().get(setting.thread());
    }
}
