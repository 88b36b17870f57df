package justly.internal.c11;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import justly.api.Action;
import justly.api.MemoryOrder;
import justly.api.Register;
import justly.internal.automaton.Instruction;
import justly.internal.explanation.OperationSpan;
import justly.internal.explanation.Phrases;
import justly.internal.explanation.Timeline;

/** Says why a step is stale, or two critical sections race: which write was missed, and which line lacks which order. */
final class OrderNotes {
    private final Timeline timeline;
    private final Coherence coherence;

    OrderNotes(Timeline timeline, Coherence coherence) {
        this.timeline = timeline;
        this.coherence = coherence;
    }

    /** For a step that picks a message which is not the last. */
    String stale(OperationSpan span) {
        Coherence.Pick pick = coherence.of(span);
        Register register = span.register();
        OperationSpan missed = pick.later().get(0);
        String subject = Phrases.capital(timeline.name(span.thread()));
        String fact;
        if (span.writes()) {
            fact = subject + " writes " + register.show(timeline.written(span)) + " to " + register.name()
                    + ", but this write slips in front of " + describe(missed) + ". So " + register.name() + " stays "
                    + register.show(timeline.state(span.start())
                            .stored(timeline.access(span).register())) + ".";
        } else {
            int found = timeline.footprint(span).found().get(0).value();
            int more = pick.later().size() - 1;
            fact = subject + " reads " + register.show(found) + " from " + register.name() + ", and misses "
                    + describe(missed)
                    + (more == 0 ? "" : more == 1 ? ", and one later write" : ", and " + more + " later writes") + ".";
        }
        return fact + " "
                + ReadChain.find(timeline, coherence, missed, span.thread(), span.start())
                        .map(chain -> gaps(chain, "from that write to this step"))
                        .orElseGet(
                                () -> "No chain of reads leads from that write to this step." + passing(missed, span));
    }

    /** For a run that ends with a thread at a critical section, which has not seen an earlier one. */
    List<String> race() {
        int end = timeline.length();
        C11State memory = C11State.of(timeline.state(end));
        for (int thread = 0; thread < timeline.program().threads(); thread++) {
            List<Integer> unseen = memory.unseen(thread, StepKind.of(timeline.node(end, thread)));
            if (!unseen.isEmpty()) {
                return race(thread, lastSection(unseen.get(0)));
            }
        }
        return List.of();
    }

    private List<String> race(int thread, OperationSpan earlier) {
        int end = timeline.length();
        return List.of(
                "This is a data race. " + Phrases.capital(timeline.name(thread))
                        + " is at its critical section in line "
                        + timeline.node(end, thread).line() + ", and that of " + timeline.name(earlier.thread()) + " ("
                        + timeline.step(earlier.start()) + ", line "
                        + earlier.first().line()
                        + ") does not happen before it. So their accesses to the protected data are not ordered.",
                ReadChain.find(timeline, coherence, earlier, thread, end)
                        .map(chain -> gaps(chain, "from one to the other"))
                        .orElse("No chain of reads leads from one to the other: " + timeline.name(thread)
                                + " got here without reading anything that was written after that section."));
    }

    private OperationSpan lastSection(int section) {
        Instruction wanted = new Instruction.Critical(section != Clock.PLAIN);
        return timeline.spans().stream()
                .filter(span ->
                        timeline.node(span.start(), span.thread()).instruction().equals(wanted)
                                && (section == Clock.PLAIN || span.thread() == section))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    private String gaps(ReadChain chain, String way) {
        return "A chain of reads leads " + way + ": " + chain.describe(timeline) + ". But "
                + Phrases.list(chain.lacks(timeline)) + ".";
    }

    /**
     * Names what is not {@code seq_cst}, if two threads each write one register and then miss the other's write. Without
     * such a cycle, the stale step might simply have been taken sooner.
     */
    private String passing(OperationSpan missed, OperationSpan stale) {
        OperationSpan own = timeline.spans().subList(0, stale.start()).stream()
                .filter(span -> span.thread() == stale.thread()
                        && span.writes()
                        && !span.register().equals(stale.register()))
                .reduce((earlier, later) -> later)
                .orElse(null);
        OperationSpan theirs = own == null
                ? null
                : timeline.spans().subList(missed.start() + 1, timeline.length()).stream()
                        .filter(span -> span.thread() == missed.thread() && coherence.precedes(span, own))
                        .findFirst()
                        .orElse(null);
        if (own == null || theirs == null) {
            return "";
        }
        List<String> weak = Stream.concat(unordered(missed, theirs), unordered(own, stale))
                .sorted(Comparator.comparingInt(span -> span.first().line()))
                .map(timeline::place)
                .distinct()
                .toList();
        return weak.isEmpty()
                ? ""
                : " And " + timeline.name(missed.thread()) + ", at " + timeline.step(theirs.start())
                        + ", does not see the write to " + own.register().name() + " of " + timeline.step(own.start())
                        + ". Only `seq_cst` keeps two threads from missing each other so, and " + Phrases.list(weak)
                        + (weak.size() == 1 ? " lacks it." : " lack it.");
    }

    /** Those of a write and a later step of its thread that are not {@code seq_cst}, unless a fence or a futex call parts them. */
    private Stream<OperationSpan> unordered(OperationSpan write, OperationSpan later) {
        boolean fenced = timeline.spans().subList(write.start() + 1, later.start() + 1).stream()
                .filter(span -> span.thread() == write.thread())
                .anyMatch(span -> span.is(Action.FENCE)
                        ? span.first().order() == MemoryOrder.SEQ_CST
                        : StepKind.of(timeline.node(span.start(), span.thread()))
                                .isFutex());
        return Stream.of(write, later).filter(span -> !fenced && span.first().order() != MemoryOrder.SEQ_CST);
    }

    private String describe(OperationSpan write) {
        return "the " + write.register().show(timeline.written(write)) + " that " + timeline.name(write.thread())
                + " wrote at " + timeline.step(write.start()) + " (line "
                + write.first().line() + ")";
    }
}
