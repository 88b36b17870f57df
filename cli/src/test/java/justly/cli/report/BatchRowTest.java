package justly.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import justly.api.Effort;
import justly.api.Fault;
import justly.api.MemoryModel;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Result;
import justly.api.Source;
import justly.api.Status;
import justly.api.Verdict;
import justly.internal.lang.Compiler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchRowTest {
    @ParameterizedTest
    @CsvSource({
        "UNKNOWN, UNKNOWN,  UNKNOWN,  false, XFMDS",
        "UNKNOWN, UNKNOWN,  VIOLATED, false, XFMD",
        "UNKNOWN, VIOLATED, VIOLATED, false, XFM",
        "UNKNOWN, SKIPPED,  SKIPPED,  true,  XF",
        "HOLDS,   UNKNOWN,  UNKNOWN,  false, MDS",
        "HOLDS,   HOLDS,    UNKNOWN,  false, DS",
        "HOLDS,   HOLDS,    VIOLATED, false, D"
    })
    void anExpectationStandsUntilItIsRuledOut(
            Status exclusion, Status deadlock, Status starvation, boolean faulty, String possible) {
        Result result = new Result(
                Compiler.compile(
                        new Source("none", "none", "threads 2 thread i { critical }"), OptionalInt.empty(), Map.of()),
                MemoryModel.SAFE,
                Map.of(
                        Property.MUTUAL_EXCLUSION, Outcome.of(exclusion),
                        Property.DEADLOCK_FREEDOM, Outcome.of(deadlock),
                        Property.STARVATION_FREEDOM, Outcome.of(starvation)),
                faulty ? new Fault(0, 1, "a fault", null) : null,
                new Effort(0, 0, 0, false, false, null),
                null);
        String standing = EnumSet.complementOf(EnumSet.of(Verdict.INCONCLUSIVE)).stream()
                .filter(verdict -> !new BatchRow(
                                1,
                                "",
                                List.of(result),
                                Map.of(MemoryModel.SAFE, List.of(new Expectation.Letter(verdict))),
                                null)
                        .differs(result))
                .map(verdict -> String.valueOf(verdict.letter()))
                .collect(Collectors.joining());
        assertEquals(possible, standing);
    }
}
