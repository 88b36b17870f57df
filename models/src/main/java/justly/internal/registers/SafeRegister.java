package justly.internal.registers;

import java.util.List;
import java.util.stream.IntStream;
import justly.api.Action;
import justly.api.Register;

/** An operation that overlaps another thread's write reads, or leaves behind, any value of the domain. */
final class SafeRegister extends RegisterModel {
    private final Register register;

    SafeRegister(Register register) {
        this.register = register;
    }

    @Override
    RegisterStatus startRead(RegisterStatus status, int thread) {
        return status.with(
                thread, PendingOperation.read().withOverlap(!status.writers().isEmpty()));
    }

    @Override
    RegisterStatus startWrite(RegisterStatus status, int thread, int value) {
        return status.withEach(other -> other.withOverlap(true))
                .with(
                        thread,
                        PendingOperation.write(value)
                                .withOverlap(!status.writers().isEmpty()));
    }

    @Override
    List<RegisterEvent> continueRead(RegisterStatus status, int thread) {
        RegisterStatus finished = status.without(thread);
        return outcomes(status.overlap(thread), status.stored())
                .mapToObj(value -> new RegisterEvent(Action.FR, value, finished))
                .toList();
    }

    @Override
    List<RegisterEvent> continueWrite(RegisterStatus status, int thread) {
        RegisterStatus finished = status.without(thread);
        return outcomes(status.overlap(thread), status.operation(thread).value())
                .mapToObj(value -> new RegisterEvent(Action.FW, finished.storing(value)))
                .toList();
    }

    private IntStream outcomes(boolean overlap, int undisturbed) {
        return overlap ? IntStream.rangeClosed(register.low(), register.high()) : IntStream.of(undisturbed);
    }
}
