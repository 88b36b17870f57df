package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shares of a batch, and several processes in one work directory. */
@Timeout(180)
class ShardTest {
    private static final String SMALL = """
            jobs:
              - {algorithms: [dekker, knuth, dijkstra, ticket], threads: 2..3, models: [safe, atomic-t]}
            """;
    private static final String ENDLESS =
            "jobs: [{algorithms: [peterson, knuth], threads: [2, 9], models: [atomic-t], method: exhaustive}]";

    @TempDir
    Path directory;

    private final List<Process> started = new ArrayList<>();

    @AfterEach
    void endWhatWasStarted() throws InterruptedException {
        for (Process process : started) {
            process.destroyForcibly().waitFor();
        }
    }

    private String line(String options) {
        return "batch " + directory.resolve("jobs.yaml") + " -f json "
                + options.replace("DIR", directory.resolve("work").toString());
    }

    private Invocation batch(String options) {
        return Invocation.line(line(options).strip());
    }

    private Process start(String options) throws IOException {
        Process process = ProcessTest.start(line(options + " -j 1 -o " + directory.resolve(started.size() + ".json"))
                .split(" ", -1));
        started.add(process);
        return process;
    }

    private void jobs(String text) throws IOException {
        Files.writeString(directory.resolve("jobs.yaml"), text);
    }

    private static List<String> checks(Invocation run) {
        return run.json()
                .get("results")
                .valueStream()
                .map(result -> Stream.of("algorithm", "threads", "model", "verdict")
                        .map(field -> result.get(field).asText())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    /** The key of each line that any process has stored. */
    private List<String> stored() throws IOException {
        List<String> keys = new ArrayList<>();
        Path results = directory.resolve("work/results");
        if (Files.isDirectory(results)) {
            try (Stream<Path> logs = Files.list(results)) {
                for (Path log : logs.toList()) {
                    Files.readAllLines(log).stream()
                            .map(text -> text.split(" ", 3))
                            .filter(parts -> parts.length == 3)
                            .forEach(parts -> keys.add(parts[1]));
                }
            }
        }
        return keys;
    }

    private void awaitCheckpoint() throws Exception {
        File folder = directory.resolve("work/checkpoints").toFile();
        while (!folder.isDirectory() || folder.list((parent, name) -> name.endsWith(".checkpoint")).length == 0) {
            Thread.sleep(20);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 9})
    void sharesAreDisjointAndBalancedAndMakeTheWhole(int count) throws IOException {
        jobs(SMALL);
        List<List<String>> shares = IntStream.rangeClosed(1, count)
                .mapToObj(number ->
                        checks(batch("--shard " + number + "/" + count).exits(0)))
                .toList();
        assertEquals(
                checks(batch("")).stream().sorted().toList(),
                shares.stream().flatMap(List::stream).sorted().toList());
        for (String kind : List.of("safe", " 3 safe")) {
            List<Long> sizes = shares.stream()
                    .map(share ->
                            share.stream().filter(check -> check.contains(kind)).count())
                    .toList();
            assertTrue(Collections.max(sizes) - Collections.min(sizes) <= 1, shares::toString);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "csv", "markdown", "latex", "html"})
    void anEmptyShareIsReportedInEveryFormat(String format) throws IOException {
        jobs(SMALL);
        batch("--shard 9/9 --columns time -f " + format).exits(0).complains("Shard 9/9: 0 checks");
    }

    @ParameterizedTest
    @CsvSource({"0/3, counts from 1", "4/3, no shard 4/3", "1/0, no shard", "2, is not K/N", "/3, is not K/N"})
    void aShardThatIsNoneIsRefused(String shard, String complaint) throws IOException {
        jobs(SMALL);
        batch("--shard " + shard).exits(2).complains("--shard", complaint);
    }

    @Test
    void threeShardsOfWhichOneIsKilledComputeEachCheckOnce() throws Exception {
        jobs(
                SMALL
                        + "  - {algorithms: [knuth, dijkstra, de-bruijn], threads: 4, models: [regular], method: exhaustive}\n");
        String options = "--work-dir DIR --checkpoint-every 20ms --shard ";
        Process victim = start(options + "1/3");
        awaitCheckpoint();
        List<Process> others = List.of(start(options + "2/3"), start(options + "3/3"));
        assertTrue(victim.isAlive());
        victim.destroyForcibly().waitFor();
        assertEquals(0, start(options + "1/3").waitFor());
        for (Process other : others) {
            assertEquals(0, other.waitFor());
        }
        Invocation whole = batch("--work-dir DIR").exits(0).complains("10 checks, 10 cached");
        assertEquals(checks(batch("")), checks(whole));
        assertEquals(checks(whole).size(), stored().size());
    }

    @Test
    void twoRunsOfOneBatchComputeEachCheckOnce() throws Exception {
        jobs(SMALL);
        for (Process run : List.of(start("--work-dir DIR"), start("--work-dir DIR"))) {
            assertEquals(0, run.waitFor());
        }
        assertEquals(14, stored().size());
        assertEquals(14, Set.copyOf(stored()).size());
    }

    @Test
    void resultsAreReadBesideAWriterWhoseCheckIsTakenOverOnlyWhenItDies() throws Exception {
        jobs(ENDLESS);
        Process writer = start("--work-dir DIR --checkpoint-every 500ms");
        while (stored().size() < 2) {
            Thread.sleep(20);
        }
        awaitCheckpoint();
        assertEquals(
                "S S ?",
                batch("--work-dir DIR --stored-only")
                        .exits(3)
                        .complains("no result is stored yet")
                        .each("verdict"));
        Invocation waiting =
                batch("--work-dir DIR --time-limit 1s").exits(3).complains("another process had this check");
        assertEquals("true true false", waiting.each("cached"));
        jobs(ENDLESS.replace("}", ", time-limit: 300ms}"));
        batch("--work-dir DIR").exits(3).complains("another process had this check");
        jobs(ENDLESS);
        assertTrue(writer.isAlive());
        writer.destroyForcibly().waitFor();
        assertTrue(
                batch("--work-dir DIR --time-limit 1s").exits(3).each("resumed").endsWith("true"));
    }

    @Test
    void aLookNeedsADirectoryAndMakesNone() throws IOException {
        jobs(SMALL);
        batch("--stored-only").exits(2).complains("with --work-dir");
        batch("--stored-only --work-dir DIR").exits(2).complains("there is no work directory");
        assertFalse(Files.exists(directory.resolve("work")));
    }
}
