package justly.internal.pairs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import justly.api.Register;
import justly.internal.automaton.Alternative;
import justly.internal.automaton.Alternatives;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Program;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.StepEffect;
import justly.internal.automaton.StepEffect.Trait;
import justly.internal.automaton.Substitution;

/**
 * The registers that only a group writes, and whose values its abstract program therefore keeps. They are numbered by
 * first use and lose their names, so that groups which differ only in their ids get equal programs.
 */
final class KeptRegisters {
    private final Program program;
    private final Writers writers;
    private final List<Integer> group;
    private final Map<Integer, Integer> numbers = new HashMap<>();
    private final List<Register> renamed = new ArrayList<>();
    private final Substitution substitution =
            new Substitution(this::number, (register, value) -> value, this::keptPart);

    KeptRegisters(Program program, Writers writers, List<Integer> group) {
        this.program = program;
        this.writers = writers;
        this.group = group;
    }

    /** Those that {@link #rename} has met. */
    List<Register> registers() {
        return List.copyOf(renamed);
    }

    /**
     * Whether an instruction is a free choice among its successors, as far as the group can tell. Every futex step is,
     * whoever writes the word: a sleeper may always wake without cause, and no call changes a register.
     */
    boolean isSilent(Instruction instruction) {
        StepEffect effect = StepEffect.of(instruction);
        for (Alternative way : effect.alternatives()) {
            if (!keepsNone(way.found()) || !keepsNone(way.left())) {
                return false;
            }
        }
        boolean accesses = effect.has(Trait.FINDS) || effect.has(Trait.WRITES);
        return !effect.has(Trait.OBSERVED) && !(accesses && keeps(effect.register()));
    }

    /** What is left of an instruction that is not silent. It has the same successors. */
    Instruction rename(Instruction instruction) {
        return instruction.accept(substitution);
    }

    private Instruction.Atomic keptPart(Instruction.Atomic block) {
        return new Instruction.Atomic(new Alternatives(block.alternatives().list().stream()
                .map(way -> new Alternative(kept(way.found()), kept(way.left()), List.of(), way.waits(), null))
                .toList()));
    }

    private boolean keeps(int register) {
        return writers.areAllIn(group, register);
    }

    private boolean keepsNone(List<RegisterValue> cells) {
        return cells.stream().noneMatch(cell -> keeps(cell.register()));
    }

    private List<RegisterValue> kept(List<RegisterValue> cells) {
        return cells.stream()
                .filter(cell -> keeps(cell.register()))
                .map(cell -> new RegisterValue(number(cell.register()), cell.value()))
                .toList();
    }

    private int number(int register) {
        return numbers.computeIfAbsent(register, unused -> {
            Register old = program.registers().get(register);
            renamed.add(new Register("", "", old.isBoolean(), old.low(), old.high(), old.initial(), old.fixedKind()));
            return renamed.size() - 1;
        });
    }
}
