package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class BatchTest {
    /** A read of the regular register may see so many sets of values that the full semantics refuses it. */
    private static final String TOO_WIDE = """
            threads 2
            shared x: 0..40
            thread i { x := (x + 1) % 41 critical }
            """;

    @TempDir
    Path directory;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(directory.resolve(name).getParent());
        return Files.writeString(directory.resolve(name), text);
    }

    private Invocation batch(String jobs, String... options) throws IOException {
        return Invocation.of(Stream.concat(
                        Stream.of("batch", write("jobs.yaml", jobs).toString()), Stream.of(options))
                .toArray(String[]::new));
    }

    @Test
    void jobsExpandInTheOrderAsked() throws IOException {
        write("locks/count.mutex", Samples.OVERFLOW);
        write("locks/none.mutex", Samples.NO_LOCK);
        write("locks/.hidden.mutex", "not an algorithm");
        Invocation run = batch("""
                        jobs:
                          - algorithms: [knuth, locks/*.mutex]
                            threads: 2..3
                            constants: {LIMIT: [5, 1..2]}
                            models: atomic-t
                          - algorithms: Dekker
                            models: [atomic-s, safe]
                            expect: DM
                        """, "-f", "json").exits(0);
        assertEquals("knuth knuth count count count none dekker dekker", run.each("algorithm"));
        assertEquals("2 3 2 2 2 2 2 2", run.each("threads"));
        assertEquals("S S F F F X D M", run.each("verdict"));
        assertEquals("1 1 1 1 1 1 2 2", run.each("job"));
        assertEquals("D M", run.each("expected").strip());
        assertEquals(List.of("5", "1", "2"), run.json().findValuesAsText("LIMIT"));
        assertEquals(List.<JsonNode>of(), run.json().findValues("trace"));
    }

    @Test
    void optionsAreTheDefaultsOfTheJobs() throws IOException {
        write("count.mutex", Samples.OVERFLOW);
        Invocation run = batch("""
                        jobs:
                          - algorithms: [count.mutex, knuth]
                          - {algorithms: count.mutex, constants: {LIMIT: 4}, models: regular, properties: all}
                        """, "-n", "2", "-m", "safe", "-DLIMIT=3", "-p", "fcfs", "-f", "json")
                .exits(0);
        assertEquals("2 2 2", run.each("threads"));
        assertEquals("safe safe regular", run.each("model"));
        assertEquals("  F", run.each("verdict"));
        assertEquals(List.of("3", "4"), run.json().findValuesAsText("LIMIT"));
        batch("jobs: [algorithms: count.mutex]", "-DLIMT=3").exits(2).complains("Did you mean 'LIMIT'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "csv", "markdown", "latex", "html", "json"})
    void everyFormatTellsNamesakesAndConstantsApart(String format) throws IOException {
        write("a/lock.mutex", Samples.OVERFLOW);
        write("b/deep/lock.mutex", Samples.NO_LOCK);
        Invocation run = batch("""
                        jobs:
                          - algorithms: **/lock.mutex
                            constants: {LIMIT: 6..7}
                            models: safe
                        """, "-f", format).exits(0).says("a/lock.mutex", "b/deep/lock.mutex");
        assertTrue(run.out().matches("(?s).*LIMIT\\W+6.*LIMIT\\W+7.*"), run.out());
    }

    @Test
    void anUnexpectedVerdictFailsTheBatchAndItsTestCase() throws Exception {
        write("a&b.mutex", Samples.NO_LOCK);
        Path junit = directory.resolve("junit.xml");
        batch("""
                jobs:
                  - algorithms: [peterson, a&b.mutex]
                    models: [safe, regular, atomic-t]
                    expect: x ? S
                  - {algorithms: knuth, threads: 9, models: atomic-t, time-limit: 1ms, expect: S}
                """, "--junit", junit.toString())
                .exits(1)
                .says("X (expected S)")
                .complains("jobs.yaml:2: a&b, 2 threads, atomic-t: expected S, but the verdict is X")
                .complains("3 checks, 1 not as expected, 1 inconclusive.");
        Document xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(junit.toFile());
        XPath path = XPathFactory.newInstance().newXPath();
        assertEquals("7 1 1", path.evaluate("concat(/*/@tests, ' ', /*/@failures, ' ', /*/@errors)", xml));
        assertEquals("a&b, 2 threads, atomic-t", path.evaluate("//testcase[failure]/@name", xml));
        assertEquals("jobs.job2", path.evaluate("//testcase[error]/@classname", xml));
    }

    @Test
    void aJobThatRunsOutOfTimeEndsAlone() throws IOException {
        Invocation run = batch("""
                        jobs:
                          - {algorithms: knuth, threads: 9, method: exhaustive, time-limit: 50ms, expect: S}
                          - {algorithms: peterson, expect: S}
                        """, "-m", "atomic-t", "-j", "1", "-f", "json").exits(3);
        assertEquals("? S", run.each("verdict"));
    }

    @Test
    void aJobThatFailsEndsAlone() throws IOException {
        write("wide.mutex", TOO_WIDE);
        Invocation run = batch("""
                        jobs:
                          - {algorithms: [wide.mutex, dekker], semantics: full, models: regular}
                        """, "-j", "1", "-f", "json")
                .exits(2)
                .complains("jobs.yaml:2: wide, 2 threads: the check failed", "too large for the full semantics");
        assertEquals("? M", run.each("verdict"));
    }

    @Test
    void aRerunSaysCached() throws IOException {
        String work = directory.resolve("work").toString();
        batch("jobs: [algorithms: dekker]", "--work-dir", work).exits(0).complains("1 check.");
        batch("jobs: [algorithms: [dekker, peterson]]", "--work-dir", work)
                .exits(0)
                .says("6 of 12 results cached")
                .complains("2 checks, 1 cached.");
    }

    @Test
    void outputsOverwriteNeitherInputsNorEachOther() throws IOException {
        String jobs = "jobs: [algorithms: dekker]";
        String report = directory.resolve("report").toString();
        batch(jobs, "--junit", directory.resolve("jobs.yaml").toString())
                .exits(2)
                .complains("it is an input");
        batch(jobs, "--junit", report, "-o", report).exits(2).complains("--junit");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    @Timeout(120)
    void aKilledBatchLosesNoFinishedResult() throws Exception {
        String small = "jobs:\n  - {algorithms: [dekker, peterson, kessels]}\n";
        Path jobs = write(
                "long.yaml", small + "  - {algorithms: knuth, threads: 10, models: atomic-t, method: exhaustive}\n");
        String work = directory.resolve("work").toString();
        Process process = ProcessTest.start("batch", jobs.toString(), "--work-dir", work);
        try {
            assertTrue(process.errorReader().lines().anyMatch(line -> line.startsWith("[3 done, 1 left]")));
        } finally {
            process.destroyForcibly();
        }
        assertEquals(128 + 9, process.waitFor());
        Invocation rerun = batch(small, "--work-dir", work, "-f", "json").exits(0);
        assertEquals("true ".repeat(18).strip(), rerun.each("cached"));
        assertEquals(batch(small, "-f", "json").each("verdict"), rerun.each("verdict"));
    }
}
