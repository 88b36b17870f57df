package justly.internal.naive;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Set;
import justly.api.Justly;
import justly.api.RegisterKind;
import justly.api.Settings;
import justly.internal.automaton.Program;
import justly.internal.memory.Memory;
import justly.internal.registers.RegisterMemory;
import justly.internal.tso.TsoMemory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The methods on chosen locks. Each case is quick, so mutation testing runs these in place of the random programs. */
class SymmetricLocksTest {
    private static final Map<String, Memory> MEMORIES =
            Map.of("atomic", new RegisterMemory(RegisterKind.ATOMIC), "tso", new TsoMemory(1));

    @ParameterizedTest(name = "{0} with {1} threads on {2}")
    @CsvSource({
        "test-and-set, 2, atomic",
        "ticket, 2, atomic",
        "ticket, 3, tso",
        "peterson, 2, atomic",
        "dekker, 2, atomic",
        "clh, 2, tso",
        "hemlock, 2, atomic",
        "hemlock, 2, tso",
        "futex-swap, 2, atomic",
        "semaphore, 3, atomic",
        "attempt-1-alternate, 2, atomic",
        "attempt-3-claim-first, 2, atomic",
        "attempt-3-claim-first, 2, tso"
    })
    void everyMethodAgreesWithTheNaiveChecker(String name, int threads, String memoryName) {
        Program program = Programs.named(name, threads);
        Memory memory = MEMORIES.get(memoryName);
        try (Justly justly = Justly.open(Settings.defaults().withWorkers(1))) {
            Set<String> seen =
                    new MethodComparison(program, memory, new NaiveChecker(NaiveGraph.of(program, memory))).run(justly);

            assertTrue(seen.contains("reduced") || seen.contains("not exclusive"), seen::toString);
        }
    }
}
