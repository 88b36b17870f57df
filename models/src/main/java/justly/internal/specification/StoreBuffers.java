package justly.internal.specification;

import java.util.ArrayList;
import java.util.List;
import justly.api.Action;
import justly.api.Register;
import justly.api.Step;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.StepEffect;
import justly.internal.automaton.StepEffect.Trait;

/**
 * Total store order, as on x86. Each thread's writes wait in a first-in, first-out buffer,
 * and each operation is one action.
 */
record StoreBuffers(ThreadRegisterMachine machine, int size) {
    /** Whether an instruction acts on memory itself, and so can only be taken with an empty buffer. */
    static boolean drains(Instruction instruction) {
        return StepEffect.of(instruction).has(Trait.DRAINS);
    }

    /** The step of a thread that is at an operation on a register. A write has none while the buffer is full. */
    List<Transition> access(MachineState state, int thread, Instruction.Access access) {
        Register register = machine.program().registers().get(access.register());
        int line = machine.node(state, thread).line();
        return access.match(
                read -> {
                    int found = state.stored(read.register());
                    for (BufferedWrite own : state.buffers().get(thread)) {
                        found = own.register() == read.register() ? own.value() : found;
                    }
                    Step step = new Step(thread, Action.READ, register, found, line, null);
                    return List.of(machine.advancing(step, state, found - register.low()));
                },
                write -> {
                    List<BufferedWrite> buffer = new ArrayList<>(state.buffers().get(thread));
                    buffer.add(new BufferedWrite(
                            write.register(), write.value(), machine.form() == AutomatonForm.SOURCE ? line : 0));
                    Step step = new Step(thread, Action.WRITE, register, write.value(), line, null);
                    return buffer.size() > size
                            ? List.of()
                            : List.of(machine.advancing(step, state.withBuffer(thread, buffer), 0));
                },
                update -> {
                    int found = state.stored(update.register());
                    Step step = new Step(
                            thread,
                            Action.UPDATE,
                            register,
                            update.operand(),
                            line,
                            update.operation().id());
                    MachineState updated = state.storing(update.register(), update.apply(found, register));
                    return List.of(machine.advancing(step, updated, found - register.low()));
                });
    }

    /** The move of the oldest write to memory. The buffer must not be empty. */
    Transition flush(MachineState state, int thread) {
        List<BufferedWrite> buffer = state.buffers().get(thread);
        BufferedWrite oldest = buffer.get(0);
        Register register = machine.program().registers().get(oldest.register());
        return new Transition(
                new Step(thread, Action.FLUSH, register, oldest.value(), oldest.line(), null),
                state.withBuffer(thread, buffer.subList(1, buffer.size())).storing(oldest.register(), oldest.value()),
                Transition.STAYS);
    }
}
