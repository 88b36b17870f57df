package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableTest {
    @Test
    void aViolationIsADecidedCell() {
        Invocation.line("table peterson dekker")
                .exits(0)
                .says("peterson 2 X X S S M M dekker 2 M M S D M M", "X: mutual exclusion is violated.");
    }

    @Test
    void aNoteOnUnknownCellsNamesTheirRowsAndModels() {
        String options = " -m safe,atomic-t -p mutual-exclusion --method pairs";
        Invocation.line("table knuth peterson mcs" + options)
                .exits(3)
                .says(
                        "unknown peterson, 2 threads, under safe; mcs, 3 threads: not all is known, because",
                        "Method for knuth, 3 threads: pairs.",
                        "Method for peterson, 2 threads: pairs under atomic-t.");
        Invocation.line("table peterson" + options).says("Under safe, not all is known, because");
        Invocation.line("table mcs" + options).says("unknown Not all is known, because");
    }

    @Test
    void withoutNamesItHasThePapersRowsForThatManyThreads() {
        Invocation all =
                Invocation.line("table -m atomic-t -p mutual-exclusion -f json").exits(0);
        assertEquals(23, all.json().get("results").size());
        assertTrue(all.each("algorithm").startsWith("anderson aravind-blru aravind-blru-alt "));
        assertEquals(List.of(), all.json().findValues("trace"));
        String three = Invocation.line("table -n 3 -m atomic-t -p mutual-exclusion -f json")
                .exits(0)
                .each("algorithm");
        assertTrue(three.contains("knuth") && !three.contains("peterson"), three);
    }

    @Test
    void aRangeLeavesOutCountsButNeverANamedAlgorithm() {
        Invocation run = Invocation.line("table knuth peterson -n 2..3 -m atomic-t -f json")
                .exits(0);
        assertEquals("knuth knuth peterson", run.each("algorithm"));
        assertEquals("2 3 2", run.each("threads"));
        Invocation.line("table knuth peterson -n 3").exits(2).complains("peterson");
    }

    @Test
    void aFileThatSharesItsNameGoesByItsPath(@TempDir Path folder) throws IOException {
        String file = Files.writeString(folder.resolve("dekker.mutex"), Samples.NO_LOCK)
                .toString();
        Invocation run = Invocation.of("table", "dekker", file, "peterson", "peterson", "-m", "safe", "-f", "json");
        assertEquals("dekker " + file + " peterson peterson", run.each("algorithm"));
        assertEquals("M X X X", run.each("verdict"));
    }

    @Test
    void aConstantGoesToTheAlgorithmsThatHaveIt() {
        Invocation.withInput(Samples.OVERFLOW, "table", "-", "peterson", "-D", "LIMIT=2", "-m", "safe")
                .exits(0)
                .says("stdin (LIMIT=2) 2 F peterson 2 X");
        Invocation.withInput(Samples.OVERFLOW, "table", "-", "peterson", "-D", "LIMT=2")
                .exits(2)
                .complains("Did you mean 'LIMIT'?");
    }

    @Test
    void csvHasARowForEachFurtherProperty() {
        assertEquals(
                """
                algorithm,threads,property,atomic-t,atomic-i-spin,notes
                anderson,2,verdict,S,S,
                anderson,2,reachability,holds,holds,
                anderson,2,bounded-bypass,unbounded,unbounded,NOTE
                anderson,2,fcfs,violated,violated,NOTE
                anderson,2,completion,holds,holds,
                """.replace(
                                "NOTE",
                                "\"The file names no doorway, so the default is used, which ends with a round's first write.\""),
                Invocation.line("table anderson -p all -m atomic-t,atomic-i-spin -f csv")
                        .out());
    }

    @Test
    void aFaultShowsEvenWithoutALetter() {
        Invocation.withInput(Samples.OVERFLOW, "table", "-", "-m", "safe", "-p", "fcfs", "-f", "csv")
                .says("stdin,2,fault,reachable");
    }

    @Test
    void aFormulaBehindSpacesIsTextInCsv(@TempDir Path folder) throws IOException {
        for (String name : List.of(" =1+1", "  @x", " -1", " a=1")) {
            Path file = Files.writeString(folder.resolve(name + ".mutex"), Samples.NO_LOCK);
            assertEquals(
                    "algorithm,threads,safe\n" + (name.equals(" a=1") ? "" : "'") + name + ",2,X\n",
                    Invocation.of("table", file.toString(), "-m", "safe", "-f", "csv")
                            .out());
        }
    }

    @Test
    void namesStayTextInEveryFormat(@TempDir Path folder) throws IOException {
        String file = Files.writeString(folder.resolve("=a_b,%[c]&d.mutex"), Samples.NO_LOCK)
                .toString();
        assertEquals(
                "algorithm,threads,safe\n\"'=a_b,%[c]&d\",2,X\n",
                Invocation.of("table", file, "-m", "safe", "-f", "csv").out());
        assertEquals(
                """
                | Algorithm | Threads | safe |
                | --- | ---: | :---: |
                | =a\\_b,%\\[c\\]\\&d | 2 | X |

                - X: mutual exclusion is violated.
                """,
                Invocation.of("table", file, "-m", "safe", "-f", "markdown").out());
        Invocation.of("table", file, "-m", "safe", "-f", "latex").says("=a\\_b,\\%{[}c]\\&d & 2 & X \\\\");
    }

    @Test
    void exploreMeasuresEachKindOfRegister() {
        Invocation run = Invocation.line("explore peterson -f json").exits(0);
        assertEquals("safe regular atomic", run.each("model"));
        for (JsonNode result : run.json().get("results")) {
            assertTrue(result.get("peakBytes").longValue() > 0
                    && result.get("states").longValue() > 0);
            assertFalse(result.has("verdict") || result.has("properties"));
        }
        assertEquals(
                "atomic",
                Invocation.line("explore peterson -m atomic,atomic-s -f json").each("model"));
    }
}
