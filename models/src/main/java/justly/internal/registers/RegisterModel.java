package justly.internal.registers;

import java.util.List;
import justly.api.Action;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.internal.automaton.Instruction;

/** The behaviour of one register. */
public abstract sealed class RegisterModel permits SafeRegister, RegularRegister, AtomicRegister {
    public static RegisterModel of(Register register, RegisterKind kind) {
        return switch (kind) {
            case SAFE -> new SafeRegister(register);
            case REGULAR -> new RegularRegister();
            case ATOMIC -> new AtomicRegister(register);
        };
    }

    /** What can happen next to a thread's access, whether it has started or not. Values come in ascending order. */
    public final List<RegisterEvent> events(RegisterStatus status, int thread, Instruction.Access access) {
        boolean started = status.isUsedBy(thread);
        return access.match(
                read -> started
                        ? continueRead(status, thread)
                        : List.of(new RegisterEvent(Action.SR, startRead(status, thread))),
                write -> started ? continueWrite(status, thread) : offer(status, thread, write.value()),
                update -> started ? continueUpdate(status, thread, update) : offer(status, thread, update.operand()));
    }

    private List<RegisterEvent> offer(RegisterStatus status, int thread, int value) {
        return List.of(new RegisterEvent(Action.SW, value, startWrite(status, thread, value)));
    }

    abstract RegisterStatus startRead(RegisterStatus status, int thread);

    abstract RegisterStatus startWrite(RegisterStatus status, int thread, int value);

    abstract List<RegisterEvent> continueRead(RegisterStatus status, int thread);

    abstract List<RegisterEvent> continueWrite(RegisterStatus status, int thread);

    List<RegisterEvent> continueUpdate(RegisterStatus status, int thread, Instruction.Update update) {
        throw new IllegalStateException(
                "only an atomic register has " + update.operation().id());
    }
}
