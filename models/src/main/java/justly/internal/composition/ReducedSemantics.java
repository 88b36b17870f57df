package justly.internal.composition;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import justly.api.InputException;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.MemorySystem;
import justly.internal.automaton.Program;
import justly.internal.automaton.RegisterValue;
import justly.internal.specification.MachineState;

/**
 * The reduced semantics, in which an operation takes as few steps as the verdict allows. Every read, and every
 * operation on an atomic register, is one step, which counts as the start action for justness. A regular register with
 * one writer orders and finishes a write in one step. But a finish action that ends an attempt, by leading past an {@code
 * abort}, stays apart from the order action before it.
 *
 * <p>Each step here is a run of consecutive actions of the full semantics, so a reduced path is a full one. The other
 * way, moving each such operation to the moment when it took effect changes no value that any thread reads, and keeps
 * which threads stop where and which operations are started infinitely often. Justness depends on nothing else.
 *
 * <p>Under TSO every operation is one action already, and only the folding of registers makes the space smaller.
 */
public final class ReducedSemantics {
    private static final int MOST_MOVES = 4_000_000;

    /** Start, order and finish. */
    private static final int ATOMIC_ACTIONS = 3;

    private final Program program;
    private final MemorySystem memory;
    private final RegisterKind kind;
    private final List<FoldedThread> threads = new ArrayList<>();
    private final Map<Integer, RegisterDigit> digits = new LinkedHashMap<>();
    private final ReducedReads reads;
    private final MoveList moves;

    /** Whether alike threads must get alike moves. Nothing is then folded or merged, and conditions may overlap. */
    private final boolean uniform;

    private ReducedSemantics(
            Program program, MemorySystem memory, List<Integer> active, AutomatonForm form, boolean uniform) {
        this.program = program;
        this.uniform = uniform;
        this.memory = memory;
        this.kind = memory.kind();
        this.moves = new MoveList(
                MOST_MOVES,
                () -> new InputException(String.format(
                        Locale.ROOT,
                        "%s: the threads have more than %,d different steps, which is the limit; use smaller domains%s",
                        program.source().origin(),
                        MOST_MOVES,
                        memory.isBuffered() ? ", or a smaller --buffer" : "")));
        RegisterSharing sharing = new RegisterSharing(
                program.registers().size(),
                active.stream()
                        .map(thread -> program.code().get(thread).automaton(form))
                        .toList());
        for (int thread : active) {
            int[] owned = uniform ? new int[0] : sharing.ownedBy(threads.size());
            threads.add(FoldedThread.of(program, memory, form, thread, threads.size(), sharing, owned));
        }
        for (int index = 0; index < program.registers().size(); index++) {
            int register = index;
            int writers = sharing.writerCount(register);
            if (writers > 0 && threads.stream().noneMatch(thread -> thread.holds(register))) {
                int digit = threads.size() + digits.size();
                digits.put(
                        register,
                        new RegisterDigit(
                                digit, program.registers().get(register), program.kindOf(register, kind), writers));
            }
        }
        reads = new ReducedReads(program, kind, threads, digits, !uniform);
    }

    /** Composes the given threads. The others stay in their non-critical sections. */
    public static Composition compose(
            Program program, MemorySystem memory, List<Integer> activeThreads, AutomatonForm form) {
        return new ReducedSemantics(program.on(memory), memory, activeThreads, form, false).composition(activeThreads);
    }

    /** All the threads and servers, in the form in which their symmetries are those of the moves. */
    public static UniformThreads uniform(Program program, MemorySystem memory, AutomatonForm form) {
        List<Integer> all = IntStream.range(0, program.processes()).boxed().toList();
        ReducedSemantics semantics = new ReducedSemantics(program.on(memory), memory, all, form, true);
        return new UniformThreads(semantics.threads, semantics.digits, () -> semantics.composition(all));
    }

    private Composition composition(List<Integer> active) {
        List<Integer> radices = new ArrayList<>();
        List<Integer> initial = new ArrayList<>();
        List<ThreadDigit> threadDigits = new ArrayList<>();
        for (int digit = 0; digit < threads.size(); digit++) {
            radices.add(threads.get(digit).size());
            initial.add(0);
            threadDigits.add(
                    new ThreadDigit(active.get(digit), digit, threads.get(digit).places()));
        }
        for (RegisterDigit digit : digits.values()) {
            radices.add(digit.radix());
            initial.add(digit.storing(digit.register().initial()));
        }
        PrimitiveMoves primitives = new PrimitiveMoves(
                this::word, threadDigits, (digit, value) -> threads.get(digit).next(value)[1], moves);
        for (ThreadDigit thread : threadDigits) {
            for (int value = 0; value < thread.places().size(); value++) {
                addMoves(thread, value, primitives, radices);
                addFlush(thread.digit(), value);
            }
        }
        return new Composition(new StateSpace(radices, initial, moves.list()), threadDigits, this::digitsOf);
    }

    private int[] digitsOf(MachineState state) {
        int[] values = new int[threads.size() + digits.size()];
        for (int digit = 0; digit < threads.size(); digit++) {
            values[digit] = threads.get(digit).valueIn(state);
        }
        digits.forEach((register, digit) ->
                values[digit.digit()] = digit.valueIn(state.registers().get(register)));
        return values;
    }

    /** A register that a block or a futex call uses is atomic, and is never folded. */
    private RegisterEncoding word(int index) {
        RegisterDigit digit = digits.get(index);
        Register register = program.registers().get(index);
        return digit == null
                ? new RegisterEncoding(RegisterEncoding.CONSTANT, IntList.of(register.initial()))
                : RegisterEncoding.whole(digit.digit(), register);
    }

    private void addMoves(ThreadDigit mover, int from, PrimitiveMoves primitives, List<Integer> radices) {
        int digit = mover.digit();
        FoldedThread thread = threads.get(digit);
        Instruction instruction = thread.place(from).instruction();
        int[] next = thread.next(from);
        if (next.length == 0) {
            return;
        }
        if (thread.phase(from) == LocalSteps.GIVING_UP) {
            add(Shift.step(digit, from, next[0]), List.of(), 1);
        } else if (instruction instanceof Instruction.Access access) {
            Runnable adding = access.match(
                    read -> () -> addRead(digit, from, read.register(), next),
                    write -> () -> addWrite(Shift.step(digit, from, next[0]), write, thread.phase(from)),
                    update -> () -> addUpdate(digit, from, update, next));
            adding.run();
        } else {
            List<ShiftMerger.Case<Integer>> cases = new ArrayList<>();
            for (PrimitiveMoves.Way way : primitives.of(mover, instruction)) {
                cases.add(new ShiftMerger.Case<>(next[way.edge()], next[way.edge()], way.shifts()));
            }
            for (ShiftMerger.Case<Integer> each :
                    uniform || cases.size() == 1 ? cases : ShiftMerger.merge(cases, radices)) {
                add(Shift.step(digit, from, each.sample()), each.shifts(), 1);
            }
        }
    }

    private void addFlush(int digit, int from) {
        List<RegisterValue> buffer = threads.get(digit).place(from).buffer();
        if (buffer.isEmpty()) {
            return;
        }
        Shift lead = Shift.step(digit, from, threads.get(digit).flushed(from));
        RegisterDigit target = digits.get(buffer.get(0).register());
        if (target == null) {
            add(lead, List.of(), 1);
        } else {
            addEach(lead, target.overwrite(target.storing(buffer.get(0).value())), 1);
        }
    }

    private int atomicCost() {
        return memory.isBuffered() ? 1 : ATOMIC_ACTIONS;
    }

    private void addRead(int digit, int from, int register, int[] next) {
        int cost = program.kindOf(register, kind) == RegisterKind.ATOMIC ? atomicCost() : 2;
        if (next.length == 1) {
            add(Shift.step(digit, from, next[0]), List.of(), cost);
            return;
        }
        Map<Integer, IntArrayList> offsetsByTarget = new LinkedHashMap<>();
        for (int offset = 0; offset < next.length; offset++) {
            offsetsByTarget
                    .computeIfAbsent(next[offset], target -> new IntArrayList())
                    .add(offset);
        }
        offsetsByTarget.forEach((target, offsets) -> {
            for (List<Shift> condition : reads.conditions(digit, register, Values.of(offsets.toIntArray()))) {
                add(Shift.step(digit, from, target), condition, cost);
            }
        });
    }

    private void addWrite(Shift lead, Instruction.Write write, int phase) {
        RegisterKind registerKind = program.kindOf(write.register(), kind);
        RegisterDigit digit = digits.get(write.register());
        int cost = registerKind == RegisterKind.ATOMIC ? atomicCost() : 1;
        if (digit == null || memory.isBuffered()) {
            add(lead, List.of(), registerKind == RegisterKind.REGULAR && phase == LocalSteps.STARTED ? 2 : cost);
        } else if (registerKind == RegisterKind.SAFE) {
            addEach(
                    lead,
                    phase == LocalSteps.READY ? digit.startSafeWrite() : digit.finishSafeWrite(write.value()),
                    cost);
        } else if (registerKind == RegisterKind.ATOMIC || phase == LocalSteps.STARTED) {
            addEach(lead, digit.overwrite(digit.storing(write.value())), cost);
        } else {
            add(lead, List.of(), cost);
        }
    }

    private void addUpdate(int digit, int from, Instruction.Update update, int[] next) {
        RegisterDigit target = digits.get(update.register());
        if (target == null) {
            add(Shift.step(digit, from, next[0]), List.of(), atomicCost());
            return;
        }
        Register register = target.register();
        for (int old = 0; old < next.length; old++) {
            int stored = target.storing(update.apply(register.low() + old, register));
            add(Shift.step(digit, from, next[old]), List.of(Shift.step(target.digit(), old, stored)), atomicCost());
        }
    }

    private void addEach(Shift lead, List<Shift> alternatives, int cost) {
        for (Shift alternative : alternatives) {
            add(lead, List.of(alternative), cost);
        }
    }

    /** @param cost the actions up to the finish of the operation, even if that is left to a step of its own */
    private void add(Shift lead, List<Shift> others, int cost) {
        int phase = threads.get(lead.digit()).phase(lead.values().first() + lead.delta());
        moves.add(lead, others, phase == LocalSteps.GIVING_UP ? cost - 1 : cost);
    }
}
