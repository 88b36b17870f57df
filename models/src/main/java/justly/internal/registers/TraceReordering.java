package justly.internal.registers;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import justly.api.RegisterKind;
import justly.api.Step;
import justly.api.Trace;
import justly.internal.explanation.Claim;
import justly.internal.explanation.OperationSpan;
import justly.internal.trace.Run;

/**
 * Reorders a trace for reading. A search interleaves threads at will, but a reader follows one thread at a time. So
 * operations whose overlap makes no difference become whole, and a thread goes on until it depends on another.
 */
final class TraceReordering {
    /** Each attempt to remove an overlap replays the trace, which is too slow for one of more steps than this. */
    private static final int LONGEST_SEARCHED = 1000;

    private final Trace trace;
    private final RegisterKind kind;
    private final List<OperationSpan> spans;
    private final int loopStart;

    private TraceReordering(Trace trace, RegisterKind kind) {
        this.trace = trace;
        this.kind = kind;
        spans = OperationSpan.of(trace.steps());
        loopStart = trace.prefix().size();
    }

    /** The clearest order that still shows the claim. Overtaking, for one, depends on more than the registers see. */
    static Trace of(Claim claim, RegisterKind kind) {
        Trace plain = withoutIdleOverlaps(claim, kind);
        TraceReordering reordering = new TraceReordering(plain, kind);
        NavigableMap<Integer, List<Step>> units = reordering.units();
        SortedMap<Integer, List<Step>> prefix = units.headMap(reordering.loopStart);
        SortedMap<Integer, List<Step>> loop = units.tailMap(reordering.loopStart);
        Run run = claim.follow(plain);
        return Stream.of(
                        new Trace(
                                FewSwitchesSchedule.of(prefix, run, claim.safePoint()),
                                FewSwitchesSchedule.of(loop, run, claim.safePoint())),
                        new Trace(flatten(prefix.values()), flatten(loop.values())))
                .filter(candidate -> candidate.equals(plain) || claim.isShownBy(candidate))
                .findFirst()
                .orElse(plain);
    }

    /** Makes each write whole that overlaps others to no purpose, so that every overlap left is part of the cause. */
    private static Trace withoutIdleOverlaps(Claim claim, RegisterKind kind) {
        Trace trace = claim.trace();
        if (trace.prefix().size() + trace.loop().size() > LONGEST_SEARCHED) {
            return trace;
        }
        while (true) {
            Optional<Trace> plainer = new TraceReordering(trace, kind).withOneOverlapFewer(claim);
            if (plainer.isEmpty()) {
                return trace;
            }
            trace = plainer.get();
        }
    }

    private Optional<Trace> withOneOverlapFewer(Claim claim) {
        for (OperationSpan write : spans) {
            if (!write.writes() || canBeWhole(write) || !write.isFinished() || crossesLoopStart(write)) {
                continue;
            }
            for (int moment : List.of(write.start(), write.end())) {
                // A candidate costs as much as the trace is long, even if it is not replayed.
                spans.forEach(span -> claim.safePoint().run());
                NavigableMap<Integer, List<Step>> units = singleSteps();
                gather(write, moment, units);
                Trace candidate = new Trace(
                        flatten(units.headMap(loopStart).values()),
                        flatten(units.tailMap(loopStart).values()));
                if (overlaps(OperationSpan.of(candidate.steps())) < overlaps(spans) && claim.isShownBy(candidate)) {
                    return Optional.of(candidate);
                }
            }
        }
        return Optional.empty();
    }

    private static int overlaps(List<OperationSpan> spans) {
        return spans.stream().mapToInt(span -> span.rivals().size()).sum();
    }

    private boolean crossesLoopStart(OperationSpan span) {
        return span.start() < loopStart && span.end() >= loopStart;
    }

    private NavigableMap<Integer, List<Step>> singleSteps() {
        NavigableMap<Integer, List<Step>> units = new TreeMap<>();
        trace.steps().forEach(step -> units.put(units.size(), List.of(step)));
        return units;
    }

    private static List<Step> flatten(Collection<List<Step>> units) {
        return units.stream().flatMap(List::stream).toList();
    }

    /** The steps that stay together, by the position at which they happen. */
    private NavigableMap<Integer, List<Step>> units() {
        NavigableMap<Integer, List<Step>> units = singleSteps();
        for (OperationSpan span : spans) {
            if (!span.isFinished() || !canBeWhole(span)) {
                continue;
            }
            if (crossesLoopStart(span)) {
                gatherAcrossLoopStart(span, units);
            } else {
                gather(span, moment(span), units);
            }
        }
        return units;
    }

    private boolean canBeWhole(OperationSpan span) {
        return span.steps().size() == 1 || span.isAtomic(kind) || span.rivals().isEmpty();
    }

    private int moment(OperationSpan span) {
        return span.isAtomic(kind) ? span.moment() : span.end();
    }

    private static void gather(OperationSpan span, int moment, Map<Integer, List<Step>> units) {
        span.positions().forEach(units::remove);
        units.put(moment, span.steps());
    }

    /** An operation that is in progress as the loop starts is in progress as it ends, and both must move alike. */
    private void gatherAcrossLoopStart(OperationSpan span, Map<Integer, List<Step>> units) {
        for (OperationSpan again : spans) {
            if (again.thread() == span.thread() && !again.isFinished() && canBeWhole(again)) {
                gather(span, moment(span), units);
                again.positions().forEach(units::remove);
                if (moment(span) < loopStart) {
                    units.put(again.order(), List.of(again.first(), again.last(), span.last()));
                }
            }
        }
    }
}
