package justly.internal.specification;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Program;

/**
 * A state of a {@link Machine}.
 *
 * @param nodes each thread's node. It stays at an operation until that finishes.
 */
public record MachineState(List<Integer> nodes, MemoryState memory) {
    public MachineState {
        nodes = List.copyOf(nodes);
    }

    /** A copy of a list with one element replaced. */
    public static <T> List<T> replace(List<T> list, int index, T element) {
        List<T> changed = new ArrayList<>(list);
        changed.set(index, element);
        return List.copyOf(changed);
    }

    public MachineState withNode(int thread, int node) {
        return new MachineState(replace(nodes, thread, node), memory);
    }

    public MachineState with(MemoryState other) {
        return new MachineState(nodes, other);
    }

    public int stored(int register) {
        return memory.stored(register);
    }

    public MachineState storing(int register, int value) {
        return with(memory.storing(register, value));
    }

    /** The state that stands, in the given form, for this one in {@link AutomatonForm#SOURCE}. */
    public MachineState in(Program program, AutomatonForm form) {
        List<Integer> classes = new ArrayList<>();
        for (int thread = 0; thread < nodes.size(); thread++) {
            classes.add(program.code().get(thread).classOf(form, nodes.get(thread)));
        }
        return new MachineState(classes, form == AutomatonForm.SOURCE ? memory : memory.withoutLines());
    }

    /** As a state of a black box, which {@link Machine#state} takes back. */
    public long[] words() {
        LongArrayList words = new LongArrayList();
        nodes.forEach(node -> words.add((long) node));
        memory.write(words::add);
        return words.toLongArray();
    }
}
