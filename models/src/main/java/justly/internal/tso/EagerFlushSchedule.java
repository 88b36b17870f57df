package justly.internal.tso;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.api.Action;
import justly.api.Property;
import justly.api.Step;
import justly.api.Trace;
import justly.internal.automaton.StepEffect;
import justly.internal.explanation.Claim;
import justly.internal.explanation.RegisterUse;
import justly.internal.specification.BufferedWrite;
import justly.internal.specification.MachineState;
import justly.internal.trace.Run;
import org.jspecify.annotations.Nullable;

/**
 * Reorders a run under TSO so that a write reaches memory as soon as it is issued, wherever the values read allow it.
 * They do not where the order of the steps has a cycle (Shasha and Snir, TOPLAS 1988), and only there does a write wait
 * in its buffer. That leaves few reads that miss a write, with the cause among them.
 */
final class EagerFlushSchedule {
    /** A step, with those that must come before it. */
    private static final class Task {
        final Step step;
        final List<Task> needs = new ArrayList<>();
        /** For a write: its move to memory, if that is among the steps. */
        @Nullable
        Task flush;
        /** For a write: the thread's own reads of it from the buffer. */
        final List<Task> earlyReads = new ArrayList<>();

        /** Whether it needs an empty buffer. */
        boolean drains;

        boolean done;

        Task(Step step) {
            this.step = step;
        }

        Optional<Task> blocker(@Nullable Task except) {
            return needs.stream()
                    .filter(need -> !need.done && !need.equals(except))
                    .findFirst();
        }
    }

    private static final RegisterUse SECTIONS = new RegisterUse("sections!", true);

    private final Run run;
    private final boolean timed;
    private final List<Deque<Task>> own = new ArrayList<>();
    private final List<Deque<Task>> flushes = new ArrayList<>();
    private final Map<String, Task> lastWrite = new HashMap<>();
    private final Map<String, List<Task>> readsSince = new HashMap<>();
    private final List<Step> order = new ArrayList<>();

    private EagerFlushSchedule(Run run, boolean timed, int from, int to) {
        this.run = run;
        this.timed = timed;
        List<Deque<Task>> buffers = new ArrayList<>();
        for (int thread = 0; thread < run.machine().program().processes(); thread++) {
            own.add(new ArrayDeque<>());
            flushes.add(new ArrayDeque<>());
            buffers.add(new ArrayDeque<>());
            for (BufferedWrite write : run.states().get(from).memory().buffer(thread)) {
                Task issued = new Task(new Step(
                        thread,
                        Action.WRITE,
                        run.machine().program().registers().get(write.register()),
                        write.value(),
                        write.line(),
                        null));
                issued.done = true;
                buffers.get(thread).add(issued);
            }
        }
        List<Step> steps = run.steps();
        for (int position = from; position < to; position++) {
            Task task = new Task(steps.get(position));
            add(task, position, buffers.get(task.step.thread()));
        }
    }

    /** The claim's run in that order, or as it is if the order would no longer show the claim. */
    static Trace of(Claim claim) {
        Property property = claim.property();
        boolean timed = property == Property.FCFS || property == Property.BOUNDED_BYPASS;
        // Where the last state does not matter, a write that never reached memory may do so.
        boolean open =
                claim.trace().loop().isEmpty() && (timed || property == null || property == Property.MUTUAL_EXCLUSION);
        Trace trace = open ? claim.withWritesFinished() : fromEmptiestBuffers(claim);
        Run run = claim.follow(trace);
        int loopStart = trace.prefix().size();
        List<Step> prefix = new EagerFlushSchedule(run, timed, 0, loopStart).schedule(claim.safePoint());
        while (open && !prefix.isEmpty() && prefix.get(prefix.size() - 1).action() == Action.FLUSH) {
            prefix.remove(prefix.size() - 1);
        }
        Trace tidy = new Trace(
                prefix,
                new EagerFlushSchedule(run, timed, loopStart, trace.steps().size()).schedule(claim.safePoint()));
        return claim.isShownBy(tidy) ? tidy : claim.trace();
    }

    /** No write can be moved across the start of the loop, so the loop starts where the fewest are waiting. */
    private static Trace fromEmptiestBuffers(Claim claim) {
        Trace trace = claim.trace();
        List<MachineState> states = claim.follow(trace).states();
        List<Step> loop = trace.loop();
        int shift = IntStream.range(0, loop.size())
                .boxed()
                .min(Comparator.comparingInt(offset -> ((TsoState)
                                states.get(trace.prefix().size() + offset).memory())
                        .buffers().stream().mapToInt(List::size).sum()))
                .orElse(0);
        List<Step> turned = new ArrayList<>(loop);
        Collections.rotate(turned, -shift);
        return new Trace(trace.steps().subList(0, trace.prefix().size() + shift), turned);
    }

    private void add(Task task, int position, Deque<Task> buffer) {
        int thread = task.step.thread();
        Action action = task.step.action();
        Deque<Task> queue = (action == Action.FLUSH ? flushes : own).get(thread);
        Optional.ofNullable(queue.peekLast()).ifPresent(task.needs::add);
        queue.add(task);
        if (action == Action.FLUSH) {
            Task write = buffer.remove();
            write.flush = task;
            task.needs.add(write);
            RegisterUse use = RegisterUse.of(task.step, run, position).get(0);
            follow(task, use);
            readsSince.put(use.name(), new ArrayList<>(write.earlyReads));
            return;
        }
        if (timed
                && run.node(position, thread).section()
                        != run.node(position + 1, thread).section()) {
            follow(task, SECTIONS);
        }
        task.drains = StepEffect.drains(run.node(position, thread).instruction());
        if (task.drains) {
            Optional.ofNullable(flushes.get(thread).peekLast()).ifPresent(task.needs::add);
        }
        Optional<Task> source = buffer.stream()
                .filter(write -> action == Action.READ && Objects.equals(write.step.register(), task.step.register()))
                .reduce((older, newer) -> newer);
        if (action == Action.WRITE) {
            buffer.add(task);
        } else if (source.isPresent()) {
            source.get().earlyReads.add(task);
        } else {
            RegisterUse.of(task.step, run, position).forEach(use -> follow(task, use));
        }
    }

    private void follow(Task task, RegisterUse use) {
        List<Task> reads = readsSince.computeIfAbsent(use.name(), name -> new ArrayList<>());
        Optional.ofNullable(lastWrite.get(use.name())).ifPresent(task.needs::add);
        if (use.writes()) {
            task.needs.addAll(reads);
            reads.clear();
            lastWrite.put(use.name(), task);
        } else {
            reads.add(task);
        }
        task.needs.removeIf(task::equals);
    }

    private List<Step> schedule(Runnable safePoint) {
        int current = 0;
        while (true) {
            safePoint.run();
            Optional<Task> flush = heads(flushes.stream()).filter(this::isFree).findFirst();
            List<Task> waiting = heads(Stream.concat(Stream.of(own.get(current)), own.stream()))
                    .toList();
            if (flush.isPresent()) {
                take(flush.get(), flushes);
            } else if (waiting.isEmpty()) {
                return timed ? order : withLateStarts(order);
            } else {
                Task next =
                        waiting.stream().filter(this::isFree).findFirst().orElseGet(() -> writeToDelay(waiting.get(0)));
                take(next, own);
                current = next.step.thread();
                if (next.flush != null && isFree(next.flush)) {
                    take(next.flush, flushes);
                }
            }
        }
    }

    private static Stream<Task> heads(Stream<Deque<Task>> queues) {
        return queues.filter(queue -> !queue.isEmpty()).map(Deque::getFirst);
    }

    private void take(Task task, List<Deque<Task>> queues) {
        queues.get(task.step.thread()).remove();
        task.done = true;
        order.add(task.step);
    }

    /** Whether a step can be taken now, and a write can then go to memory at once. */
    private boolean isFree(Task task) {
        return task.blocker(null).isEmpty()
                && (task.step.action() != Action.WRITE
                        || (task.flush != null && task.flush.blocker(task).isEmpty()));
    }

    /** Follows who waits for whom round to a cycle, and picks a write on it. One behind a waiting write costs least. */
    private Task writeToDelay(Task from) {
        Set<Task> path = new LinkedHashSet<>();
        Task task = from;
        while (path.add(task)) {
            Optional<Task> blocker = task.blocker(null);
            if (blocker.isPresent()) {
                task = blocker.get();
            } else if (task.flush == null) {
                return task;
            } else {
                task = task.flush.blocker(task).orElseThrow();
            }
        }
        Task again = task;
        return path.stream()
                .dropWhile(step -> !step.equals(again))
                .filter(step -> step.blocker(null).isEmpty())
                .min(Comparator.comparing((Task write) -> !canBePassed(write))
                        .thenComparing(write -> Objects.equals(
                                write.flush, flushes.get(write.step.thread()).peek())))
                .orElseThrow();
    }

    /** Whether the thread reads before it next waits for its buffer. Otherwise delaying the write gains little. */
    private boolean canBePassed(Task write) {
        return own.get(write.step.thread()).stream()
                .takeWhile(task -> !task.drains)
                .anyMatch(task -> task.step.action() == Action.READ);
    }

    /** Leaving the non-critical section belongs with the thread's next step. */
    private static List<Step> withLateStarts(List<Step> steps) {
        Map<Integer, Step> starting = new TreeMap<>();
        List<Step> moved = new ArrayList<>();
        for (Step step : steps) {
            if (step.action() != Action.FLUSH) {
                Optional.ofNullable(starting.remove(step.thread())).ifPresent(moved::add);
            }
            if (step.action() == Action.NC) {
                starting.put(step.thread(), step);
            } else {
                moved.add(step);
            }
        }
        moved.addAll(starting.values());
        return moved;
    }
}
