package justly.cli.report;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Question;
import justly.internal.trace.Grace;
import org.junit.jupiter.api.Test;

class UnexplainedTraceTest {
    private static final String LATE = "is not explained, because the time limit was reached first";

    @Test
    void aReportWithNoTimeToExplainKeepsTheVerdictAndSaysWhy() {
        Report report;
        try (Justly justly = Justly.open()) {
            report = new Report.Check(justly.check(
                    Question.about(justly.compile(justly.find("peterson").orElseThrow()))
                            .withModels(List.of(MemoryModel.SAFE, MemoryModel.REGULAR))
                            .withTraces(true)));
        }
        for (ReportFormat format : List.of(ReportFormat.TEXT, ReportFormat.HTML)) {
            String late = BuiltResults.written(
                    format, report, new Grace(() -> "the time limit was reached", 0, Duration.ZERO));
            assertTrue(late.contains("Mutual exclusion is violated") && late.contains(LATE));

            String usual = BuiltResults.written(format, report, Grace.after(() -> "the time limit was reached"));
            assertFalse(usual.contains(LATE));
        }
    }
}
