package justly.internal.registers;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Instruction.Access;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.StepEffect;
import justly.internal.automaton.StepEffect.Trait;
import justly.internal.composition.MoveList;
import justly.internal.composition.RegisterEncoding;
import justly.internal.specification.MachineState;

/**
 * The digits of the full semantics: one for each active thread, and one for each register whose stored value can change.
 * Values and phases that the active threads plainly cannot bring about get no number.
 */
final class FullLayout {
    /** The digit of a register that never changes. */
    static final int NO_DIGIT = RegisterEncoding.CONSTANT;

    private final Program program;
    private final RegisterKind kind;
    private final AutomatonForm form;
    private final List<FullThread> threads = new ArrayList<>();
    private final List<Integer> radices = new ArrayList<>();
    private final List<Set<Integer>> writers = new ArrayList<>();
    private final int[][] held;
    private final int[] digits;

    FullLayout(Program program, RegisterKind kind, List<Integer> activeThreads, AutomatonForm form) {
        this.program = program;
        this.kind = kind;
        this.form = form;
        held = findHeldValues(activeThreads);
        for (int id : activeThreads) {
            FullThread thread = new FullThread(program, id, threads.size(), form, access -> phases(id, access));
            threads.add(thread);
            radices.add(thread.places().size());
        }
        digits = new int[held.length];
        for (int register = 0; register < held.length; register++) {
            digits[register] = held[register].length == 1 ? NO_DIGIT : radices.size();
            if (digits[register] != NO_DIGIT) {
                radices.add(held[register].length);
            }
        }
    }

    List<FullThread> threads() {
        return threads;
    }

    List<Integer> radices() {
        return radices;
    }

    RegisterKind kindOf(int register) {
        return program.kindOf(register, kind);
    }

    RegisterEncoding word(int register) {
        return new RegisterEncoding(digits[register], IntList.of(held[register]));
    }

    int digit(int register) {
        return digits[register];
    }

    /** The values that a register can hold, in ascending order. */
    int[] held(int register) {
        return held[register];
    }

    /** The value of a register's digit that stands for a stored value. */
    int indexOf(int register, int stored) {
        return Objects.checkIndex(Arrays.binarySearch(held[register], stored), held[register].length);
    }

    int[] digitsOf(MachineState source) {
        int[] state = new int[radices.size()];
        for (FullThread thread : threads) {
            int node =
                    program.code().get(thread.id()).classOf(form, source.nodes().get(thread.id()));
            int phase = thread.automaton().node(node).instruction() instanceof Instruction.Access access
                    ? thread.phase(access, RegisterBank.status(source, access.register()))
                    : FullThread.UNSTARTED;
            state[thread.digit()] = thread.value(node, phase);
        }
        for (int register = 0; register < digits.length; register++) {
            if (digits[register] != NO_DIGIT) {
                state[digits[register]] = indexOf(register, source.stored(register));
            }
        }
        return state;
    }

    private int[][] findHeldValues(List<Integer> activeThreads) {
        List<Set<Integer>> values = new ArrayList<>();
        for (Register register : program.registers()) {
            values.add(new HashSet<>(Set.of(register.initial())));
            writers.add(new HashSet<>());
        }
        BitSet counters = new BitSet();
        for (int thread : activeThreads) {
            for (Node node : program.code().get(thread).automaton(form).nodes()) {
                StepEffect effect = StepEffect.of(node.instruction());
                for (RegisterValue cell : effect.writes()) {
                    writers.get(cell.register()).add(thread);
                    values.get(cell.register()).add(cell.value());
                }
                if (effect.has(Trait.COMPUTES)) {
                    counters.set(effect.register());
                }
            }
        }
        int[][] found = new int[values.size()][];
        for (int index = 0; index < found.length; index++) {
            Register register = program.registers().get(index);
            boolean garbled =
                    kindOf(index) == RegisterKind.SAFE && writers.get(index).size() > 1;
            found[index] = garbled || counters.get(index)
                    ? IntStream.rangeClosed(register.low(), register.high()).toArray()
                    : values.get(index).stream()
                            .mapToInt(value -> value)
                            .sorted()
                            .toArray();
        }
        return found;
    }

    /** What a register may remember of a thread's operation. */
    private List<PendingOperation> phases(int thread, Access access) {
        int register = access.register();
        boolean disturbed = writers.get(register).stream().anyMatch(writer -> writer != thread);
        StepEffect effect = StepEffect.of(access);
        PendingOperation started =
                effect.has(Trait.WRITES) ? PendingOperation.write(effect.value()) : PendingOperation.read();
        if (kindOf(register) == RegisterKind.SAFE) {
            return disturbed ? List.of(started, started.withOverlap(true)) : List.of(started);
        }
        if (!effect.has(Trait.FINDS)) {
            return List.of(started.withPending(true), started);
        }
        if (kindOf(register) == RegisterKind.REGULAR) {
            return disturbed
                    ? everySetOfValues(register)
                    : Arrays.stream(held[register]).mapToObj(started::allowing).toList();
        }
        return Stream.concat(
                        Stream.of(started.withPending(true)),
                        Arrays.stream(held[register]).mapToObj(started::withValue))
                .toList();
    }

    /** A regular read's phases, in the order of their bit masks: a write that adds a value adds a constant. */
    private List<PendingOperation> everySetOfValues(int register) {
        int[] values = held[register];
        // Each set has a move for each of its values.
        if (values.length * Math.pow(2, values.length - 1) > MoveList.FULL_LIMIT) {
            throw MoveList.tooLargeForFull(
                    program,
                    "a read of the regular register "
                            + program.registers().get(register).name()
                            + " must remember any set of " + values.length + " values, which takes more than"
                            + " 1,000,000 kinds of move");
        }
        List<PendingOperation> sets = new ArrayList<>(List.of(PendingOperation.read()));
        for (int value : values) {
            sets.addAll(sets.stream().map(set -> set.allowing(value)).toList());
        }
        return sets.subList(1, sets.size());
    }
}
