package justly.internal.registers;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import justly.api.RegisterKind;
import justly.engine.space.Shift;
import justly.engine.space.Values;
import justly.internal.automaton.Instruction.Access;
import justly.internal.composition.MoveList;
import justly.internal.composition.ShiftMerger;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what an operation does to the digits, by running the plain {@link RegisterModel} on every case that can
 * matter. It relies on two facts about those models: only a start action looks at or changes other threads' operations,
 * and it treats each of them by itself.
 */
final class FullRules {
    /** The most cases to try before giving up, which bounds the time to a refusal. */
    private static final long MOST_CASES = 2L * MoveList.FULL_LIMIT;

    /**
     * A family of events of one operation, at whichever node.
     *
     * @param from the mover's phase before
     * @param to its phase afterwards
     * @param event one of the events; they all have its action and value
     * @param shifts what happens to the digits other than the mover's
     */
    record Rule(int from, int to, RegisterEvent event, List<Shift> shifts) {}

    /**
     * The values of another thread's digit that a start action treats alike.
     *
     * @param sample the operation that one of them has on the register; null if it has none
     */
    private record Bystander(int thread, @Nullable PendingOperation sample, Shift shift) {}

    /** How a start action turns out beside one other operation: for the mover, and for the other thread's digit. */
    private record Effect(PendingOperation mover, int delta) {}

    private record Key(int thread, Access access) {}

    private final ThreadRegisterMachine machine;
    private final FullLayout layout;
    private final Runnable safePoint;
    private final Map<Key, List<Rule>> known = new HashMap<>();
    private double cases;

    FullRules(ThreadRegisterMachine machine, FullLayout layout, Runnable safePoint) {
        this.safePoint = safePoint;
        this.machine = machine;
        this.layout = layout;
    }

    List<Rule> of(FullThread mover, Access access) {
        return known.computeIfAbsent(new Key(mover.id(), access), key -> derive(mover, access));
    }

    private List<Rule> derive(FullThread mover, Access access) {
        int[] held = layout.held(access.register());
        List<Rule> rules = new ArrayList<>();
        for (int stored : held) {
            RegisterStatus status = RegisterStatus.holding(stored);
            List<List<Bystander>> others = layout.threads().stream()
                    .filter(other ->
                            other.id() != mover.id() && layout.kindOf(access.register()) != RegisterKind.ATOMIC)
                    .filter(other -> !other.accesses(access.register()).isEmpty())
                    .map(other -> bystanders(mover, access, status, other))
                    .toList();
            spend(others.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b));
            addStarts(mover, access, status, others, new ArrayList<>(), rules);
            for (PendingOperation phase : mover.phases(access)) {
                spend(add(mover, access, status.with(mover.id(), phase), List.of(), rules));
            }
        }
        return merged(rules);
    }

    private List<Rule> merged(List<Rule> rules) {
        List<ShiftMerger.Case<Rule>> unmerged = rules.stream()
                .map(rule -> new ShiftMerger.Case<>(
                        Arrays.asList(
                                rule.from(),
                                rule.to(),
                                rule.event().action(),
                                rule.event().value()),
                        rule,
                        rule.shifts()))
                .toList();
        return ShiftMerger.merge(unmerged, layout.radices(), safePoint).stream()
                .map(each -> new Rule(
                        each.sample().from(), each.sample().to(), each.sample().event(), each.shifts()))
                .toList();
    }

    /** Sorts the values of another thread's digit by the effect of the mover's start action. */
    private List<Bystander> bystanders(FullThread mover, Access access, RegisterStatus idle, FullThread other) {
        Effect none = new Effect(start(mover, access, idle).operation(mover.id()), 0);
        Map<Effect, PendingOperation> samples = new LinkedHashMap<>();
        Map<Effect, IntList> values = new HashMap<>();
        BitSet affected = new BitSet();
        for (Access theirs : other.accesses(access.register())) {
            List<PendingOperation> phases = other.phases(theirs);
            spend(phases.size());
            for (int phase = 0; phase < phases.size(); phase++) {
                RegisterStatus after = start(mover, access, idle.with(other.id(), phases.get(phase)));
                Effect effect = new Effect(after.operation(mover.id()), other.phase(theirs, after) - phase);
                if (!effect.equals(none)) {
                    samples.putIfAbsent(effect, phases.get(phase));
                    IntList alike = values.computeIfAbsent(effect, unused -> new IntArrayList());
                    for (int node : other.nodes(theirs).toIntArray()) {
                        alike.add(other.value(node, phase));
                        affected.set(other.value(node, phase));
                    }
                }
            }
        }
        Values rest = Values.where(other.places().size(), value -> !affected.get(value));
        List<Bystander> groups = new ArrayList<>();
        groups.add(new Bystander(other.id(), null, Shift.test(other.digit(), rest)));
        samples.forEach((effect, sample) -> {
            Values alike = Values.of(Objects.requireNonNull(values.get(effect)).toIntArray());
            groups.add(new Bystander(other.id(), sample, new Shift(other.digit(), alike, effect.delta())));
        });
        return groups;
    }

    private RegisterStatus start(FullThread mover, Access access, RegisterStatus status) {
        return machine.model(access.register())
                .events(status, mover.id(), access)
                .get(0)
                .target();
    }

    /** Adds the start action for each choice of one group from every other thread. */
    private void addStarts(
            FullThread mover,
            Access access,
            RegisterStatus status,
            List<List<Bystander>> others,
            List<Bystander> chosen,
            List<Rule> rules) {
        if (chosen.size() == others.size()) {
            add(mover, access, status, chosen.stream().map(Bystander::shift).toList(), rules);
            return;
        }
        boolean safe = layout.kindOf(access.register()) == RegisterKind.SAFE;
        for (Bystander next : others.get(chosen.size())) {
            if (safe && chosen.stream().anyMatch(earlier -> excludes(earlier, next) || excludes(next, earlier))) {
                continue;
            }
            PendingOperation sample = next.sample();
            chosen.add(next);
            addStarts(
                    mover, access, sample == null ? status : status.with(next.thread(), sample), others, chosen, rules);
            chosen.remove(chosen.size() - 1);
        }
    }

    /** While a safe register is being written, every other operation on it has its overlap already. */
    private static boolean excludes(Bystander writer, Bystander shifted) {
        PendingOperation sample = writer.sample();
        return sample != null && sample.writes() && shifted.shift().delta() != 0;
    }

    /** Adds a rule for each of the mover's events in one status, and counts them. */
    private int add(FullThread mover, Access access, RegisterStatus status, List<Shift> others, List<Rule> rules) {
        int register = access.register();
        List<RegisterEvent> events = machine.model(register).events(status, mover.id(), access);
        for (RegisterEvent event : events) {
            List<Shift> shifts = new ArrayList<>(others);
            if (layout.digit(register) != FullLayout.NO_DIGIT) {
                shifts.add(Shift.step(
                        layout.digit(register),
                        layout.indexOf(register, status.stored()),
                        layout.indexOf(register, event.target().stored())));
            }
            rules.add(new Rule(mover.phase(access, status), mover.phase(access, event.target()), event, shifts));
        }
        return events.size();
    }

    private void spend(double more) {
        cases += more;
        if (cases > MOST_CASES) {
            throw MoveList.tooLargeForFull(machine.program(), "its operations can meet in more than 2,000,000 ways");
        }
    }
}
