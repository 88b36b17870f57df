package justly.internal.naive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import justly.api.Action;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.RegisterKind;
import justly.api.Verdict;
import justly.internal.automaton.Program;
import justly.internal.registers.RegisterBank;
import justly.internal.registers.RegisterMemory;
import justly.internal.registers.RegisterStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** The naive checker judges the product, so it is itself held to published results. */
class NaiveCheckerTest {
    @ParameterizedTest
    @CsvFileSource(resources = "two-threads.tsv", delimiter = '\t')
    void reproducesTheTwoThreadResults(String name, String verdicts, String spinning, String bypass) {
        Program program = Programs.named(name);
        Map<RegisterKind, NaiveChecker> checkers = new EnumMap<>(RegisterKind.class);
        StringBuilder letters = new StringBuilder();
        for (MemoryModel model : EnumSet.range(MemoryModel.SAFE, MemoryModel.ATOMIC_A_SPIN)) {
            letters.append(
                    checkers.computeIfAbsent(model.kind(), kind -> new NaiveChecker(NaiveGraph.of(program, kind)))
                            .verdict(model)
                            .letter());
        }
        assertEquals(verdicts + spinning, letters.toString());
        NaiveChecker atomic = checkers.get(RegisterKind.ATOMIC);
        assertEquals(
                bypass.equals("unbounded") ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(bypass)),
                atomic.bypassBound());
        assertTrue(atomic.holds(Property.REACHABILITY, MemoryModel.ATOMIC_T));
        assertFalse(atomic.holds(Property.FCFS, MemoryModel.ATOMIC_T));
    }

    /** The paper's appendix "Register models that avoid overlap" proves this. */
    @ParameterizedTest
    @CsvFileSource(resources = "two-threads.tsv", delimiter = '\t')
    void registersThatAvoidOverlapGiveTheSameVerdicts(String name, String verdicts) {
        Program program = Programs.named(name);
        long overlapping = NaiveGraph.of(program, RegisterKind.ATOMIC).edges().count();
        for (MemoryModel model : List.of(MemoryModel.ATOMIC_S, MemoryModel.ATOMIC_I, MemoryModel.ATOMIC_A)) {
            NaiveGraph graph = NaiveGraph.explore(
                            program,
                            new RegisterMemory(RegisterKind.ATOMIC),
                            avoidingOverlap(program, model),
                            Integer.MAX_VALUE)
                    .orElseThrow();
            assertEquals(
                    verdicts.charAt(MemoryModel.defaults().indexOf(model)),
                    new NaiveChecker(graph).verdict(model).letter(),
                    model.id());
            assertTrue(graph.edges().count() < overlapping, "a register that blocks has fewer transitions");
        }
    }

    @ParameterizedTest
    @CsvSource({"knuth, 1, false", "ticket, 1, true", "clh, 1, true", "mcs, 1, true"})
    void findsBoundsAndOrder(String name, int bound, boolean fcfs) {
        NaiveChecker checker = new NaiveChecker(NaiveGraph.of(Programs.named(name, 2), RegisterKind.ATOMIC));
        assertEquals(OptionalInt.of(bound), checker.bypassBound());
        assertEquals(fcfs, checker.holds(Property.FCFS, MemoryModel.ATOMIC_T));
    }

    @Test
    void findsADeadEnd() {
        Program program = Programs.parse(
                "threads 2 shared f[N]: bool thread i { f[i] := true await !f[1 - i] critical f[i] := false }");
        NaiveChecker checker = new NaiveChecker(NaiveGraph.of(program, RegisterKind.ATOMIC));
        assertFalse(checker.holds(Property.REACHABILITY, MemoryModel.ATOMIC_T));
        assertEquals(Verdict.ONLY_EXCLUSIVE, checker.verdict(MemoryModel.ATOMIC_T));
    }

    /** The start conditions of the three blocking variants of the atomic register. */
    private static NaiveGraph.Gate avoidingOverlap(Program program, MemoryModel model) {
        return (state, step) -> {
            if (step.action() != Action.SR && step.action() != Action.SW) {
                return true;
            }
            RegisterStatus status =
                    RegisterBank.status(state, program.registers().indexOf(step.register()));
            boolean awaitsReaders =
                    model == MemoryModel.ATOMIC_A || (model == MemoryModel.ATOMIC_I && step.action() == Action.SW);
            return awaitsReaders
                    ? status.operations().isEmpty()
                    : status.writers().isEmpty();
        };
    }
}
