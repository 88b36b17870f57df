package justly.internal.tso;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.StepEffect;
import justly.internal.composition.LocalSteps;
import justly.internal.specification.BufferedWrite;
import justly.internal.specification.MachineState;
import org.jspecify.annotations.Nullable;

/** A thread's steps under TSO. Its state ends with the register and the value of each write in its store buffer. */
final class BufferedSteps extends LocalSteps {
    /** The most states of a thread with its store buffer, which cannot be left out. */
    private static final int MOST_STATES = 1_000_000;

    private final int size;

    BufferedSteps(Setting setting, int size) {
        super(setting);
        this.size = size;
    }

    @Override
    protected IntArrayList stateIn(MachineState machine) {
        IntArrayList state = IntArrayList.of(nodeIn(machine), READY);
        for (int register : folded()) {
            state.add(machine.stored(register));
        }
        for (BufferedWrite write : machine.memory().buffer(setting().thread())) {
            state.add(write.register());
            state.add(write.value());
        }
        return state;
    }

    @Override
    protected List<RegisterValue> buffer(IntArrayList state) {
        List<RegisterValue> buffer = new ArrayList<>();
        for (int at = width(); at < state.size(); at += 2) {
            buffer.add(new RegisterValue(state.getInt(at), state.getInt(at + 1)));
        }
        return List.copyOf(buffer);
    }

    @Override
    protected @Nullable IntArrayList flushed(IntArrayList state) {
        if (state.size() == width()) {
            return null;
        }
        IntArrayList next = state.clone();
        if (holds(state.getInt(width()))) {
            next.set(slot(state.getInt(width())), state.getInt(width() + 1));
        }
        next.removeElements(width(), width() + 2);
        return next;
    }

    @Override
    protected long mostStates() {
        return MOST_STATES;
    }

    @Override
    protected String refusal() {
        return String.format(
                Locale.ROOT,
                "with a store buffer of %d writes, %s has more than the limit of %,d states; use a smaller --buffer, or add a fence",
                size,
                setting().program().nameOf(setting().thread()),
                MOST_STATES);
    }

    /** There is none while the thread waits for its buffer to drain. */
    @Override
    protected List<IntArrayList> successors(IntArrayList state) {
        return state.size() > width()
                        && StepEffect.drains(automaton().node(state.getInt(0)).instruction())
                ? List.of()
                : super.successors(state);
    }

    /** A thread reads its own last write, for as long as that is in its buffer. */
    @Override
    protected OptionalInt known(IntArrayList state, int register) {
        for (int at = state.size() - 2; at >= width(); at -= 2) {
            if (state.getInt(at) == register) {
                return OptionalInt.of(state.getInt(at + 1));
            }
        }
        return super.known(state, register);
    }

    @Override
    protected List<IntArrayList> afterWrite(IntArrayList state, Instruction.Write write) {
        if ((state.size() - width()) / 2 == size) {
            return List.of();
        }
        IntArrayList next = along(state, 0);
        next.add(write.register());
        next.add(write.value());
        return List.of(next);
    }

    @Override
    protected boolean finishesApart(Node node, int edge) {
        return false;
    }
}
