package justly.internal.specification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import justly.api.RegisterKind;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Program;
import justly.internal.memory.Memory;
import justly.internal.naive.Programs;
import justly.internal.naive.RandomPrograms;
import justly.internal.registers.RegisterMemory;
import justly.internal.tso.TsoMemory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A black box sees a state of the specification only as its words, so they must lose nothing. */
class MachineWordsTest {
    private static final int PROGRAMS = 30;
    private static final int STEPS = 300;

    static Stream<Memory> memories() {
        return Stream.concat(
                Arrays.stream(RegisterKind.values()).map(RegisterMemory::new), Stream.of(new TsoMemory(3)));
    }

    @ParameterizedTest
    @MethodSource("memories")
    void theWordsOfAStateGiveItBack(Memory memory) {
        RandomPrograms.Dialect dialect =
                memory instanceof TsoMemory ? RandomPrograms.Dialect.TSO : RandomPrograms.Dialect.WHOLE;
        Set<MachineState> seen = new HashSet<>();
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = memory.adapt(Programs.parse(RandomPrograms.text(seed, dialect)));
            Machine machine = memory.specification(program, AutomatonForm.SOURCE);
            Random random = new Random(seed);
            MachineState state = machine.initial();
            for (int step = 0; step < STEPS; step++) {
                assertEquals(
                        state, machine.state(state.words()), program.source().text());
                seen.add(state);
                List<Transition> next = machine.transitions(state, random.nextInt(program.processes()));
                state = next.isEmpty()
                        ? state
                        : next.get(random.nextInt(next.size())).target();
            }
        }
        assertTrue(seen.size() > 1000, "the walks saw only " + seen.size() + " states");
    }
}
