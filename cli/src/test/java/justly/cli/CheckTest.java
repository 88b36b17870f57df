package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import justly.cli.terminal.Interruption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
    @Test
    void exitsWithZeroOnlyIfAllThatWasAskedHolds() {
        Invocation.line("check peterson -m atomic-t").exits(0).says("verdict S");
        Invocation.line("check PETERSON -m atomic -p mutual-exclusion").exits(0);
        Invocation.line("check peterson").exits(1).says("verdict X X S S M M");
    }

    @Test
    void jsonKeepsItsContract() {
        Invocation run = Invocation.line("check dekker -f json").exits(1);
        assertEquals("", run.err());
        assertEquals(1, run.json().get("schema").intValue());
        assertEquals("safe regular atomic-t atomic-s atomic-i atomic-a", run.each("model"));
        assertEquals("M M S D M M", run.each("verdict"));
        JsonNode safe = run.json().at("/results/0");
        assertEquals("dekker", safe.get("algorithm").textValue());
        assertEquals(2, safe.get("threads").intValue());
        assertEquals(
                "{\"status\":\"holds\",\"method\":\"exhaustive\"}",
                safe.at("/properties/mutual-exclusion").toString());
        assertTrue(safe.get("states").longValue() > 0 && safe.get("transitions").longValue() > 0);
        assertTrue(safe.get("seconds").isNumber()
                && safe.get("resumed").isBoolean()
                && safe.get("cached").isBoolean());
        JsonNode deadlock = safe.at("/properties/deadlock-freedom");
        assertTrue(deadlock.get("thread").isInt());
        assertFalse(deadlock.at("/trace/loop").isEmpty());
        for (JsonNode step : deadlock.at("/trace/prefix")) {
            boolean hasValue = Set.of("sw", "fr").contains(step.get("action").textValue());
            assertEquals(hasValue, step.has("value"), step::toString);
            assertEquals(
                    hasValue && step.get("register").textValue().startsWith("flag"),
                    step.path("value").isBoolean());
        }
    }

    @Test
    void modelsComeInTheOrderAskedAndOnce() {
        assertEquals(
                "atomic-a-spin atomic-s safe atomic-t atomic-i atomic-a",
                Invocation.line("check peterson -m atomic-a-spin,Atomic-S -m safe,atomic -f json")
                        .each("model"));
    }

    @Test
    void theLetterNeedsTheThreeDefaultProperties() {
        JsonNode result = Invocation.line("check knuth -m atomic-t -p bounded-bypass -f json")
                .exits(0)
                .json()
                .at("/results/0");
        assertFalse(result.has("verdict"));
        assertEquals(3, result.at("/properties/bounded-bypass/bound").intValue());
    }

    @Test
    void aFaultIsReportedWithItsLine() {
        JsonNode result = Invocation.withInput(Samples.OVERFLOW, "check", "-", "-m", "safe", "-f", "json")
                .exits(1)
                .json()
                .at("/results/0");
        assertEquals("F", result.get("verdict").textValue());
        assertEquals(8, result.at("/fault/line").intValue());
        assertEquals("swap", result.at("/fault/trace/prefix/1/operation").textValue());
        assertEquals("skipped", result.at("/properties/deadlock-freedom/status").textValue());
    }

    @Test
    void resultsAreNamedAfterTheFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("my lock.mutex"), Samples.NO_LOCK);
        assertEquals(
                "my lock",
                Invocation.of("check", file.toString(), "-m", "safe", "-f", "json")
                        .each("algorithm"));
    }

    @Test
    void colourNeedsAScreenAndNoObjection() {
        String[] args = {"check", "peterson", "-m", "safe"};
        assertTrue(Invocation.on("", Map.of(), true, new Interruption(), args)
                .out()
                .contains("\033["));
        assertFalse(Invocation.on("", Map.of("NO_COLOR", "1"), true, new Interruption(), args)
                .out()
                .contains("\033["));
        assertFalse(Invocation.of(args).out().contains("\033["));
    }

    @Test
    void statisticsGoToStandardError() {
        Invocation run =
                Invocation.line("check knuth -m atomic-t -f json --stats").exits(0);
        run.complains("Phase", "bytes for each state", "load of each worker", "p99");
        assertEquals("S", run.each("verdict"));
    }

    @Test
    void anInterruptedRunClaimsNothingAndSaysHowToGoOn(@TempDir Path folder) {
        Interruption interruption = new Interruption();
        interruption.request();
        Invocation run = Invocation.on(
                "",
                Map.of(),
                false,
                interruption,
                "check",
                "knuth",
                "-n",
                "6",
                "-m",
                "atomic-t",
                "-f",
                "json",
                "--work-dir",
                folder.toString());
        run.exits(3).complains("run the same command again");
        assertEquals("?", run.each("verdict"));
        assertEquals(
                "unknown",
                run.json().at("/results/0/properties/mutual-exclusion/status").textValue());
    }

    @Test
    void aDiskLimitMustBeRaisedToResume(@TempDir Path folder) {
        Invocation.of(
                        "check",
                        "knuth",
                        "-n",
                        "5",
                        "--memory",
                        "16K",
                        "--disk-limit",
                        "1K",
                        "--work-dir",
                        folder.toString())
                .exits(3)
                .complains("raise that first");
    }

    @Test
    void aTimeLimitIsInconclusive() {
        Invocation.line("check knuth -n 7 -m atomic-t --time-limit 1ms")
                .exits(3)
                .says("verdict ?", "time limit")
                .complains("--work-dir");
    }
}
