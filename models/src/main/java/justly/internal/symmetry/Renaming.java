package justly.internal.symmetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import justly.api.Register;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.Substitution;

/** What swapping two numbers does to registers, values and instructions, as far as the arrays' roles have been chosen. */
final class Renaming {
    /** The name under which the options of {@code choose} have their role. No declaration can have it. */
    static final String OPTIONS = "";

    /** The role of an array is needed, and has not been chosen. */
    static final class Undecided extends RuntimeException {
        private static final long serialVersionUID = 1;

        final String array;

        Undecided(String array) {
            super(array, null, false, false);
            this.array = array;
        }
    }

    private final List<Register> registers;
    private final Map<String, RegisterArray> arrays;
    private final Map<String, List<NumberRole>> roles;
    private final int one;
    private final int other;
    private final Map<Integer, Integer> images = new HashMap<>();
    private final Substitution substitution = new Substitution(this::register, this::value, block -> block);

    /** @param roles each must be among the {@link RegisterArray#usages} of its array for these numbers */
    Renaming(
            List<Register> registers,
            Map<String, RegisterArray> arrays,
            Map<String, List<NumberRole>> roles,
            int one,
            int other) {
        this.registers = registers;
        this.arrays = arrays;
        this.roles = roles;
        this.one = one;
        this.other = other;
    }

    int register(int index) {
        return images.computeIfAbsent(index, unused -> {
            Register register = registers.get(index);
            List<NumberRole> usage = usage(register.declaration());
            List<Integer> indices = new ArrayList<>(RegisterArray.indicesOf(register));
            for (int dimension = 0; dimension < indices.size(); dimension++) {
                indices.set(dimension, usage.get(dimension).apply(indices.get(dimension), one, other));
            }
            return Objects.requireNonNull(arrays.get(register.declaration()))
                    .registers()
                    .get(indices);
        });
    }

    int value(int register, int value) {
        List<NumberRole> usage = usage(registers.get(register).declaration());
        return usage.get(usage.size() - 1).apply(value, one, other);
    }

    /** The same for a value less the lowest of its domain. A larger number stands for no value, and stays. */
    int offset(int register, int offset) {
        int low = registers.get(register).low();
        return value(register, low + offset) - low;
    }

    int option(int option) {
        return usage(OPTIONS).get(0).apply(option, one, other);
    }

    List<RegisterValue> cells(List<RegisterValue> cells) {
        return cells.stream()
                .map(cell -> new RegisterValue(register(cell.register()), value(cell.register(), cell.value())))
                .toList();
    }

    /** The image of an instruction. That of a choice or a block is itself, since its edges say what it does. */
    Instruction instruction(Instruction instruction) {
        return instruction.accept(substitution);
    }

    /** Whether an update of renamed values is the renamed update. Adding to them is not. */
    boolean commutesWith(Instruction.Update update) {
        List<NumberRole> usage = usage(registers.get(update.register()).declaration());
        return update.operation().offersValue() || !usage.get(usage.size() - 1).swapped();
    }

    private List<NumberRole> usage(String array) {
        List<NumberRole> usage = roles.get(array);
        if (usage == null) {
            throw new Undecided(array);
        }
        return usage;
    }
}
