package justly.internal.registers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import justly.api.Action;
import justly.api.Register;
import justly.api.Step;
import justly.internal.explanation.OperationSpan;
import justly.internal.explanation.Phrases;
import justly.internal.explanation.Timeline;

/**
 * The first read of a safe or regular register whose value no atomic register could give. Linearisability is local, so
 * a run in which no register has such a read is also a run on atomic registers.
 */
final class UnlinearisableRead {
    private static final int READS_RECALLED = 3;

    private final Timeline timeline;
    private final Register register;
    /** The steps on the register up to the end of the read, through as many turns of the loop as that takes. */
    private final List<Step> history = new ArrayList<>();
    /** Where each of them stands in the trace. */
    private final List<Integer> positions = new ArrayList<>();

    private final Linearisations atomic;
    private List<Integer> allowed = List.of();
    private boolean inLaterTurn;
    private boolean isImagined;

    private UnlinearisableRead(Timeline timeline, Register register) {
        this.timeline = timeline;
        this.register = register;
        atomic = new Linearisations(register, timeline::safePoint);
    }

    /** @param lastStateCounts whether to imagine one more read, of the value that the run leaves */
    static Optional<UnlinearisableRead> find(Timeline timeline, int register, boolean lastStateCounts) {
        UnlinearisableRead read = new UnlinearisableRead(timeline, timeline.register(register));
        return read.isAmong(0, timeline.loopStart())
                        || read.isInLoop()
                        || (lastStateCounts && read.isLeftBehind(register))
                ? Optional.of(read)
                : Optional.empty();
    }

    private boolean isAmong(int from, int to) {
        List<Step> steps = timeline.trace().steps();
        for (int position = from; position < to; position++) {
            if (register.equals(steps.get(position).register()) && isRuledOut(steps.get(position), position)) {
                return true;
            }
        }
        return false;
    }

    private boolean isInLoop() {
        Set<Set<RegisterStatus>> seen = new HashSet<>();
        while (seen.add(atomic.statuses())) {
            inLaterTurn = seen.size() > 1;
            if (isAmong(timeline.loopStart(), timeline.length())) {
                return true;
            }
        }
        inLaterTurn = false;
        return false;
    }

    private boolean isLeftBehind(int index) {
        RegisterStatus last = RegisterBank.status(timeline.state(timeline.length()), index);
        int write = history.stream().map(Step::action).toList().lastIndexOf(Action.FW);
        if (write < 0 || !last.writers().isEmpty()) {
            return false;
        }
        isImagined = true;
        int nobody = timeline.program().processes();
        int position = positions.get(write);
        return isRuledOut(new Step(nobody, Action.SR, register, null, 0, null), position)
                || isRuledOut(new Step(nobody, Action.FR, register, last.stored(), 0, null), position);
    }

    private boolean isRuledOut(Step step, int position) {
        history.add(step);
        positions.add(position);
        if (step.action() == Action.FR) {
            allowed = atomic.results(step.thread());
        }
        atomic.take(step);
        return atomic.statuses().isEmpty();
    }

    /** Where the read ends. For an imagined one, where the last write does. */
    int position() {
        return positions.get(positions.size() - 1);
    }

    String sentence() {
        List<OperationSpan> spans = OperationSpan.of(history);
        List<OperationSpan> reads = spans.stream()
                .filter(span -> span.reads() && span.isFinished())
                .sorted(Comparator.comparingInt(OperationSpan::end))
                .toList();
        OperationSpan read = reads.get(reads.size() - 1);
        int first = reads.size() - 1;
        while (isLinearisable(spans, reads.subList(first, reads.size()))) {
            first--;
        }
        List<OperationSpan> witnesses = reads.subList(first, reads.size() - 1);
        String outcome = isImagined
                ? register.name() + " is left with " + register.show(read.value())
                : timeline.name(read.thread()) + " reads " + register.show(read.value()) + " from " + register.name();
        return (inLaterTurn ? Phrases.LATER_TURN : "")
                + witnesses.stream()
                        .limit(1)
                        .flatMap(witness ->
                                lateWrite(witness, read, outcome)
                                        .or(() -> revival(spans, witness, read, outcome))
                                        .stream())
                        .findFirst()
                        .orElseGet(() -> noOrder(witnesses, outcome));
    }

    private boolean isLinearisable(List<OperationSpan> spans, List<OperationSpan> reads) {
        Linearisations kept = new Linearisations(register, timeline::safePoint);
        Stream.concat(spans.stream().filter(OperationSpan::writes), reads.stream())
                .flatMap(span -> span.positions().stream())
                .sorted()
                .forEach(index -> kept.take(history.get(index)));
        return !kept.statuses().isEmpty();
    }

    /** One write gives its value to two reads, with another write between them. */
    private Optional<String> lateWrite(OperationSpan seen, OperationSpan read, String outcome) {
        return seen.rivalWrites().stream()
                .filter(write -> write.value() == seen.value() && write.value() == read.value())
                .flatMap(write -> write.rivalWrites().stream()
                        .filter(other -> other.value() != read.value()
                                && seen.end() < other.start()
                                && other.end() < read.start())
                        .map(other -> "The write of " + register.show(write.value()) + " to " + register.name() + " by "
                                + timeline.name(write.thread()) + " was seen (" + step(seen.end())
                                + "), overwritten with "
                                + register.show(other.value()) + " (" + step(other.moment()) + "), and "
                                + comeback(write, other, read)
                                + ". So " + outcome
                                + " again. On an atomic register a write takes effect once, before anyone sees it."))
                .findFirst();
    }

    private String comeback(OperationSpan write, OperationSpan other, OperationSpan read) {
        if (write.moment() > other.moment() && write.moment() < read.start()) {
            return "only then took effect (" + step(write.moment()) + ")";
        }
        return write.end() > read.start() ? "is still going on" : "still won, since the writes overlap";
    }

    /** A value comes back after it was seen to be gone, although nobody writes it again. */
    private Optional<String> revival(
            List<OperationSpan> spans, OperationSpan seen, OperationSpan read, String outcome) {
        return spans.stream()
                .filter(write -> write.writes() && write.value() == read.value())
                .max(Comparator.comparingInt(OperationSpan::end))
                .filter(last -> last.end() < seen.start() && seen.end() < read.start() && seen.value() != read.value())
                .map(last -> Phrases.capital(outcome) + ", although that value, last written at " + step(last.end())
                        + ", had been replaced: " + timeline.name(seen.thread()) + " read "
                        + register.show(seen.value()) + " at "
                        + step(seen.end())
                        + ". Overlapping writes have brought it back, which only an atomic register rules out.");
    }

    private String noOrder(List<OperationSpan> witnesses, String outcome) {
        List<String> earlier = witnesses.stream()
                .filter(witness -> witness.equals(witnesses.get(0))
                        || !witness.rivalWrites().isEmpty())
                .limit(READS_RECALLED)
                .map(witness -> timeline.name(witness.thread()) + " has read " + register.show(witness.value()) + " ("
                        + step(witness.end()) + ")")
                .toList();
        return Phrases.capital(outcome) + (earlier.isEmpty() ? "" : ", after " + Phrases.list(earlier))
                + ". No one order of the overlapping operations gives "
                + (earlier.isEmpty() ? "that value" : "these values")
                + ". An atomic register keeps to one order, and could only give "
                + allowed.stream().map(register::show).collect(Collectors.joining(" or ")) + " here.";
    }

    private String step(int index) {
        return timeline.step(positions.get(index));
    }
}
