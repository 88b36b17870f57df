package justly.internal.explanation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import justly.api.Action;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.api.Step;

/** One operation of a trace, from its start to its finish; only those on the paper's registers take more than one step. */
public final class OperationSpan {
    /** The position of a step that the trace does not have. */
    static final int NEVER = Integer.MAX_VALUE;

    private final int index;
    private final List<Step> steps = new ArrayList<>();
    private final List<Integer> positions = new ArrayList<>();
    private final List<OperationSpan> rivals = new ArrayList<>();

    private OperationSpan(int index) {
        this.index = index;
    }

    /** The operations of a sequence of steps, in the order in which they start. */
    public static List<OperationSpan> of(List<Step> steps) {
        List<OperationSpan> spans = new ArrayList<>();
        Map<Integer, OperationSpan> open = new TreeMap<>();
        for (int position = 0; position < steps.size(); position++) {
            Step step = steps.get(position);
            OperationSpan span =
                    Objects.requireNonNullElse(open.remove(step.thread()), new OperationSpan(spans.size()));
            span.steps.add(step);
            span.positions.add(position);
            if (span.start() == position) {
                spans.add(span);
                open.values().forEach(span::meet);
            }
            if (!span.isFinished()) {
                open.put(step.thread(), span);
            }
        }
        return spans;
    }

    /** The overlapped writes to safe registers whose outcome no later operation shows or replaces. */
    static List<OperationSpan> withOpenOutcome(List<OperationSpan> spans) {
        return spans.stream()
                .filter(write -> write.writes()
                        && write.isFinished()
                        && write.order() < 0
                        && !write.rivalWrites().isEmpty())
                .filter(write -> spans.stream()
                        .noneMatch(later -> later.end() > write.end()
                                && write.register().equals(later.first().register())
                                && (later.writes() || (later.isFinished() && later.start() > write.end()))))
                .toList();
    }

    private void meet(OperationSpan other) {
        if ((writes() || (reads() && other.writes())) && other.register().equals(first().register())) {
            rivals.add(other);
            other.rivals.add(this);
        }
    }

    /** How many operations start before this one. */
    int index() {
        return index;
    }

    /** Its actions, as far as the trace goes. */
    public List<Step> steps() {
        return steps;
    }

    /** Where each of them stands in the trace. */
    public List<Integer> positions() {
        return positions;
    }

    /** The operations that it overlaps on its register, where one of the two writes. */
    public List<OperationSpan> rivals() {
        return rivals;
    }

    public List<OperationSpan> rivalWrites() {
        return rivals.stream().filter(OperationSpan::writes).toList();
    }

    public Step first() {
        return steps.get(0);
    }

    public Step last() {
        return steps.get(steps.size() - 1);
    }

    public int thread() {
        return first().thread();
    }

    /** The register of a read or a write. */
    public Register register() {
        return Objects.requireNonNull(first().register());
    }

    public boolean reads() {
        return is(Action.SR) || is(Action.READ);
    }

    public boolean writes() {
        return is(Action.SW) || is(Action.WRITE) || is(Action.UPDATE);
    }

    /** Whether it starts with this action. */
    public boolean is(Action action) {
        return first().action() == action;
    }

    /** The value that a write offers, or that a finished read returned. */
    public int value() {
        return Objects.requireNonNull((writes() ? first() : last()).value());
    }

    public boolean isFinished() {
        return switch (last().action()) {
            case SR, OR, SW, OW -> false;
            default -> true;
        };
    }

    public int start() {
        return positions.get(0);
    }

    /** The position of the finish action; past every position if there is none. */
    public int end() {
        return isFinished() ? positions.get(positions.size() - 1) : NEVER;
    }

    /** The position at which it acts on its register: that of its order action, if it has one. */
    public int moment() {
        return order() >= 0 ? order() : end();
    }

    /** The position of the order action, or -1. */
    public int order() {
        return steps.size() > 1
                        && (steps.get(1).action() == Action.OR || steps.get(1).action() == Action.OW)
                ? positions.get(1)
                : -1;
    }

    /** Whether it is on an atomic register, when those that fix no kind are of the given one. */
    public boolean isAtomic(RegisterKind kind) {
        return first().register() != null
                && Objects.requireNonNullElse(register().fixedKind(), kind) == RegisterKind.ATOMIC;
    }
}
