package justly.internal.supports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Settings;
import justly.api.StopCause;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Supports as a method of a checker. */
class SupportProverTest {
    private static final Settings SETTINGS = Settings.defaults().withWorkers(2);

    @TempDir
    Path directory;

    @Test
    void autoDecidesARowWhoseSpaceIsOutOfReach() {
        List<Result> row = check(SETTINGS, Question.about(Programs.named("knuth", 12)));
        assertEquals("MSSMMM", letters(row));
        assertEquals(List.of("pairs", "supports", "supports"), methods(row.get(1)));
        assertEquals(List.of("pairs", "supports", "supports"), methods(row.get(2)));
    }

    @Test
    void autoNeedsNoProofOfExclusionForLiveness() {
        Question question = Question.about(Programs.named("knuth", 12))
                .withModels(List.of(MemoryModel.ATOMIC_T))
                .withProperties(List.of(Property.STARVATION_FREEDOM));
        assertEquals(List.of("supports"), methods(check(SETTINGS, question).get(0)));
    }

    /** From three threads its space on atomic registers seems a hundred times smaller than it is. */
    @Test
    void autoDoesNotTrustALowEstimateOfTheWhole() {
        List<Result> row = check(SETTINGS, Question.about(Programs.named("lamport-1bit", 8)));
        assertEquals("DDDDMM", letters(row));
        assertEquals(List.of("pairs", "supports", "VIOLATED"), methods(row.get(3)));
    }

    @Test
    void viewsAndSupportsDecideATournament() {
        Question question =
                Question.about(Programs.named("peterson-tournament", 12)).withModels(List.of(MemoryModel.ATOMIC_T));
        assertEquals(
                List.of("pairs", "supports", "supports"),
                methods(check(SETTINGS, question).get(0)));
    }

    @Test
    void aSmallCheckNeverSolves() {
        try (Justly justly = Justly.open(SETTINGS)) {
            assertEquals("MSSMMM", letters(justly.check(Question.about(Programs.named("knuth", 3)))));
            assertFalse(justly.statistics().phases().containsKey("solving"));
            justly.check(supports("knuth", 3));
            assertTrue(justly.statistics().phases().containsKey("solving"));
        }
    }

    @Test
    void aloneItLeavesAViolationUnknown() {
        List<Result> row =
                check(SETTINGS, supports("dijkstra", 3).withModels(List.of(MemoryModel.ATOMIC_T, MemoryModel.TSO)));
        assertEquals(List.of("pairs", "supports", "UNKNOWN"), methods(row.get(0)));
        assertEquals(
                "supports could not prove it, which shows nothing; try --method auto",
                row.get(0).stopped());
        assertEquals(StopCause.METHOD, row.get(0).stopCause());
        assertEquals(List.of("UNKNOWN", "UNKNOWN", "UNKNOWN"), methods(row.get(1)));
        assertEquals(StopCause.METHOD, row.get(1).stopCause());
    }

    /** Its threads stop at the fault, so there is no support, and that must not pass for liveness. */
    @Test
    void provesNothingBesideAFault() {
        Program faulty =
                Programs.parse("threads 2\nshared x: bool\nthread i {\n  assert i == 0\n  x := true\n  critical\n}\n");
        Question question = Question.about(faulty)
                .withModels(List.of(MemoryModel.ATOMIC_T))
                .withProperties(List.of(Property.DEADLOCK_FREEDOM))
                .withMethod(Method.SUPPORTS);
        assertEquals(List.of("UNKNOWN"), methods(check(SETTINGS, question).get(0)));
    }

    @Test
    void aStoredResultKeepsTheMethodOfEachProperty() {
        Settings stored = SETTINGS.withWorkDirectory(directory);
        Result computed = check(stored, supports("knuth", 3)).get(0);
        Result recalled = check(stored, supports("knuth", 3)).get(0);
        assertTrue(recalled.effort().cached());
        assertEquals(List.of("pairs", "supports", "supports"), methods(recalled));
        assertEquals(computed.coverage(), recalled.coverage());
    }

    @Test
    void keepsToTheMemoryBudget() {
        try (Justly justly = Justly.open(SETTINGS.withMemory(2 << 20))) {
            Result result = justly.check(supports("eisenberg-mcguire", 16)).get(0);
            assertEquals(List.of("pairs", "UNKNOWN", "UNKNOWN"), methods(result));
            assertEquals(StopCause.LIMIT, result.stopCause());
        }
    }

    private static Question supports(String name, int threads) {
        return Question.about(Programs.named(name, threads))
                .withModels(List.of(MemoryModel.ATOMIC_T))
                .withMethod(Method.SUPPORTS);
    }

    private static List<Result> check(Settings settings, Question question) {
        try (Justly justly = Justly.open(settings)) {
            return justly.check(question);
        }
    }

    private static String letters(List<Result> row) {
        return row.stream()
                .map(result -> String.valueOf(result.verdict().orElseThrow().letter()))
                .collect(Collectors.joining());
    }

    private static List<String> methods(Result result) {
        return result.properties().keySet().stream()
                .map(property ->
                        result.method(property).orElse(result.status(property).name()))
                .toList();
    }
}
