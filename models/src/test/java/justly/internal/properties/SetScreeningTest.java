package justly.internal.properties;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Settings;
import justly.api.Status;
import justly.api.Step;
import justly.internal.checker.Checkers;
import justly.internal.checker.Parts;
import justly.internal.naive.Programs;
import justly.internal.probes.ProbeProver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only the probes run here, so a set that is wrongly passed over leaves its violation unfound. */
class SetScreeningTest {
    private static final String LOCK = """
        threads 5
        shared atomic held: bool
        shared want[N]: bool
        thread i {
          want[i] := true
          var odd = i == %d && want[%d] && want[%d]
          if odd { %s } else { await !swap(held, true) }
          critical
          want[i] := false
          held := false
        }
        """;

    @ParameterizedTest
    @CsvSource({
        "0, 1, 2, await want[i] == false, DEADLOCK_FREEDOM",
        "1, 3, 4, await want[i] == false, DEADLOCK_FREEDOM",
        "4, 2, 3, await want[i] == false, DEADLOCK_FREEDOM",
        "1, 3, 4, held := true, MUTUAL_EXCLUSION",
        "4, 2, 3, held := true, MUTUAL_EXCLUSION"
    })
    void findsWhatOnlyOneTripleShowsWithAnyWorkers(int odd, int one, int other, String mistake, Property violated) {
        Question question = Question.about(Programs.parse(LOCK.formatted(odd, one, other, mistake)))
                .withModels(List.of(MemoryModel.ATOMIC_T))
                .withTraces(true);
        Outcome alone = probe(question, 1).properties().get(violated);
        assertEquals(Status.VIOLATED, alone.status());
        assertEquals(
                Set.of(odd, one, other),
                alone.trace().steps().stream().map(Step::thread).collect(Collectors.toSet()));
        assertEquals(alone, probe(question, 6).properties().get(violated));
    }

    private static Result probe(Question question, int workers) {
        Parts probes = new Parts(Parts.STANDARD.memories(), (method, known) -> List.of(ProbeProver.ofEverySet(known)));
        try (Justly justly = Checkers.open(Settings.defaults().withWorkers(workers), probes)) {
            return justly.check(question).get(0);
        }
    }
}
