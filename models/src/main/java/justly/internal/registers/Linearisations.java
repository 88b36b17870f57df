package justly.internal.registers;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.api.Step;
import justly.internal.automaton.Instruction;

/**
 * Every status that an atomic register can have after the same starts and finishes as a weaker one. None is left once
 * the history is not linearisable (Herlihy and Wing, TOPLAS 1990).
 */
final class Linearisations {
    private final RegisterModel atomic;
    private final Map<Integer, Instruction.Access> inProgress = new HashMap<>();
    private final Runnable safePoint;
    private Set<RegisterStatus> statuses;

    /** @param safePoint is called for each status, of which many operations at once have exponentially many */
    Linearisations(Register register, Runnable safePoint) {
        this.safePoint = safePoint;
        atomic = RegisterModel.of(register, RegisterKind.ATOMIC);
        statuses = Set.of(RegisterStatus.holding(register.initial()));
    }

    /** Follows a step on the register. Its own order actions are no part of the history. */
    void take(Step step) {
        int thread = step.thread();
        switch (step.action()) {
            case SR -> inProgress.put(thread, new Instruction.Read(0));
            case SW -> inProgress.put(thread, new Instruction.Write(0, Objects.requireNonNull(step.value())));
            case FR, FW -> {}
            default -> {
                return;
            }
        }
        Deque<RegisterStatus> open = statuses.stream()
                .flatMap(status -> events(status, thread))
                .filter(event -> event.action() == step.action() && Objects.equals(event.value(), step.value()))
                .map(RegisterEvent::target)
                .collect(Collectors.toCollection(ArrayDeque::new));
        statuses = new HashSet<>();
        while (!open.isEmpty()) {
            safePoint.run();
            RegisterStatus status = open.remove();
            if (statuses.add(status)) {
                status.operations().keySet().stream()
                        .filter(status::pending)
                        .flatMap(other -> events(status, other))
                        .forEach(order -> open.add(order.target()));
            }
        }
    }

    /** The values that a thread's read in progress can return now. */
    List<Integer> results(int thread) {
        return statuses.stream()
                .filter(status -> !status.pending(thread))
                .map(status -> status.operation(thread).value())
                .distinct()
                .sorted()
                .toList();
    }

    Set<RegisterStatus> statuses() {
        return statuses;
    }

    private Stream<RegisterEvent> events(RegisterStatus status, int thread) {
        return atomic.events(status, thread, Objects.requireNonNull(inProgress.get(thread))).stream();
    }
}
