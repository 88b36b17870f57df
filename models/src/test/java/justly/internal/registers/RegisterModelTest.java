package justly.internal.registers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.internal.automaton.Instruction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegisterModelTest {
    private static final Register X = new Register("x", "x", false, 0, 2, 1, null);

    /** The figure of the paper's appendix "Safe, regular and atomic SWMR registers". */
    private static final String SINGLE_WRITER = "0=0 0. 2? 1? 2. 1. 1? 0=2 1. 2? 1? 2. 0. 1.";

    @ParameterizedTest
    @CsvSource({"SAFE, 27", "REGULAR, 8", "ATOMIC, 5"})
    void theSingleWriterExampleHasThePublishedNumberOfOutcomes(RegisterKind kind, int count) {
        Set<String> outcomes = outcomes(kind, SINGLE_WRITER);
        assertEquals(count, outcomes.size());
        assertTrue(outcomes.stream().allMatch(values -> values.startsWith("00")));
    }

    @Test
    void onlyAnAtomicRegisterRulesOutNewOldInversion() {
        assertTrue(outcomes(RegisterKind.REGULAR, SINGLE_WRITER).contains("00200"));
        assertEquals(Set.of("00000", "00002", "00020", "00022", "00222"), outcomes(RegisterKind.ATOMIC, SINGLE_WRITER));
    }

    @ParameterizedTest
    @CsvSource({
        // Overlapping writes, then two reads.
        "SAFE,    0=0 1=0 0. 1. 2? 2. 2? 2., 00 11 22",
        "REGULAR, 0=0 1=2 0. 1. 2? 2. 2? 2., 00 22",
        "ATOMIC,  0=0 1=2 0. 1. 2? 2. 2? 2., 00 22",
        // A write that lies within another.
        "SAFE,    0=0 1=0 1. 0. 2? 2.,       0 1 2",
        // Writes one after the other.
        "SAFE,    0=0 0. 1=2 1. 2? 2.,       2",
        // A write of the value that is stored.
        "SAFE,    0=1 1? 1. 0.,              0 1 2",
        "REGULAR, 0=1 1? 1. 0.,              1",
        // A read that spans two writes.
        "REGULAR, 1? 0=0 0. 0=2 0. 1.,       0 1 2",
        // Reads do not disturb a write.
        "SAFE,    1? 0=2 0. 2? 2.,           2",
    })
    void readsReturnWhatTheKindAllows(RegisterKind kind, String schedule, String expected) {
        assertEquals(Set.of(expected.split(" ", -1)), outcomes(kind, schedule));
    }

    @Test
    void overlappingUpdatesAreIndivisible() {
        assertEquals(Set.of("120", "210"), outcomes(RegisterKind.ATOMIC, "0+ 1+ 0. 1. 2? 2."));
    }

    /**
     * The values returned, in the order of the finishes. In a schedule, {@code 0=2} starts a write of thread 0, {@code 0?}
     * a read and {@code 0+} an increment, and {@code 0.} finishes its operation. Order actions fall anywhere.
     */
    private static Set<String> outcomes(RegisterKind kind, String schedule) {
        Set<String> outcomes = new TreeSet<>();
        follow(RegisterModel.of(X, kind), RegisterStatus.holding(X.initial()), Map.of(), schedule + " ", "", outcomes);
        return outcomes;
    }

    private static void follow(
            RegisterModel model,
            RegisterStatus status,
            Map<Integer, Instruction.Access> accesses,
            String schedule,
            String values,
            Set<String> outcomes) {
        if (schedule.isEmpty()) {
            outcomes.add(values);
            return;
        }
        for (int thread : accesses.keySet()) {
            if (status.pending(thread)) {
                RegisterEvent order =
                        model.events(status, thread, accesses.get(thread)).get(0);
                follow(model, order.target(), accesses, schedule, values, outcomes);
            }
        }
        int thread = schedule.charAt(0) - '0';
        Map<Integer, Instruction.Access> next = new HashMap<>(accesses);
        switch (schedule.charAt(1)) {
            case '?' -> next.put(thread, new Instruction.Read(0));
            case '=' -> next.put(thread, new Instruction.Write(0, schedule.charAt(2) - '0'));
            case '+' -> next.put(thread, new Instruction.Update(0, Instruction.Operation.FETCH_ADD, 1, 0));
            default -> {}
        }
        if (!status.pending(thread)) {
            for (RegisterEvent event : model.events(status, thread, next.get(thread))) {
                String returned = event.finishes() && event.value() != null ? values + event.value() : values;
                follow(model, event.target(), next, schedule.substring(schedule.indexOf(' ') + 1), returned, outcomes);
            }
        }
    }
}
