package justly.internal.registers;

import java.util.List;
import justly.api.Action;
import justly.api.Register;
import justly.internal.automaton.Instruction;

/** Every operation takes effect at its order action. A read-modify-write, which the paper lacks, is a write that reads. */
final class AtomicRegister extends RegisterModel {
    private final Register register;

    AtomicRegister(Register register) {
        this.register = register;
    }

    @Override
    RegisterStatus startRead(RegisterStatus status, int thread) {
        return status.with(thread, PendingOperation.read().withPending(true));
    }

    @Override
    RegisterStatus startWrite(RegisterStatus status, int thread, int value) {
        return status.with(thread, PendingOperation.write(value).withPending(true));
    }

    @Override
    List<RegisterEvent> continueRead(RegisterStatus status, int thread) {
        PendingOperation read = status.operation(thread);
        return List.of(
                read.pending()
                        ? new RegisterEvent(Action.OR, ordered(status, thread))
                        : new RegisterEvent(Action.FR, read.value(), status.without(thread)));
    }

    @Override
    List<RegisterEvent> continueWrite(RegisterStatus status, int thread) {
        return List.of(RegularRegister.orderOrFinishWrite(status, thread));
    }

    @Override
    List<RegisterEvent> continueUpdate(RegisterStatus status, int thread, Instruction.Update update) {
        PendingOperation write = status.operation(thread);
        return List.of(
                write.pending()
                        ? new RegisterEvent(
                                Action.OW, ordered(status, thread).storing(update.apply(status.stored(), register)))
                        : new RegisterEvent(Action.FW, write.value(), status.without(thread)));
    }

    private static RegisterStatus ordered(RegisterStatus status, int thread) {
        return status.with(thread, status.operation(thread).withPending(false).withValue(status.stored()));
    }
}
