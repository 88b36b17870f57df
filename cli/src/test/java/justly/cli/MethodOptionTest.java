package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MethodOptionTest {
    @TempDir
    Path directory;

    @Test
    void theTextSaysHowAResultHolds() {
        Invocation.line("check peterson -m atomic-t").exits(0).says("Method: exhaustive.");
        Invocation.line("check knuth -n 12 -m safe -p mutual-exclusion")
                .exits(0)
                .says("Method: pairs.");
        Invocation.line("table knuth -n 12 -m safe").says("Method for knuth", ": pairs.");
        Invocation.withInput("jobs: [{algorithms: knuth, models: regular, method: supports}]", "batch", "-")
                .exits(0)
                .says("Method for knuth", "starvation freedom by supports.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        check peterson -m safe    | can collide
        table peterson -m atomic  | pairs prove only mutual exclusion
        weakest peterson          | pairs prove only mutual exclusion
        fences peterson -p mutual-exclusion | pairs say nothing of tso
        """)
    void whatPairsCannotProveIsInconclusiveAndNotWorthResuming(String command, String reason) {
        Invocation run = Invocation.line(command + " --method pairs").exits(3).says(reason);
        assertFalse(run.err().contains("resume"), run.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        mcs -m safe,regular       | Pairs give no proof       | safe and regular
        knuth -m tso              | Pairs give no proof       | tso
        knuth -m safe -p fcfs     | The method gives no proof | safe
        """)
    void aFailedProofCountsNoStates(String arguments, String news, String models) {
        String command = "check " + arguments + " --method pairs";
        Invocation text = Invocation.line(command)
                .exits(3)
                .says(news + " under " + models + ". That does not show a violation.", "--method auto");
        assertFalse(text.out().contains("visited"), text.out());
        String html = Invocation.line(command + " -f html")
                .says(news + ".", "Not all is known, because")
                .out();
        assertFalse(html.contains(" visited.") || html.contains("The run stopped"));
    }

    @Test
    void aProofKeepsItsCountBesideAFailedOne() {
        Invocation.line("check knuth -m safe,tso -p mutual-exclusion --method pairs")
                .exits(3)
                .says(" safe. Method: pairs under safe. Pairs give no proof under tso.");
    }

    @Test
    void whatPairsProveShowsInTheCell() {
        String command = "table knuth -m safe --method pairs";
        Invocation.line(command).exits(3).says("knuth 3 ≥M");
        assertEquals("MDS", Invocation.line(command + " -f json").each("possible"));
    }

    @Test
    void supportsLeaveExclusionToPairsAndFindNoViolation() {
        Invocation.line("check knuth -m safe -p mutual-exclusion --method supports")
                .exits(0)
                .says("Method: pairs.");
        Invocation.line("check hyman -m safe --method supports").exits(3).says("verdict ?");
    }

    @Test
    void theHelpAndTheCompletionOfferSupports() {
        Invocation.line("check --help").says("supports: ");
        Invocation.line("completion").says("supports");
    }

    @Test
    void replayAcceptsMethodsAndPossibleLetters() {
        String json = Invocation.line("check dekker -m safe -f json")
                .says("\"status\": \"holds\", \"method\": \"exhaustive\"")
                .out()
                .replace("\"verdict\": \"M\"", "\"verdict\": \"?\", \"possible\": \"XFM\"")
                .replace("exhaustive", "supports");
        Invocation.withInput(json, "replay", "-").exits(0);
    }

    @Test
    void aMisspeltMethodIsBadInput() {
        Invocation.line("check peterson --method pair").exits(2).complains("--method", "Did you mean 'pairs'?");
    }

    @Test
    void aJobOverridesTheMethodOfTheCommandLine() throws IOException {
        Path jobs = Files.writeString(directory.resolve("jobs.yaml"), """
            jobs:
              - {algorithms: burns-lynch, method: pairs}
              - {algorithms: test-and-set}
              - {algorithms: knuth, method: supports}
            """);
        Invocation run = Invocation.line("batch " + jobs + " -m safe -p mutual-exclusion --method symmetry -f json")
                .exits(0);
        assertEquals("pairs symmetry pairs", run.each("method"));
    }
}
