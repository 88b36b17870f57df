package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobFileTest {
    @TempDir
    Path directory;

    private Invocation batch(byte[] jobs) throws IOException {
        Files.writeString(directory.resolve("count.mutex"), Samples.OVERFLOW);
        Path file = Files.write(directory.resolve("jobs.yaml"), jobs);
        return Invocation.of("batch", file.toString(), "-m", "safe", "-f", "json");
    }

    private Invocation batch(String jobs) throws IOException {
        return batch(jobs.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            thread: 2                      | 3:5: error: unknown key `thread`
            algorithms: knuth              | 3:5: error: `algorithms` is given twice, here and in line 2
            threads: 4..2                  | 3:14: error: threads: the range '4..2' is empty
            threads: 3..999999             | 2:5: error: this job has no checks
            threads:                       | `threads` needs a value
            models: []                     | 3:13: error: `models` needs a value
            models: [safe, regualr]        | 3:20: error: models: unknown memory model 'regualr'. Did you mean 'regular'?
            properties: {all: yes}         | 3:17: error: `properties` takes a value or a plain list
            semantics: [full, reduced]     | 3:23: error: `semantics` takes one value
            buffer: 0                      | 3:13: error: buffer: '0' is not a number of writes
            buffer: [1, 2]                 | 3:17: error: `buffer` takes one value
            time-limit: soon               | 3:17: error: time-limit: 'soon' is not a time
            expect: NO                     | 3:13: error: `NO` has a letter that is no verdict
            expect: FF                     | 3:13: error: `expect` has 2 letters for 1 model
            constants: {LIMT: 1}           | 3:17: error: no algorithm of this job has a constant `LIMT`
            constants: [1, 2]              | 3:16: error: `constants` must have names and values
            constants: {LIMIT: [1, no]}    | count.mutex does not compile with LIMIT=no
            constants: {LIMIT: 0x80000000} | count.mutex does not compile with LIMIT=0x80000000
            constants: {LIMIT: 1..2000000} | 3:24: error: here the batch passes the limit of 20,000 checks
            models: [safe                  | 3:13: error: this is not valid YAML
            models: *nothing               | error: this is not valid YAML
            """)
    void aMistakeGetsItsPlaceAndCause(String line, String complaint) throws IOException {
        Invocation run = batch("jobs:\n  - algorithms: count.mutex\n    " + line + "\n")
                .exits(2)
                .complains(complaint);
        assertEquals(
                1, run.err().lines().filter(said -> said.contains("jobs.yaml:")).count(), run.err());
        assertEquals("", run.out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# nothing", "jobs:", "jobs: []", "- algorithms: dekker", "dekker"})
    void aFileWithoutJobsIsRefused(String text) throws IOException {
        batch(text).exits(2).complains("jobs.yaml:1:", "there is no list of jobs");
    }

    @Test
    void allIndependentMistakesAreReportedTogether() throws IOException {
        Files.writeString(directory.resolve("broken.mutex"), "threads 2\nthread i { x := 1 critical }");
        batch("""
                jobs:
                  - algoritms: [knut, gone/lock.mutex]
                  - algorithms: [gone/*.mutex, broken.mutex]
                  - {algorithms: dekker, properties: fcfs, expect: M}
                  - threads: 2
                """)
                .exits(2)
                .complains("jobs.yaml:2:5: error: unknown key", "did you mean `algorithms`?", "Did you mean 'knuth'?")
                .complains("jobs.yaml:2:23: error: there is no file")
                .complains("jobs.yaml:3:18: error: the pattern 'gone/*.mutex' matches no file")
                .complains("jobs.yaml:3:32: error:", "broken.mutex:2:12: error:")
                .complains("jobs.yaml:4:52: error: a letter needs")
                .complains("jobs.yaml:5:5: error: this job has no `algorithms`");
    }

    @Test
    void aJobHasItsOwnBufferOrElseThatOfTheCommandLine() {
        String jobs = """
                jobs:
                  - &x86 {algorithms: ticket, threads: 2, models: tso, expect: S}
                  - {<<: *x86, buffer: 1}
                """;
        assertEquals("8 1", bufferSizes(Invocation.withInput(jobs, "batch", "-", "-f", "json")));
        assertEquals("3 1", bufferSizes(Invocation.withInput(jobs, "batch", "-", "-f", "json", "--buffer", "3")));
        Invocation.withInput("jobs: [algorithms: dekker]", "batch", "-", "--buffer", "3")
                .exits(0)
                .complains("--buffer has no effect");
    }

    private static String bufferSizes(Invocation run) {
        assertFalse(run.err().contains("warning"), run.err());
        return run.exits(0)
                .json()
                .get("results")
                .valueStream()
                .map(result -> result.at("/buffer/size").asText())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [0x3, -0X1f]               | 0x3 -0X1f
            0x9..0xB                   | 9 10 11
            −1..+1                     | -1 0 1
            09..010                    | 9 10
            """)
    void aConstantIsWrittenAsInTheLanguage(String typed, String values) throws IOException {
        Files.writeString(directory.resolve("one.mutex"), "const A = 1 " + Samples.NO_LOCK);
        assertEquals(
                values,
                batch("jobs:\n- {algorithms: one.mutex, constants: {A: " + typed + "}}")
                        .exits(0)
                        .json()
                        .get("results")
                        .valueStream()
                        .map(result -> result.at("/constants/A").asText())
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void aProductOfSweepsPastTheLimitIsRefused() throws IOException {
        Files.writeString(directory.resolve("two.mutex"), "const A = 1 const B = 1 " + Samples.NO_LOCK);
        batch("jobs:\n- {algorithms: two.mutex, constants: {A: 1..9999, B: 1..9999}}")
                .exits(2)
                .complains("jobs.yaml:2:3: error: here the batch passes the limit");
    }

    @Test
    void whatYamlCannotTakeIsExplained() throws IOException {
        batch("jobs:\n\t- algorithms: dekker")
                .exits(2)
                .complains("jobs.yaml:2:1: error: YAML cannot be indented with tabs");
        batch("jobs: [algorithms: dekker]\n---\njobs: [algorithms: knuth]")
                .exits(2)
                .complains("a second document");
        batch("jobs:\n- algorithms: dek\bker").exits(2).complains("jobs.yaml:2:18: error: YAML does not allow");
        batch("jobs: " + "[".repeat(5000)).exits(2).complains("nested deeper than the limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
    void filesSavedOnWindowsWork(String encoding) throws IOException {
        Files.writeString(Files.createDirectory(directory.resolve("locks")).resolve("new.mutex"), Samples.NO_LOCK);
        String text = (encoding.equals("UTF-8") ? "\uFEFF" : "") + """
                # Café
                jobs:
                  - algorithms: locks\\new.mutex
                  - algorithms: ["locks\\new.mutex"]
                  - algorithms: ["locks\\\\new.mutex"]
                  - algorithms:\t'.\\locks\\*.mutex'
                    expect:\u00A0“X”
                """;
        Invocation run = batch(text.replace("\n", "\r\n").getBytes(Charset.forName(encoding)))
                .exits(0);
        assertEquals("new new new new", run.each("algorithm"));
    }

    @Test
    void starsAndQuestionMarksAreTextWhileAliasesStillWork() throws IOException {
        Invocation run = batch("""
                        jobs:
                          - &first
                            algorithms: [*.mutex]
                            models: &two [safe, regular]
                            expect: [?, F]
                          - <<: *first
                            algorithms: dekker
                            expect: ? M
                          - algorithms: c?unt.*
                            expect: ?
                          - {algorithms: peterson, models: *two, expect: ?X}
                        """).exits(0);
        assertEquals("F F M M F X X", run.each("verdict"));
        assertEquals(" F  M   X", run.each("expected"));
    }
}
