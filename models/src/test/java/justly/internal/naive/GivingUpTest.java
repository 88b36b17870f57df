package justly.internal.naive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import justly.api.Justly;
import justly.api.RegisterKind;
import justly.internal.registers.RegisterMemory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A thread is trying until the operation before its {@code abort} has finished, in the reduced semantics too. */
class GivingUpTest {
    @ParameterizedTest
    @CsvSource({"f[i] := false abort, violated", "abort f[i] := false, holds"})
    void aWaitLastsUntilTheWriteHasFinished(String givingUp, String bypass) {
        String peterson = "threads 2 shared f[N]: bool shared turn: 0..1 thread i { f[i] := true turn := i"
                + " while f[1 - i] && turn == i { either { } or { " + givingUp + " return } } critical f[i] := false }";
        assertAgrees(peterson, RegisterKind.ATOMIC, "bounded-bypass " + bypass);
    }

    @ParameterizedTest
    @CsvSource({"ATOMIC, violated", "REGULAR, holds", "SAFE, holds"})
    void aReadThatIsSettledCanBeADeadEnd(RegisterKind kind, String reachability) {
        assertAgrees(
                "threads 2 shared x: 0..1 thread i { if i == 1 { x := 1 x := 0 } else if x == 1 { abort await x == 2 } critical shared }",
                kind,
                "reachability " + reachability);
    }

    private static void assertAgrees(String text, RegisterKind kind, String answer) {
        try (Justly justly = Justly.open()) {
            Comparison comparison = new Comparison(justly, Programs.parse(text), List.of(new RegisterMemory(kind)));
            assertEquals(List.of(), comparison.disagreements());
            assertTrue(comparison.seen().contains(answer), comparison.seen()::toString);
        }
    }
}
