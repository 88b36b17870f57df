package justly.internal.trace;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import justly.api.InputException;
import justly.api.Step;
import justly.api.Trace;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.specification.Machine;
import justly.internal.specification.MachineState;
import justly.internal.specification.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Finds the states of a trace. Its steps fix everything but the values that overlapped writes leave in safe registers.
 * Those choices are independent from register to register, so each register has its own set of guesses, and the set of
 * possible states is their product.
 */
final class TraceSimulator {
    /**
     * A possible history of one register's stored value.
     *
     * @param atLoop what it was when the loop began; until then, what it is
     * @param step the index of the step after which it was {@code stored}
     */
    private record Guess(
            int stored, int atLoop, int step, @Nullable Guess previous) {}

    /** Settling a register in so many states takes about as long as one step. */
    private static final int STATES_FOR_A_STEP = 64;

    private final Machine machine;
    private final Trace trace;
    private final List<Step> steps;
    private final Map<Integer, Collection<Guess>> guesses = new HashMap<>();
    private final BiPredicate<Step, Step> agree;
    private final List<Transition> taken = new ArrayList<>();

    /** @param agree whether a step that the machine offers is the one that the trace means */
    TraceSimulator(Machine machine, Trace trace, BiPredicate<Step, Step> agree) {
        this.agree = agree;
        this.machine = machine;
        this.trace = trace;
        this.steps = trace.steps();
    }

    /** @param safePoint is called for each step, and may throw */
    List<MachineState> states(Runnable safePoint) {
        List<MachineState> states = new ArrayList<>(List.of(machine.initial()));
        for (int index = 0; index < steps.size(); index++) {
            safePoint.run();
            taken.add(advance(states.get(index), index));
            states.add(taken.get(index).target());
        }
        guesses.forEach((register, left) -> settle(states, register, left, safePoint));
        return states;
    }

    /** After {@link #states}: the registers whose last value the trace leaves open, with the values that fit. */
    Map<Integer, List<Integer>> lastValues() {
        Map<Integer, List<Integer>> values = new TreeMap<>();
        guesses.forEach((register, left) ->
                values.put(register, left.stream().map(Guess::stored).distinct().toList()));
        values.values().removeIf(fitting -> fitting.size() == 1);
        return values;
    }

    /** After {@link #states}: the transition of each step, whose target may hold other guesses than the states do. */
    List<Transition> taken() {
        return taken;
    }

    /** Takes a step under every guess that allows it, and returns one of the transitions. */
    private Transition advance(MachineState state, int index) {
        Step step = steps.get(index);
        if (step.thread() < 0 || step.thread() >= machine.program().processes()) {
            throw refusal(index, "there is no thread " + step.thread());
        }
        if (!(machine.node(state, step.thread()).instruction() instanceof Instruction.Access access)
                || !machine.hidesValue(access.register())) {
            return matching(machine.transitions(state, step.thread()), state, index)
                    .get(0);
        }
        int register = access.register();
        int held = state.stored(register);
        Collection<Guess> before = guesses.getOrDefault(register, List.of(new Guess(held, held, -1, null)));
        Map<Integer, List<Transition>> offered = new TreeMap<>();
        for (Guess guess : before) {
            offered.computeIfAbsent(
                    guess.stored(), stored -> machine.transitions(state.storing(register, stored), step.thread()));
        }
        List<Transition> fitting =
                matching(offered.values().stream().flatMap(List::stream).toList(), state, index);
        Map<List<Integer>, Guess> after = new LinkedHashMap<>();
        for (Guess guess : before) {
            for (Transition transition : Objects.requireNonNull(offered.get(guess.stored()))) {
                if (agree.test(transition.step(), step)) {
                    int stored = transition.target().stored(register);
                    int atLoop = index < trace.prefix().size() ? stored : guess.atLoop();
                    after.putIfAbsent(List.of(stored, atLoop), new Guess(stored, atLoop, index, guess));
                }
            }
        }
        guesses.put(register, after.values());
        return fitting.get(0);
    }

    private List<Transition> matching(List<Transition> offered, MachineState state, int index) {
        Step step = steps.get(index);
        List<Transition> matching = offered.stream()
                .filter(transition -> agree.test(transition.step(), step))
                .toList();
        if (!matching.isEmpty()) {
            return matching;
        }
        String mover = machine.program().nameOf(step.thread());
        if (offered.isEmpty()) {
            Node node = machine.node(state, step.thread());
            throw refusal(
                    index,
                    mover + " has stopped at "
                            + (node.instruction() instanceof Instruction.Cutoff ? "an assume" : "a fault") + " in line "
                            + node.line());
        }
        List<String> options = offered.stream()
                .map(transition -> StepText.of(transition.step()))
                .distinct()
                .toList();
        String shown = options.size() <= 3
                ? String.join(" or ", options)
                : options.get(0) + " or one of " + (options.size() - 1) + " like it";
        throw refusal(index, mover + " can only take " + shown);
    }

    private InputException refusal(int index, String reason) {
        return new InputException(StepText.locate(trace, index) + " is not possible: " + reason + ".");
    }

    /** Writes one history of a register into the states. */
    private static void settle(List<MachineState> states, int register, Collection<Guess> left, Runnable safePoint) {
        Guess guess = left.stream()
                .filter(closing -> closing.stored() == closing.atLoop())
                .findFirst()
                .orElse(left.iterator().next());
        for (int index = states.size() - 1; index > 0; index--) {
            if (index % STATES_FOR_A_STEP == 0) {
                safePoint.run();
            }
            while (guess.step() >= index) {
                guess = Objects.requireNonNull(guess.previous());
            }
            if (states.get(index).stored(register) != guess.stored()) {
                states.set(index, states.get(index).storing(register, guess.stored()));
            }
        }
    }
}
