package justly.internal.registers;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * The paper's status object. It keeps no fields for a thread that is not using the register. The paper keeps stale
 * ones, but overwrites them before it looks at them again, so the two transition systems are bisimilar.
 *
 * @param operations the operations in progress, by thread
 */
public record RegisterStatus(int stored, Map<Integer, PendingOperation> operations) {
    public RegisterStatus {
        operations = Map.copyOf(operations);
    }

    /** A register that nobody is using. */
    public static RegisterStatus holding(int value) {
        return new RegisterStatus(value, Map.of());
    }

    /** The threads with a write or a read-modify-write in progress, in ascending order. */
    public Set<Integer> writers() {
        Set<Integer> writers = new TreeSet<>();
        operations.forEach((thread, operation) -> {
            if (operation.writes()) {
                writers.add(thread);
            }
        });
        return writers;
    }

    public boolean isUsedBy(int thread) {
        return operations.containsKey(thread);
    }

    /** Whether the thread's operation on a safe register has met another thread's write. */
    public boolean overlap(int thread) {
        return isUsedBy(thread) && operation(thread).overlap();
    }

    /** Whether the thread has an operation whose order action is still to come. */
    public boolean pending(int thread) {
        return isUsedBy(thread) && operation(thread).pending();
    }

    /** The operation of a thread that is using the register. */
    public PendingOperation operation(int thread) {
        return Objects.requireNonNull(operations.get(thread));
    }

    public RegisterStatus storing(int value) {
        return new RegisterStatus(value, operations);
    }

    public RegisterStatus with(int thread, PendingOperation operation) {
        Map<Integer, PendingOperation> changed = new HashMap<>(operations);
        changed.put(thread, operation);
        return new RegisterStatus(stored, changed);
    }

    RegisterStatus without(int thread) {
        Map<Integer, PendingOperation> changed = new HashMap<>(operations);
        changed.remove(thread);
        return new RegisterStatus(stored, changed);
    }

    RegisterStatus withEach(UnaryOperator<PendingOperation> change) {
        Map<Integer, PendingOperation> changed = new HashMap<>(operations);
        changed.replaceAll((thread, operation) -> change.apply(operation));
        return new RegisterStatus(stored, changed);
    }
}
