package justly.internal.explanation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.api.Action;
import justly.api.Register;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.Section;
import justly.internal.automaton.StepEffect;
import justly.internal.automaton.StepEffect.Trait;
import justly.internal.specification.Transition;

/**
 * A wake-up that a {@link WaitingThread} was due, and the step at which it went astray. A thread that sleeps for any other
 * reason has lost none: its lock may still be held, the wake-ups may keep going to others, or the code may send none.
 *
 * @param position where the step ends
 */
record LostWakeUp(int position, String sentence) {
    /** Those of a run that goes on for ever, or that ends with everyone idle or asleep. */
    static List<LostWakeUp> of(Timeline timeline) {
        return IntStream.range(0, timeline.program().processes())
                .boxed()
                .flatMap(thread -> WaitingThread.of(timeline, thread).stream())
                .flatMap(waiter -> new Search(timeline, waiter).cause().stream())
                .toList();
    }

    private record Search(Timeline timeline, WaitingThread waiter) {
        Optional<LostWakeUp> cause() {
            Optional<OperationSpan> wake = latestFirst().filter(waiter::isWake).findFirst();
            int lastWake = wake.map(timeline::effect).orElse(-1);
            return latestFirst()
                    .filter(this::isRoundOver)
                    .flatMap(look -> timeline.footprint(look).found().stream()
                            .flatMap(seen -> skipped(look, seen, lastWake).stream()))
                    .findFirst()
                    .or(() -> wake.flatMap(waiter.onFutex() ? this::misdirected : this::erased));
        }

        /** The finished operations of the other threads, before the loop. */
        private Stream<OperationSpan> latestFirst() {
            return timeline.spans().stream()
                    .filter(span -> span.thread() != waiter.thread() && span.end() < timeline.loopStart())
                    .sorted(Comparator.comparingInt(OperationSpan::end).reversed());
        }

        /** A thread that is itself stuck in a round has not yet skipped the wake-up of that round. */
        private boolean isRoundOver(OperationSpan span) {
            timeline.safePoint();
            Section last = timeline.node(timeline.length(), span.thread()).section();
            return last == Section.IDLE
                    || last == Section.SERVING
                    || timeline.spansOf(span.thread()).stream()
                            .anyMatch(later -> later.is(Action.NC) && later.start() > span.start());
        }

        /** The last wake on a futex went to others, or came too early. */
        private Optional<LostWakeUp> misdirected(OperationSpan wake) {
            List<Integer> woken = wake.first().chosen();
            String wakes = timeline.name(wake.thread()) + " wakes "
                    + (woken.isEmpty() ? "nobody" : Phrases.threads(timeline.program(), woken));
            if (wake.start() > waiter.since()) {
                return lost(
                        wake,
                        wakes + " and leaves " + name() + " asleep. That is the last wake-up on " + word() + ": "
                                + (woken.size() == 1
                                        ? timeline.name(woken.get(0)) + " uses it up, and does not"
                                        : "they use it up, and do not")
                                + " pass it on.");
            }
            Optional<OperationSpan> release = release(wake);
            String sleeps = " falls asleep at " + timeline.step(waiter.since()) + ", and no other wake-up on " + word()
                    + " follows.";
            if (release.isPresent()
                    && release.get().start() > wake.start()
                    && release.get().isFinished()) {
                return lost(
                        wake,
                        wakes + " too early, before the write at "
                                + timeline.step(release.get().end()) + " that " + name() + " waits for. "
                                + Phrases.capital(name()) + sleeps);
            }
            boolean hadRoom =
                    woken.size() < ((Instruction.Wake) timeline.node(wake).instruction()).count();
            return hadRoom
                            && !woken.contains(waiter.thread())
                            && release.isPresent()
                            && waiter.wouldGetOn(waiter.since() + 1)
                    ? lost(wake, wakes + ", because " + name() + " is not asleep yet. It" + sleeps)
                    : Optional.empty();
        }

        /** The waiter has written over the value that was to wake it. */
        private Optional<LostWakeUp> erased(OperationSpan wake) {
            int register = waiter.register();
            int sent = timeline.footprint(wake).leftIn(register).orElseThrow();
            boolean knewOfSleeper = round(wake).stream()
                    .filter(look -> look.start() <= wake.start())
                    .anyMatch(look -> timeline.footprint(look).found().stream()
                            .anyMatch(seen -> waiter.attempt().stream()
                                    .anyMatch(own -> own.start() < look.end()
                                            && timeline.footprint(own).left().contains(seen))));
            return lastWrite(register)
                    .filter(own -> knewOfSleeper
                            && waiter.waitsAlone()
                            && timeline.effect(own) > timeline.effect(wake)
                            && own.isFinished()
                            && sent != timeline.state(timeline.loopStart()).stored(register))
                    .flatMap(own -> lost(
                            own,
                            name() + " overwrites the "
                                    + timeline.register(register).show(sent) + " that "
                                    + timeline.name(wake.thread()) + " wrote to " + word() + " to wake it ("
                                    + timeline.step(wake.end())
                                    + "), and then waits for it."));
        }

        /** Another thread decides to send no wake-up, where the value that the waiter put there would have made it. */
        private Optional<LostWakeUp> skipped(OperationSpan look, RegisterValue seen, int lastWake) {
            Optional<OperationSpan> written = lastWrite(seen.register());
            boolean isWord = waiter.onFutex() && seen.register() == waiter.register();
            if (written.isEmpty() && !isWord) {
                return Optional.empty();
            }
            // The value on which a thread falls asleep is its sign, whoever wrote it.
            OperationSpan sign = isWord ? waiter.attempt().get(waiter.attempt().size() - 1) : written.get();
            int value = isWord
                    ? sign.value()
                    : timeline.footprint(sign).leftIn(seen.register()).orElseThrow();
            Optional<OperationSpan> release = release(look).filter(write -> timeline.effect(write) > lastWake);
            if (value == seen.value()
                    || release.isEmpty()
                    || !wouldHaveWoken(look, new RegisterValue(seen.register(), value))) {
                return Optional.empty();
            }
            Register register = timeline.register(seen.register());
            String skips = timeline.name(look.thread()) + " reads " + seen.show(timeline.program(), " → ");
            int shown = Math.max(sign.end(), timeline.effect(sign));
            if (look.start() < shown) {
                return lost(
                        look,
                        skips + ", and so does not wake " + name() + ". "
                                + tooLate(sign, register.name(), register.show(value), isWord) + delay(release.get()));
            }
            if (!look.rivalWrites().isEmpty() && !timeline.isAtomic(look)) {
                return lost(
                        look,
                        skips + " during a write, and so does not wake " + name() + ", as it would for "
                                + register.show(value) + ".");
            }
            return latestFirst()
                    .filter(write -> timeline.effect(write) > Math.max(shown, lastWake)
                            && timeline.effect(write) < look.moment())
                    .filter(write -> timeline.state(timeline.effect(write)).stored(seen.register()) == value
                            && timeline.footprint(write)
                                    .leftIn(seen.register())
                                    .filter(left -> left != value)
                                    .isPresent())
                    .findFirst()
                    .flatMap(write -> lost(
                            write,
                            timeline.name(write.thread()) + " overwrites the " + register.show(value) + " in "
                                    + register.name() + " that shows that " + name() + " is waiting. So " + skips + " ("
                                    + timeline.step(look.end())
                                    + "), and does not wake it."));
        }

        private String tooLate(OperationSpan sign, String register, String value, boolean isWord) {
            if (isWord) {
                return "That is too early: " + name() + " falls asleep at " + timeline.step(sign.end()) + ", when "
                        + register + " is " + value + ".";
            }
            int effect = Math.min(Math.max(sign.end(), timeline.effect(sign)), timeline.length() - 1);
            return "The value is out of date by " + timeline.step(effect) + ", where " + name() + " makes it " + value
                    + " on its way to " + (waiter.onFutex() ? "sleep." : "wait.");
        }

        private String delay(OperationSpan release) {
            int effect = timeline.effect(release);
            return timeline.isHeldBack(release)
                            && release.start() < waiter.since()
                            && effect > waiter.since()
                            && effect != OperationSpan.NEVER
                    ? " The write to " + release.register().name() + " that would have kept it from waiting ("
                            + timeline.step(release.start()) + ") reaches memory only at " + timeline.step(effect) + "."
                    : "";
        }

        /** Whether the way that an operation took has no wake-up, while another value would have led to one. */
        private boolean wouldHaveWoken(OperationSpan look, RegisterValue other) {
            Node node = timeline.node(look);
            IntStream edges = StepEffect.of(node.instruction()).has(Trait.FINDS)
                    ? IntStream.of(
                            other.value() - timeline.register(other.register()).low())
                    : timeline
                            .machine()
                            .transitions(
                                    timeline.state(look.start()).storing(other.register(), other.value()),
                                    look.thread())
                            .stream()
                            .mapToInt(Transition::edge);
            return !waiter.leadsToWake(look.thread(), node, timeline.edge(look))
                    && edges.anyMatch(edge -> waiter.leadsToWake(look.thread(), node, edge));
        }

        /**
         * The write, in the same round as an operation, that takes away the waiter's reason to wait: it changes a
         * register after the waiter's last look at it. Without one, that round owes the waiter nothing.
         */
        private Optional<OperationSpan> release(OperationSpan span) {
            Map<Integer, OperationSpan> lastLooks = new HashMap<>();
            waiter.attempt()
                    .forEach(look ->
                            timeline.footprint(look).found().forEach(seen -> lastLooks.put(seen.register(), look)));
            return round(span).stream()
                    .filter(write -> timeline.footprint(write).left().stream().anyMatch(cell -> {
                        OperationSpan look = lastLooks.get(cell.register());
                        return look != null
                                && timeline.effect(write) > look.start()
                                && !timeline.footprint(look).found().contains(cell);
                    }))
                    .reduce((earlier, later) -> later);
        }

        /** The operations of a thread in the same round as one of them. */
        private List<OperationSpan> round(OperationSpan span) {
            List<OperationSpan> own = timeline.spansOf(span.thread());
            int first = own.indexOf(span);
            int last = first;
            while (first > 0 && !own.get(first).is(Action.NC)) {
                first--;
            }
            while (last + 1 < own.size() && !own.get(last + 1).is(Action.NC)) {
                last++;
            }
            return own.subList(first, last + 1);
        }

        private Optional<OperationSpan> lastWrite(int register) {
            return waiter.attempt().stream()
                    .filter(span -> timeline.footprint(span).leftIn(register).isPresent())
                    .reduce((earlier, later) -> later);
        }

        private Optional<LostWakeUp> lost(OperationSpan span, String how) {
            return Optional.of(new LostWakeUp(
                    span.end(),
                    "This is a lost wake-up. It is lost at " + timeline.step(span.end()) + ", where " + how));
        }

        private String name() {
            return timeline.name(waiter.thread());
        }

        private String word() {
            return timeline.register(waiter.register()).name();
        }
    }
}
