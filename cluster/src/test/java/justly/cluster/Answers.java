package justly.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Source;
import justly.api.Statistics;
import justly.api.Status;
import justly.internal.automaton.Program;
import justly.internal.facade.TraceJudge;

/** Questions for the tests, and the comparison of their answers with those of a local run. */
final class Answers {
    /** Peterson's algorithm, with an assertion that fails if the other thread has arrived meanwhile. */
    static final Source FAULTY = new Source("faulty", "faulty.mutex", """
            threads 2
            shared flag[N]: bool
            shared turn: 0..1
            thread i {
              var j = 1 - i
              flag[i] := true
              turn := i
              await !flag[j] | turn == j
              critical
              assert turn == i
              flag[i] := false
            }
            """);

    private Answers() {}

    static Question question(Justly justly, String name, int threads, MemoryModel... models) {
        Source source = name.equals(FAULTY.name()) ? FAULTY : justly.find(name).orElseThrow();
        return Question.about(justly.compile(source, OptionalInt.of(threads), Map.of()))
                .withModels(List.of(models));
    }

    static String letters(List<Result> results) {
        return results.stream()
                .map(result -> String.valueOf(result.verdict().orElseThrow().letter()))
                .collect(Collectors.joining());
    }

    /** Outcomes, traces and coverage must be equal, and so must the counts of a space that was covered. Traces must replay. */
    static void assertAsLocal(Question question, List<Result> results) {
        List<Result> expected;
        try (Justly local = Justly.open()) {
            expected = local.check(question);
        }
        assertEquals(
                expected.stream().map(Answers::facts).toList(),
                results.stream().map(Answers::facts).toList());
        Program program = Program.of(question.algorithm());
        for (Result result : results) {
            result.properties().forEach((property, outcome) -> {
                if (outcome.status() == Status.VIOLATED) {
                    assertEquals(
                            Optional.empty(),
                            TraceJudge.refute(program, result.model(), question.buffer(), property, outcome));
                }
            });
            if (result.fault() != null) {
                assertEquals(Optional.empty(), TraceJudge.refute(program, result.model(), result.fault()));
            }
        }
    }

    static List<Object> facts(Result result) {
        boolean covered = result.status(Property.MUTUAL_EXCLUSION) == Status.HOLDS;
        return List.of(
                result.model(),
                result.properties(),
                result.coverage(),
                Optional.ofNullable(result.fault()),
                covered ? List.of(result.effort().states(), result.effort().transitions()) : List.of());
    }

    /** Waits until so many closures have ended on the executors. The work must not end first. */
    static void awaitClosures(Justly justly, long count, CompletableFuture<?> work) {
        while (closures(justly) < count) {
            assertFalse(work.isDone(), () -> "the work ended too soon: " + work.join());
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }

    static long closures(Justly justly) {
        Statistics.Distribution rounds = justly.statistics().distributions().get("rounds of a closure");
        return rounds == null ? 0 : rounds.count();
    }
}
