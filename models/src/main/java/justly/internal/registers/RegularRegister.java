package justly.internal.registers;

import java.util.List;
import justly.api.Action;

/**
 * Writes take effect in the order of their {@code ow} actions. A read returns what was stored when it started, or the
 * value of any write that it overlaps.
 */
final class RegularRegister extends RegisterModel {
    @Override
    RegisterStatus startRead(RegisterStatus status, int thread) {
        PendingOperation read = PendingOperation.read().allowing(status.stored());
        for (int writer : status.writers()) {
            read = read.allowing(status.operation(writer).value());
        }
        return status.with(thread, read);
    }

    @Override
    RegisterStatus startWrite(RegisterStatus status, int thread, int value) {
        return status.withEach(other -> other.writes() ? other : other.allowing(value))
                .with(thread, PendingOperation.write(value).withPending(true));
    }

    @Override
    List<RegisterEvent> continueRead(RegisterStatus status, int thread) {
        RegisterStatus finished = status.without(thread);
        return status.operation(thread).possible().stream()
                .sorted()
                .map(value -> new RegisterEvent(Action.FR, value, finished))
                .toList();
    }

    @Override
    List<RegisterEvent> continueWrite(RegisterStatus status, int thread) {
        return List.of(orderOrFinishWrite(status, thread));
    }

    /** Atomic registers write in the same way. */
    static RegisterEvent orderOrFinishWrite(RegisterStatus status, int thread) {
        PendingOperation write = status.operation(thread);
        return write.pending()
                ? new RegisterEvent(Action.OW, status.storing(write.value()).with(thread, write.withPending(false)))
                : new RegisterEvent(Action.FW, status.without(thread));
    }
}
