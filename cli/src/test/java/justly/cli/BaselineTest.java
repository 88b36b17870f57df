package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
    private static final String JOBS = "jobs: [{algorithms: [lock.mutex, dekker], models: [safe, atomic-t]}]";

    @TempDir
    Path directory;

    private String peterson;

    @BeforeEach
    void saveTheLock() throws IOException {
        peterson = Invocation.of("show", "peterson").out();
        write("lock.mutex", peterson);
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text).toString();
    }

    private Invocation batch(String jobs, String... options) throws IOException {
        return Invocation.of(Stream.concat(Stream.of("batch", write("jobs.yaml", jobs)), Stream.of(options))
                .toArray(String[]::new));
    }

    private String baseline(String jobs) throws IOException {
        return write("last.json", batch(jobs, "-f", "json").out());
    }

    @Test
    void aBrokenLockIsNamedEverywhere() throws IOException {
        String last = baseline(JOBS);
        batch(JOBS, "--baseline", last).exits(0).complains("4 results unchanged.");
        write("lock.mutex", peterson.replace("turn := i", "turn := j"));
        Path junit = directory.resolve("tests.xml");
        String change = "lock, 2 threads, atomic-t: the verdict was S, and is X";
        batch(JOBS, "--baseline", last, "--junit", junit.toString(), "-f", "html")
                .exits(1)
                .complains("Changed since the baseline: " + change, "3 results unchanged, 1 changed")
                .says("<li>" + change, " since-changed\">X<");
        assertTrue(Files.readString(junit)
                .contains("<failure type=\"changed\" message=\"changed since the baseline: the verdict was S"));
        assertEquals(
                change,
                batch(JOBS, "--baseline", last, "-f", "json")
                        .json()
                        .at("/baseline/changed/0")
                        .asText());
    }

    @Test
    void aPropertyOrABoundChangesUnderTheSameLetter() throws IOException {
        String jobs = "jobs: [{algorithms: [knuth], threads: 3, models: [atomic-t], properties: [all]}]";
        String text = batch(jobs, "-f", "json").out();
        batch(jobs, "--baseline", write("bound.json", text.replace("\"bound\": 3", "\"bound\": 2")))
                .exits(1)
                .complains("bounded-bypass was 2, and is 3");
        batch(jobs, "--baseline", write("fcfs.json", text.replace("violated", "holds")))
                .exits(1)
                .complains("fcfs was satisfied, and is violated");
    }

    @Test
    void newAndGoneChecksAreListedApartAndChangeNothing() throws IOException {
        Path junit = directory.resolve("tests.xml");
        batch(JOBS.replace("dekker", "kessels"), "--baseline", baseline(JOBS), "--junit", junit.toString())
                .exits(0)
                .complains(
                        "New since the baseline: kessels, 2 threads, safe",
                        "Gone since the baseline: dekker, 2 threads, safe");
        assertTrue(Files.readString(junit).contains("skipped=\"2\""));
    }

    @Test
    void anUndecidedResultIsNeverUnchanged() throws IOException {
        String decided = "jobs: [{algorithms: [dekker], models: [atomic-t]}]";
        String open = decided.replace("}", ", method: pairs}");
        batch(open, "--baseline", baseline(decided))
                .exits(3)
                .complains("this run has not decided it", "0 results unchanged");
        batch(decided, "--baseline", baseline(open))
                .exits(0)
                .complains("the baseline had not decided it", "0 results unchanged");
        batch(open, "--baseline", baseline(open)).exits(3).complains("neither run", "0 results unchanged");
    }

    @Test
    void whatAnUndecidedResultRulesOutIsAChange() throws IOException {
        String jobs = "jobs: [{algorithms: [lock.mutex], models: [safe]}]";
        String last = baseline(jobs);
        write("lock.mutex", Invocation.of("show", "dekker").out());
        batch(jobs.replace("}", ", method: pairs}"), "--baseline", last)
                .exits(1)
                .complains("was X, and is M or D or S");
    }

    @Test
    void checksOfOneLockAreToldApartWhenTheirJobsMove() throws IOException {
        String first = "- {algorithms: [dekker], models: [safe], properties: [fcfs]}\n";
        String second = "- {algorithms: [dekker], models: [safe]}\n";
        batch("jobs:\n" + second + first, "--baseline", baseline("jobs:\n" + first + second))
                .exits(0)
                .complains("2 results unchanged.");
    }

    @Test
    void aLockIsStillComparedOnceAnotherOfItsNameHasJoined() throws IOException {
        String jobs = "jobs: [{algorithms: ['**/*.mutex'], models: [atomic-t]}]";
        String last = baseline(jobs);
        write("lock.mutex", peterson.replace("turn := i", "turn := j"));
        Files.createDirectory(directory.resolve("a"));
        write("a/lock.mutex", Invocation.of("show", "dekker").out());
        batch(jobs, "--baseline", last).exits(1).complains("was S, and is X", "1 changed, 1 new.");
    }

    @Test
    void aBaselineWithNothingInCommonGetsAWarning() throws IOException {
        batch(JOBS, "--baseline", baseline("jobs: [{algorithms: [hyman]}]"))
                .exits(0)
                .complains("nothing was compared");
    }

    @Test
    void theChecksOfOtherShardsAreNotGone() throws IOException {
        batch(JOBS, "--baseline", baseline(JOBS), "--shard", "2/2").exits(0).complains("2 results unchanged.");
    }

    /** The file is what commit 8564345 wrote for these jobs. */
    @Test
    void readsTheJsonOfTheRelease() throws Exception {
        String released = Path.of(
                        BaselineTest.class.getResource("released-batch.json").toURI())
                .toString();
        batch("""
                jobs:
                  - {algorithms: [peterson], models: [safe, atomic-t], properties: [all]}
                  - {algorithms: [bakery], threads: 2, constants: {TOP: 3}, models: [tso]}
                """, "--baseline", released)
                .exits(0)
                .complains("peterson, 2 threads, atomic-t: completion", "3 results unchanged, 2 new.");
    }

    @Test
    void aBaselineThatIsCutOffAnywhereIsRefused() throws IOException {
        String text = batch(JOBS, "-f", "json").out().strip();
        for (int length = 1; length < text.length(); length += 37) {
            batch(JOBS, "--baseline", write("cut.json", text.substring(0, length)))
                    .exits(2)
                    .complains("cut.json", "cut off");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        [1, 2]                                   | not a result of Justly
        {"name": "x"}                            | not a result of Justly
        {"schema": 2, "results": []}             | has schema 2
        {"schema": 1, "results": [{"a": 1}]}     | has no "algorithm"
        algorithm,threads                        | not valid JSON
        """)
    void aBaselineThatIsNotOursIsRefused(String text, String complaint) throws IOException {
        assertEquals(
                "",
                batch(JOBS, "--baseline", write("other.json", text))
                        .exits(2)
                        .complains(complaint)
                        .out());
    }

    @Test
    void aBaselineIsNeverOverwritten() throws IOException {
        String last = baseline(JOBS);
        batch(JOBS, "--baseline", last, "-o", last).exits(2).complains("it is an input");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {verdict: MS, fcfs: violated, bounded-bypass: [unbounded, 3]} | 0 | 1 check.
        {bounded-bypass: [violated, holds], completion: holds}        | 0 | 1 check.
        {bounded-bypass: [?, 2]}                                      | 1 | atomic-t: expected bounded-bypass: 2, but it is 3
        {reachability: violated}                                      | 1 | expected reachability: violated, but it holds
        {fcsf: holds}                                                 | 2 | did you mean `fcfs`
        {fcfs: 3}                                                     | 2 | no answer on fcfs
        {fcfs: [holds, holds, holds]}                                 | 2 | 3 words for 2 models
        """)
    void expectGuardsEachProperty(String expect, int code, String complaint) throws IOException {
        batch("jobs: [{algorithms: [knuth], models: [safe, atomic-t], properties: [all], expect: " + expect + "}]")
                .exits(code)
                .complains(complaint);
    }

    @Test
    void expectRefusesAPropertyThatWouldNotBeChecked() throws IOException {
        batch("jobs: [{algorithms: [knuth], expect: {fcfs: holds}}]").exits(2).complains("add it to `properties`");
        batch("jobs: [{algorithms: [mcs], models: [c11], properties: [all], expect: {fcfs: holds}}]")
                .exits(2)
                .complains("cannot be decided under c11");
    }
}
