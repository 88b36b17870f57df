package justly.internal.registers;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import justly.internal.specification.BufferedWrite;
import justly.internal.specification.MachineState;
import justly.internal.specification.MemoryState;

/** The status of each register, in the order of the program's registers. */
public record RegisterBank(List<RegisterStatus> statuses) implements MemoryState {
    public RegisterBank {
        statuses = List.copyOf(statuses);
    }

    /** The status of a register in a state of a {@link ThreadRegisterMachine}. */
    public static RegisterStatus status(MachineState state, int register) {
        return ((RegisterBank) state.memory()).statuses.get(register);
    }

    static MachineState withStatus(MachineState state, int register, RegisterStatus status) {
        return state.with(((RegisterBank) state.memory()).with(register, status));
    }

    static RegisterBank read(int registers, IntSupplier numbers) {
        List<RegisterStatus> statuses = new ArrayList<>();
        while (statuses.size() < registers) {
            RegisterStatus status = RegisterStatus.holding(numbers.getAsInt());
            for (int users = numbers.getAsInt(); users > 0; users--) {
                int thread = numbers.getAsInt();
                int flags = numbers.getAsInt();
                PendingOperation operation = new PendingOperation(
                        (flags & 1) != 0, (flags & 2) != 0, (flags & 4) != 0, numbers.getAsInt(), Set.of());
                for (int values = numbers.getAsInt(); values > 0; values--) {
                    operation = operation.allowing(numbers.getAsInt());
                }
                status = status.with(thread, operation);
            }
            statuses.add(status);
        }
        return new RegisterBank(statuses);
    }

    @Override
    public int stored(int register) {
        return statuses.get(register).stored();
    }

    @Override
    public RegisterBank storing(int register, int value) {
        return with(register, statuses.get(register).storing(value));
    }

    @Override
    public Set<Integer> writers(int register) {
        return statuses.get(register).writers();
    }

    @Override
    public boolean isUsedBy(int register, int thread) {
        return statuses.get(register).isUsedBy(thread);
    }

    @Override
    public List<BufferedWrite> buffer(int thread) {
        return List.of();
    }

    @Override
    public RegisterBank withoutLines() {
        return this;
    }

    @Override
    public void write(IntConsumer numbers) {
        for (RegisterStatus status : statuses) {
            numbers.accept(status.stored());
            numbers.accept(status.operations().size());
            new TreeMap<>(status.operations()).forEach((thread, operation) -> {
                numbers.accept(thread);
                numbers.accept(
                        (operation.writes() ? 1 : 0) | (operation.pending() ? 2 : 0) | (operation.overlap() ? 4 : 0));
                numbers.accept(operation.value());
                numbers.accept(operation.possible().size());
                operation.possible().stream().sorted().forEach(numbers::accept);
            });
        }
    }

    private RegisterBank with(int register, RegisterStatus status) {
        return new RegisterBank(MachineState.replace(statuses, register, status));
    }
}
