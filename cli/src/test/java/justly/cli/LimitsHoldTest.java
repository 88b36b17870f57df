package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
import org.junit.jupiter.params.provider.ValueSource;

class LimitsHoldTest {
    @Test
    void aRunThatIsStoppedWhileItCompilesReportsItsRowsAsUnknown(@TempDir Path directory) throws IOException {
        Path slow = Files.writeString(directory.resolve("slow.mutex"), """
                threads 2
                const K = 1
                shared b: bool
                thread i {
                  var x = K
                  for k in 0..100000 { x := (x + k) % 7 }
                  b := x == 0
                  critical
                }
                """);
        Path jobs = Files.writeString(
                directory.resolve("jobs.yaml"), "jobs:\n  - algorithms: [slow.mutex]\n    constants: {K: 1..3}\n");
        for (String format : List.of("text", "json", "html")) {
            interrupted("check", slow.toString(), "-f", format).exits(3).says("the run was interrupted");
            interrupted("table", slow.toString(), "-f", format).exits(3).says("the run was interrupted");
        }
        for (String command : List.of("explore", "fences", "weakest")) {
            interrupted(command, slow.toString()).exits(3).says("the run was interrupted");
        }
        interrupted("batch", jobs.toString()).exits(3).complains("3 checks, 3 inconclusive");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "check clh-try -n 32 -m atomic-t",
                "check lamport-3bit -n 32 -m safe",
                "table aravind-blru -n 32",
                "check clh -n 32 -m tso",
                "fences filter -n 32"
            })
    void aLockWithThirtyTwoThreadsHearsOfAStopBeforeItsSearch(String line) {
        interrupted((line + " --memory 64M").split(" ", -1)).exits(3).says("the run was interrupted");
    }

    @Test
    void automataThatOutgrowTheBudgetEndTheRunAsALimitDoes() {
        Invocation.line("fences lamport-3bit-reread -n 32 --memory 4M").exits(3).says("the memory budget is too small");
    }

    @Test
    void aLongTraceThroughPackedStatesNeedsNoPageForEachState(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("long.mutex"), """
                threads 2
                shared b: bool
                thread i {
                  if i == 0 { for k in 1..2500 { b := k % 2 == 0 } }
                  critical
                }
                """);
        Invocation run = Invocation.of(
                        "check", file.toString(), "-m", "safe", "--memory", "16M", "--disk-limit", "1M", "-f", "json")
                .exits(1);
        assertTrue(run.json().findValue("prefix").size() > 5000);
    }

    @Test
    void spillFilesLeaveRoomForTheLastCheckpoint(@TempDir Path directory) {
        String line = "table knuth -n 6 -m safe --method exhaustive -j 1 --memory 4M -f json --work-dir " + directory;
        Invocation.line(line + " --disk-limit 8M").exits(3).says("the disk limit was reached");
        Invocation resumed = interrupted(line.split(" ", -1)).exits(3);
        assertEquals("true", resumed.json().findValue("resumed").asText());
    }

    private static Invocation interrupted(String... args) {
        Interruption interruption = new Interruption();
        interruption.request();
        return Invocation.on("", Map.of(), false, interruption, args);
    }
}
