package justly.cli.report;

import static justly.cli.report.BuiltResults.row;
import static justly.cli.report.BuiltResults.written;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import justly.api.Result;
import justly.api.Weakest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MethodTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        eee -!!     | Method: exhaustive.
        p-- ???     | Method: pairs under safe.
        p-- eee     | Method: exhaustive under regular; pairs under safe.
        ..s         | Method: supports.
        pss pss     | Mutual exclusion is proved by pairs, and deadlock freedom and starvation freedom by supports.
        ees         | Mutual exclusion and deadlock freedom are proved by exhaustive search, and starvation freedom by supports.
        p-- ps- ps? | Mutual exclusion is proved by pairs, and deadlock freedom by supports (under regular and atomic-t).
        ps- pss     | Mutual exclusion is proved by pairs, deadlock freedom by supports, and starvation freedom by supports (under regular).
        ps- e--     | Mutual exclusion is proved by pairs (under safe), mutual exclusion by exhaustive search (under regular), and deadlock freedom by supports (under safe).
        """)
    void aCheckSaysHowEachPropertyIsProved(String outcomes, String sentence) {
        String text = written(ReportFormat.TEXT, new Report.Check(row(outcomes)));
        assertTrue(text.contains("\n" + sentence + "\n"), text);
    }

    @Test
    void nothingIsSaidWhereNothingHolds() {
        assertEquals(Optional.empty(), MethodText.sentence(row("??? -!!")));
    }

    @Test
    void aTableHasANoteUnlessEveryStateWasVisitedForEveryProperty() {
        assertEquals(
                List.of(
                        "Method for lock, 2 threads: pairs.",
                        "Method for lock, 2 threads: mutual exclusion is proved by exhaustive search, and deadlock"
                                + " freedom by supports."),
                MethodText.notes(List.of(row("eee"), row("p--"), row("es-"), row("???"))));
    }

    @Test
    void aCellOfThePageSaysItToo() {
        assertTrue(written(ReportFormat.HTML, new Report.Check(row("ps?")))
                .contains("Mutual exclusion is proved by pairs, and deadlock freedom by supports."));
    }

    @Test
    void pairsAreNotBlamedForWhatSupportsMayHaveFailedToProve() {
        Result open = row("..?").get(0);
        Report report =
                new Report.Check(List.of(BuiltResults.with(open, open.coverage().withBeyondMethod(true))));
        assertTrue(written(ReportFormat.TEXT, report).contains("The method gives no proof under safe."));
    }

    @Test
    void inJsonEachPropertyThatHoldsHasItsMethod() throws IOException {
        Result result = row("ps-").get(0);
        for (Report report : List.of(
                new Report.Check(List.of(result)), new Report.Weakening(new Weakest(result, List.of(), null, null)))) {
            JsonNode json = new ObjectMapper()
                    .readTree(written(ReportFormat.JSON, report))
                    .at("/results/0");
            assertEquals("pairs", json.path("method").asText());
            assertEquals(
                    List.of("pairs", "supports", "none"),
                    json.path("properties")
                            .valueStream()
                            .map(property -> property.path("method").asText("none"))
                            .toList());
        }
    }
}
