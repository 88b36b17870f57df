package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import justly.cli.terminal.Interruption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A command drops nothing in silence, and shows nothing that it has not established. */
class HonestSignalsTest {
    @TempDir
    Path folder;

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    @Test
    void everyOutputIsWritten() throws IOException {
        Invocation.of("table", "peterson", "-o", file("a.tex"), "-o", file("a.json"), "-o", "-")
                .exits(0)
                .says("peterson");
        assertTrue(read("a.tex").contains("\\begin{tabular}"));
        assertTrue(read("a.json").startsWith("{"));
        Invocation.of("export", "peterson", "-o", file("a.aut"), "-o", file("a.dot"))
                .exits(0);
        assertTrue(read("a.aut").startsWith("des"));
        assertTrue(read("a.dot").contains("digraph"));
        Invocation.of("fences", "peterson", "-o", file("b.mutex"), "-o", file("b.json"))
                .exits(0);
        assertTrue(read("b.mutex").contains("; fence"));
        assertTrue(read("b.json").startsWith("{"));
    }

    @Test
    void aValueThatIsOverriddenIsNotDroppedInSilence() {
        Invocation.line("table filter -m atomic-t -n 3 -n 2")
                .exits(0)
                .complains("--threads takes one value, so only the last counts: 2.");
        Invocation.withInput(Samples.OVERFLOW, "table", "-", "-D", "LIMIT=2", "-D", "LIMIT=3")
                .complains("-D LIMIT takes one value");
        assertEquals(
                "",
                Invocation.line("table filter -m safe -m regular -n 2 -n 2")
                        .exits(0)
                        .err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -m atomic-s --to promela      | cannot stand for atomic-s
            -m atomic-a-spin --to promela | SPIN would decide atomic-t
            --automata --semantics full   | --semantics: --automata draws whole operations
            --automata -m tso --buffer 2  | --buffer: --automata
            """)
    void anExportRefusesWhatItCannotHonour(String options, String reason) {
        assertEquals(
                "",
                Invocation.line("export dekker " + options)
                        .exits(2)
                        .complains(reason)
                        .out());
    }

    @Test
    void anExportTakesWhatItCanHonour() {
        Invocation.line("export dekker -m atomic-t --to promela").exits(0).says("proctype");
        Invocation.line("export dekker -m atomic-s --to aut").exits(0).says("des");
    }

    @Test
    void exploringShowsOnlyWhatWasMeasured() {
        Interruption interruption = new Interruption();
        interruption.request();
        Invocation stopped = Invocation.on(
                "", Map.of(), false, interruption, "explore", "knuth", "-n", "7", "-m", "atomic", "-f", "csv");
        assertEquals("", field(stopped.exits(3), "transitions"));
        String explore = "explore peterson -m atomic --work-dir " + folder;
        assertFalse(field(Invocation.line(explore + " -f csv"), "seconds").isEmpty());
        assertEquals("", field(Invocation.line(explore + " -f csv"), "seconds"));
        Invocation.line(explore).says("stored by an earlier run");
    }

    private static String field(Invocation csv, String name) {
        List<List<String>> rows =
                csv.out().lines().map(row -> List.of(row.split(",", -1))).toList();
        return rows.get(1).get(rows.get(0).indexOf(name));
    }

    @Test
    void aFenceMayStandInAProcedureThatABlockCallsToo() {
        String lock = """
                threads 2
                shared atomic up[N]: bool
                proc show(k, v) { up[k] := v }
                thread i { show(i, true); await !up[1-i]; critical; atomic { show(i, false) } }
                """;
        Invocation.withInput(lock, "fences", "-").exits(0).says("+ 3 proc show(k, v) { up[k] := v; fence }");
    }

    @Test
    void pairsSayThatTheyShowNoEntry() {
        String lock = """
                threads 4
                shared up[N], ready: bool
                thread i {
                  ready := false
                  assume ready
                  up[i] := true
                  await forall j in 0..N-1 where j != i: !up[j]
                  critical
                  up[i] := false
                }
                """;
        Invocation.withInput(lock, "table", "-", "-m", "atomic-t", "-p", "mutual-exclusion", "--method", "pairs")
                .exits(0)
                .says("do not show that any thread can enter");
    }

    @Test
    void aDeadEndSaysThatAWakeUpWithoutCauseDoesNotCount() {
        String lock = Samples.WAITER_COUNT.replace("futex_wake(held, 1)", "");
        Invocation.withInput(lock, "check", "-", "-m", "atomic-t", "-p", "reachability")
                .exits(1)
                .says("A wake-up without cause does not count as a way in");
    }

    @Test
    void inRustsLockAReaderThatHasSleptCanPassAWaitingWriter() {
        String test = "if (slept && joinable(seen)) ||";
        String watched = Invocation.line("show rust-rwlock")
                .says(test)
                .out()
                .replace(test, "assert !slept || !joinable(seen) || readable(seen); " + test);
        Invocation.withInput(watched, "check", "-", "-n", "3", "-m", "atomic-t", "-p", "deadlock-freedom")
                .exits(1)
                .says("assert");
    }
}
