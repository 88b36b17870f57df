package justly.internal.tso;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import justly.api.Action;
import justly.api.Register;
import justly.internal.automaton.RegisterValue;
import justly.internal.explanation.Footprint;
import justly.internal.explanation.OperationSpan;
import justly.internal.explanation.Phrases;
import justly.internal.explanation.Timeline;

/**
 * Finds the steps of a run under TSO that atomic registers rule out: those that see another value than the one written
 * last. A run without any is a run on atomic registers, once its flushes are struck out.
 */
final class StoreBufferNotes {
    private final Timeline timeline;
    private final Map<Integer, OperationSpan> writtenLast = new HashMap<>();
    private final Map<Integer, OperationSpan> flushedLast = new HashMap<>();
    private final Map<Integer, String> notes = new HashMap<>();

    private StoreBufferNotes(Timeline timeline) {
        this.timeline = timeline;
    }

    /**
     * A sentence for each such step, by its position.
     *
     * @param lastStateCounts whether the values that the run leaves in memory are part of what it shows
     */
    static Map<Integer, String> of(Timeline timeline, boolean lastStateCounts) {
        StoreBufferNotes finder = new StoreBufferNotes(timeline);
        timeline.spans().forEach(span -> finder.take(span, ""));
        timeline.loop().forEach(span -> finder.take(span, Phrases.LATER_TURN));
        if (lastStateCounts && finder.notes.isEmpty()) {
            finder.flushedLast.forEach(finder::checkLastValue);
        }
        return finder.notes;
    }

    private void take(OperationSpan span, String lead) {
        timeline.safePoint();
        Footprint footprint = timeline.footprint(span);
        for (RegisterValue seen : footprint.found()) {
            OperationSpan write = writtenLast.get(seen.register());
            if (write != null && value(write, seen.register()) != seen.value()) {
                notes.putIfAbsent(span.start(), lead + missed(span, seen, write));
            }
        }
        footprint.left().forEach(cell -> writtenLast.put(cell.register(), span));
        if (span.is(Action.FLUSH)) {
            flushedLast.put(timeline.access(span).register(), span);
        }
    }

    private String missed(OperationSpan reader, RegisterValue seen, OperationSpan write) {
        int index = seen.register();
        Register register = timeline.register(index);
        String fact =
                Phrases.capital(timeline.name(reader.thread())) + " reads " + register.show(seen.value()) + " from "
                        + register.name() + ", although "
                        + (write.thread() == reader.thread() ? "it" : timeline.name(write.thread()))
                        + " has written " + register.show(value(write, index)) + " to it ("
                        + timeline.step(write.start()) + ", line "
                        + write.first().line() + "). ";
        if (write.is(Action.WRITE) && timeline.buffers(reader.start(), write.thread(), index)) {
            return fact + "That write is still in the store buffer of " + timeline.name(write.thread())
                    + ", where nobody else can see it.";
        }
        if (timeline.buffers(reader.start(), reader.thread(), index)) {
            return fact + "An older write of its own is still in its store buffer, and hides that one.";
        }
        OperationSpan flush = Objects.requireNonNull(flushedLast.get(index));
        return fact + "An older write of " + timeline.name(flush.thread()) + " waited in its store buffer until "
                + timeline.step(flush.start()) + ", and then overwrote that one.";
    }

    private void checkLastValue(int index, OperationSpan flush) {
        OperationSpan write = Objects.requireNonNull(writtenLast.get(index));
        int end = timeline.length();
        if (!timeline.buffers(end, write.thread(), index) && timeline.state(end).stored(index) != value(write, index)) {
            Register register = flush.register();
            notes.put(
                    flush.start(),
                    "This write has waited in the store buffer of " + timeline.name(flush.thread())
                            + " since " + timeline.step(timeline.issue(flush).start()) + ". It now overwrites the "
                            + register.show(value(write, index)) + " that " + timeline.name(write.thread())
                            + " wrote to "
                            + register.name() + " later (" + timeline.step(write.start()) + ").");
        }
    }

    private int value(OperationSpan write, int register) {
        return timeline.footprint(write).leftIn(register).orElseThrow();
    }
}
