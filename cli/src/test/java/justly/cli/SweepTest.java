package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sweeps of {@code explore}, and what JSON says of a run. */
class SweepTest {
    @TempDir
    Path directory;

    @Test
    void thereIsAResultForEachAlgorithmThreadCountAndNumberOfWorkers() {
        Invocation sweep = Invocation.line("explore knuth ticket -n 3..4 -m atomic -j 1,2 -f json")
                .exits(0);
        assertEquals("knuth knuth knuth knuth ticket ticket ticket ticket", sweep.each("algorithm"));
        assertEquals("3 3 4 4 3 3 4 4", sweep.each("threads"));
        assertEquals("1 2 1 2 1 2 1 2", sweep.each("workers"));
        assertTrue(sweep.each("states").startsWith("3768 3768 83691 83691"));
    }

    @Test
    void aBenchmarkNeverReusesWhatIsStored() {
        String line = "explore dekker -m safe -f json --work-dir " + directory;
        Invocation.line(line).exits(0);
        assertEquals("0.0", Invocation.line(line).each("seconds"));
        for (String benchmark : List.of(" --repeat 2", " -j 1,2")) {
            Invocation fresh = Invocation.line(line + benchmark).exits(0);
            assertEquals("false false", fresh.each("cached"));
            assertTrue(fresh.json()
                    .get("results")
                    .valueStream()
                    .allMatch(result -> result.get("seconds").asDouble() > 0));
        }
    }

    @Test
    void eachResultHasItsOwnMemory() {
        String[] peaks = Invocation.line("explore knuth -n 4 -m regular,atomic -j 1 -f json")
                .each("peakBytes")
                .split(" ", -1);
        assertEquals(
                Invocation.line("explore knuth -n 4 -m atomic -j 1 -f json").each("peakBytes"), peaks[1]);
    }

    @Test
    void oneTimeLimitServesTheWholeSweep() {
        Invocation sweep = Invocation.line("explore knuth -n 9 -m atomic --repeat 3 --time-limit 300ms -f csv")
                .exits(3);
        assertTrue(sweep.out().lines().toList().get(3).startsWith("knuth,9,atomic,"), sweep.out());
        assertEquals(
                3, sweep.out().lines().filter(row -> row.contains(",false,")).count());
    }

    @Test
    void htmlDrawsACurveForEachSeriesButNoStoredTime() {
        String line = "explore knuth -n 2..3 -m atomic -f html --work-dir " + directory;
        Invocation.line(line + " -j 1,2")
                .says("States by threads", "Seconds by threads", "Seconds by workers", "knuth, atomic, 2 workers");
        Invocation.line(line).says("Seconds by threads");
        assertFalse(Invocation.line(line).says("States by threads").out().contains("Seconds by"));
    }

    @Test
    void theColumnsOfCsvKeepTheirPlaces() {
        Invocation.line("explore peterson -m tso -j 1 --repeat 2 -f csv").says("complete,bounds,workers,repeat");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        check dekker -j 1,2        | only 'explore' takes a list
        explore dekker -j 1,x      | not a number of workers
        explore dekker --repeat 0  | not a number of repeats
        explore knuth dekker -n 3..4 | 2 threads
        """)
    void mistakesAreRefused(String line, String complaint) {
        Invocation.line(line).exits(2).complains(complaint);
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "table", "explore", "weakest", "fences"})
    void jsonSaysWhereItComesFrom(String command) {
        JsonNode json = Invocation.of(command, "peterson", "-f", "json", "--memory", "64 M", "-j", "1", "--stats")
                .json();
        assertEquals(
                "justly " + command + " peterson -f json --memory '64 M' -j 1 --stats",
                json.at("/run/command").asText());
        assertEquals(64 << 20, json.at("/run/budget").asLong());
        assertEquals(1, json.at("/run/workers").asInt());
        assertTrue(json.at("/run/jdk").asText().endsWith(Runtime.version().toString()));
        assertFalse(Instant.parse(json.at("/run/date").asText()).isAfter(Instant.now()));
        assertTrue(json.at("/stats/largestSpace").asLong() > 0);
        assertFalse(Invocation.of(command, "peterson", "-f", "json").json().has("stats"));
    }
}
