package justly.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import justly.api.Effort;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Result;
import justly.api.Status;
import org.junit.jupiter.api.Test;

class StopNotesTest {
    @Test
    void aViolationWithoutItsTraceSaysThatTheLimitCameFirst() {
        try (Justly justly = Justly.open()) {
            Result result = new Result(
                    justly.compile(justly.find("dekker").orElseThrow()),
                    MemoryModel.SAFE,
                    Map.of(Property.DEADLOCK_FREEDOM, new Outcome(Status.VIOLATED, 0, null, null)),
                    null,
                    new Effort(1, 1, 1, false, false, null),
                    "the time limit was reached");
            assertEquals(
                    List.of("The run stopped before it found a trace, because the time limit was reached."),
                    StopNotes.of(List.of(List.of(result))));
        }
    }
}
