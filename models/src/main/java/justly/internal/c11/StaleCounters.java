package justly.internal.c11;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import justly.api.Register;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.Site;
import justly.internal.automaton.StepEffect;
import justly.internal.explanation.OperationSpan;
import justly.internal.explanation.Timeline;

/** Finds stale reads of a counter that pass for a later value, which the counter would only have after wrapping around. */
record StaleCounters(Timeline timeline, Coherence coherence) {
    /** A sentence for the first such read of each register. */
    List<String> sentences() {
        if (timeline.spans().stream().noneMatch(this::wraps)) {
            return List.of();
        }
        Map<Register, String> sentences = new LinkedHashMap<>();
        for (OperationSpan span : timeline.spans()) {
            if (span.reads() && C11Machine.isStale(span.first()) && misleads(span) && counts(span)) {
                Register register = span.register();
                sentences.putIfAbsent(
                        register,
                        "The old " + span.value() + " that " + timeline.name(span.thread()) + " reads at "
                                + timeline.step(span.start()) + " is also what " + register.name()
                                + " would hold again after a wrap, as it only counts through " + register.low() + ".."
                                + register.high()
                                + ". So small a domain makes such a run far likelier than 32 bits do. To"
                                + " check counters that never wrap, bound them with `assume`, as in `justly show ticket`.");
            }
        }
        return List.copyOf(sentences.values());
    }

    /** Whether the last value would have taken the thread elsewhere. */
    private boolean misleads(OperationSpan read) {
        int last = timeline.state(read.start()).stored(timeline.access(read).register());
        IntList next = timeline.node(read.start(), read.thread()).next();
        int low = read.register().low();
        return next.getInt(read.value() - low) != next.getInt(last - low);
    }

    /** Whether the writes that a read has missed all step on by one amount, in arithmetic that can wrap. */
    private boolean counts(OperationSpan read) {
        List<OperationSpan> missed = coherence.of(read).later();
        Set<Integer> strides = new HashSet<>();
        int value = read.value();
        for (OperationSpan write : missed) {
            strides.add(Math.floorMod(
                    timeline.written(write) - value, read.register().size()));
            value = timeline.written(write);
        }
        return strides.size() == 1 && !strides.contains(0) && missed.stream().allMatch(this::canWrap);
    }

    private boolean wraps(OperationSpan span) {
        timeline.safePoint();
        if (!span.writes()) {
            return false;
        }
        OperationSpan picked = coherence.of(span).picked();
        int before = picked == null ? span.register().initial() : timeline.written(picked);
        if (timeline.access(span) instanceof Instruction.Update update
                && !update.operation().offersValue()) {
            return update.wraps(before, span.register());
        }
        return before == span.register().high()
                && timeline.written(span) == span.register().low()
                && canWrap(span);
    }

    /** The automata have no arithmetic left. But a store that counts without wrapping never writes both ends of a domain. */
    private boolean canWrap(OperationSpan write) {
        String operation = write.first().operation();
        Register register = write.register();
        if (Instruction.Operation.FETCH_ADD.id().equals(operation)
                || Instruction.Operation.FETCH_SUB.id().equals(operation)) {
            return true;
        }
        Site site = timeline.node(write.start(), write.thread()).site();
        int index = timeline.access(write).register();
        Set<RegisterValue> values = timeline.program().code().get(write.thread()).source().nodes().stream()
                .filter(node -> node.site().equals(site))
                .flatMap(node -> StepEffect.of(node.instruction()).writes().stream())
                .collect(Collectors.toSet());
        return register.size() > 2
                && values.containsAll(
                        List.of(new RegisterValue(index, register.low()), new RegisterValue(index, register.high())));
    }
}
