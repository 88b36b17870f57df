package justly.internal.export;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Program;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.StepEffect;
import justly.internal.composition.ThreadDigit;
import justly.internal.composition.ThreadPosition;

/** Tells which register a digit holds, from the instructions whose moves touch it. */
final class DigitNames {
    private final Program program;
    private final Map<Integer, Set<Integer>> certain = new HashMap<>();
    private final Map<Integer, Set<Integer>> possible = new HashMap<>();

    DigitNames(LabelledSpace space) {
        program = space.program();
        Map<Instruction, Set<Integer>> known = new HashMap<>();
        for (Move move : space.space().moves()) {
            ThreadDigit mover = space.composition().threads().get(move.lead().digit());
            ThreadPosition from = mover.from(move);
            Set<Integer> registers = mover.flushes(move)
                    ? Set.of(from.buffer().get(0).register())
                    : known.computeIfAbsent(from.instruction(), DigitNames::registersOf);
            for (Shift shift : move.shifts()) {
                if (shift.digit() < program.processes()) {
                    continue;
                }
                if (registers.size() == 1) {
                    certain.computeIfAbsent(shift.digit(), digit -> new LinkedHashSet<>())
                            .addAll(registers);
                } else {
                    possible.computeIfAbsent(shift.digit(), digit -> new TreeSet<>(registers))
                            .retainAll(registers);
                }
            }
        }
    }

    /** The register's name, or the alternatives if only blocks with several registers use it. */
    String of(int digit) {
        return certain.getOrDefault(digit, possible.getOrDefault(digit, Set.of())).stream()
                .map(register -> program.registers().get(register).name())
                .collect(Collectors.joining(" or "));
    }

    private static Set<Integer> registersOf(Instruction instruction) {
        StepEffect effect = StepEffect.of(instruction);
        return effect.register() != StepEffect.NO_REGISTER
                ? Set.of(effect.register())
                : effect.alternatives().stream()
                        .flatMap(way -> Stream.concat(way.found().stream(), way.left().stream()))
                        .map(RegisterValue::register)
                        .collect(Collectors.toSet());
    }
}
