package justly.internal.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import justly.internal.tso.TsoMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the exports call choices, blocks, futex calls, servers, store buffers and bounds. */
class InstructionLabelsTest {
    private static final Program EVERY_FORM = Programs.parse("""
            threads 2
            shared atomic word: 0..1
            shared x: bool
            server waker { futex_wake(word, 1) }
            thread i {
              either { futex_wait(word, 0); critical shared } or {
                atomic { await word == 0; word := 1 }
                x := true
                fence
                assume cmpxchg(word, 1, 0) == 1
                abort
              }
            }
            """);

    private static final Program TIMED = Programs.parse(
            "threads 2 shared atomic w: 0..0 thread i { await futex_timedwait(w, 0); critical; await futex_wake(w, 1) == 0 }");

    private static final List<String> IN_BOTH = List.of(
            "c(0, shared)",
            "atomic(1)",
            "futex_wait(0, word, 0)",
            "futex_wake(2, word)",
            "futex_wake(2, word, 1)",
            "resume(0, word)",
            "spurious(0, word)",
            "write(0, x, 1)",
            "flush(0, x, 1)",
            "fence(0)");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FULL    | choose(0, 2) | update(0, word, 0)
            REDUCED | choose(0)    | cmpxchg(0, word, 1, 0)
            """)
    void everyActionHasItsLabel(Semantics semantics, String choice, String update) {
        Set<String> labels =
                AutReader.of(EVERY_FORM, new TsoMemory(8), semantics).labels();
        assertTrue(labels.containsAll(IN_BOTH) && labels.containsAll(List.of(choice, update)), labels::toString);
        assertFalse(
                AutReader.of(EVERY_FORM, RegisterKind.SAFE, semantics).labels().contains("fence(0)"));
    }

    @ParameterizedTest
    @EnumSource(Semantics.class)
    void aTimeoutHasItsLabel(Semantics semantics) {
        Set<String> labels = AutReader.of(TIMED, RegisterKind.ATOMIC, semantics).labels();
        assertTrue(
                labels.containsAll(List.of("timeout(0, w)", "spurious(0, w)", "futex_wake(1, w, 0)")),
                labels::toString);
    }

    @Test
    void theAutomataShowTimeoutsAndResults() {
        StringWriter dot = new StringWriter();
        Export.automata(TIMED, dot);
        for (String label : List.of("futex_timedwait(w, 0)", "asleep on w (timed)", "timeout", "woke 0", "woke 1")) {
            assertTrue(dot.toString().contains("label=\"" + label + "\""), label + " in " + dot);
        }
    }

    @Test
    void theAutomataShowEveryForm() {
        StringWriter dot = new StringWriter();
        Export.automata(new TsoMemory(1).adapt(EVERY_FORM), dot);
        for (String label : List.of(
                "server waker",
                "either",
                "critical shared",
                "asleep on word",
                "woken",
                "word == 0; word := 1",
                "word == 1; waits",
                "fence",
                "1 (abort)",
                "assume failed in line 10")) {
            assertTrue(dot.toString().contains("label=\"" + label + "\""), label + " in " + dot);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUT", "DOT", "PROMELA"})
    void everyFormatStatesItsBounds(ExportFormat format) {
        String exact = told(EVERY_FORM, 8, format);
        assertTrue(exact.contains("holds 1 write. No write meets a full one, so the model is exact"), exact);
        assertTrue(exact.contains("only within the assume in line 10"), exact);
        String filled = told(Programs.parse("threads 2 shared x: bool thread i { critical x := true }"), 2, format);
        assertTrue(filled.contains("holds 2 writes. A write can meet a full one"), filled);
        assertEquals(format == ExportFormat.DOT, filled.contains("(buffered: x := true, x := true)"));
    }

    private static String told(Program program, int buffer, ExportFormat format) {
        StringWriter out = new StringWriter();
        return Exports.write(program, new TsoMemory(buffer), Semantics.REDUCED, format, out) + out.toString();
    }
}
