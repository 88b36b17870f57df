package justly.cli.report;

import static justly.cli.report.BuiltResults.row;
import static justly.cli.report.BuiltResults.written;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import justly.api.Coverage;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Result;
import justly.api.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PossibleLettersTest {
    /** A verdict is possible if some way to settle the unknown outcomes, or a fault not yet found, gives it. */
    @Test
    void theLettersAreExactlyThoseOfTheWaysToFinish() {
        for (String exclusion : List.of("e", "?")) {
            for (String liveness : List.of("??", "?-", "?e", "-?", "--", "e?", "e-", "ee", "!!")) {
                Set<Verdict> expected = EnumSet.noneOf(Verdict.class);
                if (exclusion.equals("?")) {
                    expected.addAll(Set.of(Verdict.NOT_EXCLUSIVE, Verdict.FAULTY));
                }
                for (String ending : List.of("--", "e-", "ee", "!!")) {
                    if (ending.matches(liveness.replace("?", "[e-]"))) {
                        expected.add(row("e" + ending).get(0).verdict().orElseThrow());
                    }
                }
                assertEquals(expected, row(exclusion + liveness).get(0).possibleVerdicts(), exclusion + liveness);
            }
        }
        assertEquals(Set.of(Verdict.NOT_EXCLUSIVE), row("-!!").get(0).possibleVerdicts());
        assertEquals(Set.of(), row("e?.").get(0).possibleVerdicts());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ??? | XFMDS | ?       | ?       | undecided | ?: inconclusive.
        ?!! | XF    | X/F     | X/F     | partial   | X/F: a fault is reachable
        ?-- | XFM   | ≤M      | $\\leq$M | partial   | ≤M (X, F or M): deadlock freedom is violated
        ??- | XFMD  | ≤D      | $\\leq$D | partial   | ≤D (X, F, M or D): starvation freedom is violated
        p?? | MDS   | ≥M      | $\\geq$M | partial   | ≥M (M, D or S): mutual exclusion holds
        p?- | MD    | M/D     | M/D     | partial   | M/D: mutual exclusion holds, starvation freedom does not
        ps? | DS    | D/S     | D/S     | partial   | D/S: mutual exclusion and deadlock freedom hold
        ?s? | XFDS  | X/F/D/S | X/F/D/S | partial   | X/F/D/S (X, F, D or S): inconclusive.
        """)
    void everyFormatShowsWhatIsKnown(
            String outcomes, String letters, String cell, String tex, String tone, String legend) throws IOException {
        List<Result> row = row(outcomes);
        for (Report report : List.of(
                new Report.Verdicts(List.of(row)),
                new Report.Check(row),
                new Report.Batch(List.of(new BatchRow(1, "", row, Map.of(), null))))) {
            has(written(ReportFormat.TEXT, report), " " + cell + "\n", "\n" + legend);
            has(written(ReportFormat.MARKDOWN, report), "| " + cell + " |\n", "- " + legend);
            has(written(ReportFormat.HTML, report), "class=\"" + tone + "\">" + cell + "<", "<li>" + legend);
            has(written(ReportFormat.CSV, report), "\nlock,2,?\n");
            String latex = written(ReportFormat.LATEX, report);
            has(latex, "& " + tex + " \\\\\n");
            assertTrue(latex.chars().allMatch(c -> c < 128), latex);
            JsonNode json = firstResult(report);
            assertEquals("?", json.path("verdict").asText());
            assertEquals(letters, json.path("possible").asText());
        }
    }

    @ParameterizedTest
    @CsvSource({"-!!", "e!!", "e--", "ee-", "pss", "p?."})
    void onlyAnUndecidedVerdictHasPossibleLettersInJson(String outcomes) throws IOException {
        assertFalse(firstResult(new Report.Verdicts(List.of(row(outcomes)))).has("possible"));
    }

    @Test
    void columnsStayAlignedAndTheLegendHasEachFormThatOccursOnce() {
        String text = written(ReportFormat.TEXT, new Report.Verdicts(List.of(row("p?? ??? p?-"), row("p?- eee p??"))));
        assertTrue(text.startsWith("""
            Algorithm  Threads  safe  regular  atomic-t
            lock             2   ≥M      ?       M/D
            lock             2  M/D      S        ≥M

            S: mutual exclusion, deadlock freedom and starvation freedom all hold.
            M/D: mutual exclusion holds, starvation freedom does not, and deadlock freedom is undecided.
            ≥M (M, D or S): mutual exclusion holds, and deadlock freedom and starvation freedom are undecided.
            ?: inconclusive.
            lock, 2 threads"""), text);
    }

    @Test
    void aBoundIsMarkedOnTheLettersThatAreLeft() {
        Result bounded =
                BuiltResults.with(row("p??").get(0), new Coverage(null, List.of(3), false, null, Method.PAIRS));
        Report report = new Report.Verdicts(List.of(List.of(bounded)));
        has(written(ReportFormat.TEXT, report), "≥M*\n");
        has(written(ReportFormat.CSV, report), "lock,2,?,safe: only within the assume in line 3");
    }

    @Test
    void aBatchShowsWhatRulesAnExpectationOut() throws IOException {
        List<BatchRow> rows = List.of(new BatchRow(
                1,
                "",
                row("p?-"),
                Map.of(MemoryModel.SAFE, List.of(new Expectation.Letter(Verdict.STARVATION_FREE))),
                null));
        has(written(ReportFormat.TEXT, new Report.Batch(rows)), "M/D (expected S)");
        has(written(ReportFormat.CSV, new Report.Batch(rows)), "lock,2,?\n");
        StringWriter xml = new StringWriter();
        JUnitReport.write("jobs", new Report.Batch(rows), xml);
        has(xml.toString(), "<failure", "the verdict is M or D: mutual exclusion holds");
    }

    private static JsonNode firstResult(Report report) throws IOException {
        return new ObjectMapper().readTree(written(ReportFormat.JSON, report)).at("/results/0");
    }

    private static void has(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "no '" + part + "' in:\n" + text);
        }
    }
}
