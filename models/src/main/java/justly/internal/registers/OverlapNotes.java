package justly.internal.registers;

import java.util.List;
import justly.api.Register;
import justly.internal.explanation.OperationSpan;
import justly.internal.explanation.Phrases;
import justly.internal.explanation.Timeline;
import org.jspecify.annotations.Nullable;

/** What overlapping a write did to an operation on a safe or regular register. */
record OverlapNotes(Timeline timeline) {
    private enum Age {
        /** The read met no write, or one that made no difference. */
        PLAIN(""),
        OLD(" (old)"),
        NEW(" (new)"),
        JUNK(" (junk)");

        private final String tag;

        Age(String tag) {
            this.tag = tag;
        }
    }

    /** Which value a finished read got, or which one a write left in place of its own; empty if there is no news. */
    String remark(OperationSpan span) {
        if (timeline.openWrites().contains(span)) {
            return " (leaves any value)";
        }
        if (span.writes()) {
            return isOverridden(span) ? " (leaves " + span.register().show(left(span)) + ")" : "";
        }
        return span.reads() ? age(span).tag : "";
    }

    /** Whether the last of some overlapping writes leaves a value other than its own. */
    private boolean isOverridden(OperationSpan write) {
        return !timeline.isAtomic(write)
                && left(write) != write.value()
                && write.rivalWrites().stream().allMatch(rival -> rival.end() < write.end());
    }

    private int left(OperationSpan write) {
        return timeline.state(write.end() + 1).stored(timeline.access(write).register());
    }

    /** A sentence on a finished operation that went as it could not on an atomic register. */
    @Nullable
    String surprise(OperationSpan span) {
        if (timeline.openWrites().contains(span)) {
            return "This write overlaps another, so " + span.register().name()
                    + " may now hold anything, even a value that neither wrote. Only a safe register allows that. The dead end is there for at least one of the values.";
        }
        if (span.writes()) {
            return isOverridden(span) ? leftover(span) : null;
        }
        return switch (span.reads() ? age(span) : Age.PLAIN) {
            case JUNK -> junk(span);
            case OLD -> inversion(span);
            case NEW -> overwritten(span);
            case PLAIN -> null;
        };
    }

    private Age age(OperationSpan read) {
        List<OperationSpan> writes = timeline.isAtomic(read) ? List.of() : read.rivalWrites();
        if (writes.isEmpty()) {
            return Age.PLAIN;
        }
        boolean isOld = read.value() == before(read);
        if (writes.stream().anyMatch(write -> write.value() == read.value())) {
            return isOld ? Age.PLAIN : Age.NEW;
        }
        // A write that has come and gone during a longer one leaves an old value too.
        return isOld
                        || read.value()
                                == timeline.state(read.start())
                                        .stored(timeline.access(read).register())
                ? Age.OLD
                : Age.JUNK;
    }

    private int before(OperationSpan span) {
        return timeline.settled(span.start(), timeline.access(span).register());
    }

    private String junk(OperationSpan read) {
        Register register = read.register();
        List<OperationSpan> writes = read.rivalWrites();
        String got = Phrases.capital(timeline.name(read.thread())) + " reads " + register.show(read.value()) + " from "
                + register.name() + " while ";
        String old = register.show(before(read));
        String rule = " A safe register may return anything during a write.";
        if (writes.stream().allMatch(write -> write.value() == before(read))) {
            return got + writing(writes) + " to it, although it was " + old + " already." + rule;
        }
        return got + writing(writes) + " to it. That is neither the old value, " + old + ", nor "
                + (writes.size() == 1 ? "the" : "a") + " new one." + rule;
    }

    private @Nullable String inversion(OperationSpan read) {
        for (OperationSpan write : read.rivalWrites()) {
            for (OperationSpan earlier : write.rivals()) {
                if (earlier.reads()
                        && earlier.end() < read.start()
                        && earlier.value() == write.value()
                        && age(earlier) == Age.NEW) {
                    Register register = read.register();
                    return "While " + writing(List.of(write)) + " to " + register.name() + ", "
                            + timeline.name(earlier.thread())
                            + " reads the new value (" + timeline.step(earlier.end()) + "), and "
                            + (earlier.thread() == read.thread()
                                    ? "then"
                                    : timeline.name(read.thread()) + " then reads")
                            + " the old one, "
                            + register.show(read.value())
                            + ". This is a new-old inversion, which only an atomic register rules out.";
                }
            }
        }
        return null;
    }

    /** A read that returns the value of a write in progress, after a whole later write has replaced that value. */
    private @Nullable String overwritten(OperationSpan read) {
        List<OperationSpan> sources = read.rivalWrites().stream()
                .filter(write -> write.value() == read.value())
                .toList();
        OperationSpan source = sources.get(0);
        if (sources.size() > 1 || source.order() < 0) {
            return null;
        }
        Register register = read.register();
        return source.rivalWrites().stream()
                .filter(later ->
                        later.order() > source.order() && later.end() < read.start() && later.value() != read.value())
                .findFirst()
                .map(later -> Phrases.capital(timeline.name(later.thread())) + "'s write to " + register.name() + " ("
                        + timeline.step(later.end()) + ") came after " + timeline.name(source.thread())
                        + "'s, and has replaced its value. But " + timeline.name(source.thread())
                        + "'s write has not ended, so a read may still return "
                        + register.show(read.value()) + ". Only an atomic register rules that out.")
                .orElse(null);
    }

    /** Only a safe register can be left with a value that none of the overlapping writes offered. */
    private @Nullable String leftover(OperationSpan write) {
        int left = left(write);
        if (write.order() >= 0 || write.rivalWrites().stream().anyMatch(rival -> rival.value() == left)) {
            return null;
        }
        Register register = write.register();
        return "This write of " + register.show(write.value()) + " leaves " + register.show(left) + " in "
                + register.name()
                + ", a value that no write it overlaps offered either. A safe register may hold anything after writes that overlap.";
    }

    private String writing(List<OperationSpan> writes) {
        return Phrases.list(writes.stream()
                .map(write -> timeline.name(write.thread()) + " is writing "
                        + write.register().show(write.value()))
                .distinct()
                .toList());
    }
}
