package justly.internal.explanation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import justly.api.Action;
import justly.api.Property;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.api.Trace;
import justly.internal.automaton.Alternative;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.StepEffect;
import justly.internal.automaton.ThreadCode;
import justly.internal.explanation.Explanation.Part;
import justly.internal.specification.Machine;
import justly.internal.specification.MachineState;
import justly.internal.trace.Run;

/** A trace with its states and its operations, cut into beats. Positions count the trace's steps. */
public final class Timeline {
    /**
     * A beat, which ends with the step at a position.
     *
     * @param givesUp whether it stands for the {@code abort} that follows the step, and not for the step
     */
    record Cut(OperationSpan span, Part part, int position, boolean givesUp) {}

    private final Trace trace;
    private final Run run;
    private final Runnable safePoint;
    private final RegisterKind kind;
    private final List<OperationSpan> spans;
    private final List<OperationSpan> openWrites;
    private final List<Footprint> footprints;
    private final List<Cut> cuts = new ArrayList<>();
    private final int[] beatsBefore;
    private final Map<OperationSpan, OperationSpan> flushes = new HashMap<>();

    Timeline(Claim claim, Trace trace) {
        this.trace = trace;
        safePoint = claim.safePoint();
        run = claim.follow(trace);
        kind = claim.result().model().kind();
        spans = OperationSpan.of(trace.steps());
        openWrites = claim.property() == Property.REACHABILITY ? OperationSpan.withOpenOutcome(spans) : List.of();
        footprints = spans.stream().map(span -> Footprint.of(run, span)).toList();
        spans.forEach(this::cut);
        cuts.sort(Comparator.comparingInt(Cut::position));
        beatsBefore = new int[length() + 1];
        cuts.forEach(cut -> beatsBefore[cut.position() + 1]++);
        Arrays.parallelPrefix(beatsBefore, Integer::sum);
        pairWritesWithFlushes();
    }

    private void cut(OperationSpan span) {
        safePoint();
        if (isWhole(span)) {
            cuts.add(new Cut(span, Part.WHOLE, span.end(), false));
        } else {
            cuts.add(new Cut(span, Part.START, span.start(), false));
            // On a regular register the order action shows only in which of two overlapping writes comes last.
            if (span.order() >= 0 && (isAtomic(span) || !span.rivalWrites().isEmpty())) {
                cuts.add(new Cut(span, Part.ORDER, span.order(), false));
            }
            if (span.isFinished()) {
                cuts.add(new Cut(span, Part.END, span.end(), false));
            }
        }
        if (abortLine(span) > 0) {
            cuts.add(new Cut(span, Part.WHOLE, span.end(), true));
        }
    }

    private void pairWritesWithFlushes() {
        Map<Integer, Deque<OperationSpan>> buffers = new HashMap<>();
        for (OperationSpan span : spans) {
            Deque<OperationSpan> buffer = buffers.computeIfAbsent(span.thread(), thread -> new ArrayDeque<>());
            if (isHeldBack(span)) {
                buffer.add(span);
            } else if (span.is(Action.FLUSH)) {
                OperationSpan write = buffer.remove();
                flushes.put(write, span);
                flushes.put(span, write);
            }
        }
    }

    private boolean isWhole(OperationSpan span) {
        return span.end() - span.start() == span.steps().size() - 1
                && (span.start() < loopStart()) == (span.end() < loopStart());
    }

    /** To be called in each turn of a loop that grows with the run. It may throw. */
    public void safePoint() {
        safePoint.run();
    }

    public Trace trace() {
        return trace;
    }

    Machine machine() {
        return run.machine();
    }

    public Program program() {
        return machine().program();
    }

    public Register register(int index) {
        return program().registers().get(index);
    }

    /** Such as "thread 0" or "server arbiter". */
    public String name(int thread) {
        return program().nameOf(thread);
    }

    public List<OperationSpan> spans() {
        return spans;
    }

    /** What a thread does itself, without the moves of its store buffer. */
    List<OperationSpan> spansOf(int thread) {
        return spans.stream()
                .filter(span -> span.thread() == thread && !span.is(Action.FLUSH))
                .toList();
    }

    /** The writes whose outcome a dead end may depend on, although no step shows it. The states only guess it. */
    public List<OperationSpan> openWrites() {
        return openWrites;
    }

    List<Cut> cuts() {
        return cuts;
    }

    public int loopStart() {
        return trace.prefix().size();
    }

    public int length() {
        return trace.prefix().size() + trace.loop().size();
    }

    /** The operations that start in the loop. */
    public List<OperationSpan> loop() {
        return spans.stream().filter(span -> span.start() >= loopStart()).toList();
    }

    /** The number of beats that end before a position, which is the index of the beat at it. */
    int beatsBefore(int position) {
        return beatsBefore[Math.min(position, length())];
    }

    /** Such as "step 7", for the beat that holds a position. */
    public String step(int position) {
        return "step " + (beatsBefore(position) + 1);
    }

    public boolean isAtomic(OperationSpan span) {
        return span.isAtomic(kind);
    }

    /** What a thread is at, before the step at a position. */
    public Node node(int position, int thread) {
        return run.node(position, thread);
    }

    /** The node whose instruction an operation carries out. The move of a write to memory has that of the write. */
    Node node(OperationSpan span) {
        return node((span.is(Action.FLUSH) ? issue(span) : span).start(), span.thread());
    }

    /** Such as "line 5 (`await !held`)", for an operation. */
    public String place(OperationSpan span) {
        return SourceLines.of(program(), node(span).site());
    }

    /** Which successor of its node a finished operation leads to. */
    int edge(OperationSpan span) {
        return run.edge(span.end());
    }

    /** The line of the {@code abort} that follows an operation, or 0. */
    int abortLine(OperationSpan span) {
        return span.isFinished() && !span.is(Action.FLUSH) ? node(span).abortLine(edge(span)) : 0;
    }

    /** Whether an operation is an attempt at an atomic block whose guard is false. */
    boolean isBlocked(OperationSpan span) {
        List<Alternative> ways = StepEffect.of(node(span).instruction()).alternatives();
        return !ways.isEmpty() && ways.get(edge(span)).waits();
    }

    public Footprint footprint(OperationSpan span) {
        return footprints.get(span.index());
    }

    /** The write that a flush moves to memory. */
    public OperationSpan issue(OperationSpan flush) {
        return Objects.requireNonNull(flushes.get(flush));
    }

    /** The position at which an operation takes effect for the other threads. */
    int effect(OperationSpan span) {
        if (!isHeldBack(span)) {
            return span.moment();
        }
        OperationSpan flush = flushes.get(span);
        return flush == null ? OperationSpan.NEVER : flush.start();
    }

    /** Whether an operation is a write that goes to a store buffer. */
    boolean isHeldBack(OperationSpan span) {
        return span.is(Action.WRITE)
                && buffers(span.start() + 1, span.thread(), access(span).register());
    }

    /** Whether a thread's store buffer holds a write to a register, before the step at a position. */
    public boolean buffers(int position, int thread, int register) {
        return state(position).memory().buffer(thread).stream().anyMatch(write -> write.register() == register);
    }

    boolean started(int position, int thread) {
        return machine().started(state(position), thread);
    }

    /** Whether an operation is a read that reads alone can lead back to. */
    boolean spins(OperationSpan span) {
        ThreadCode code = program().code().get(span.thread());
        return code.spinning()
                .contains(code.classOf(
                        AutomatonForm.MINIMAL, state(span.start()).nodes().get(span.thread())));
    }

    /** The instruction that a read or a write carries out. */
    public Instruction.Access access(OperationSpan span) {
        return (Instruction.Access) node(span).instruction();
    }

    /** What a register held when nobody was last writing it, up to a position. */
    public int settled(int position, int register) {
        int quiet = position;
        while (!state(quiet).memory().writers(register).isEmpty()) {
            quiet--;
        }
        return state(quiet).stored(register);
    }

    public MachineState state(int position) {
        return run.states().get(position);
    }

    /** The value that a write leaves in its register. */
    public int written(OperationSpan write) {
        return footprint(write).left().get(0).value();
    }
}
