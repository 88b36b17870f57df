package justly.internal.toys;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Settings;
import justly.api.StopCause;
import justly.internal.automaton.Program;
import justly.internal.checker.Checkers;
import justly.internal.checker.Parts;
import justly.internal.naive.Programs;
import justly.internal.properties.Notation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What has been proved of registers says nothing of a new memory. */
class StaleInheritanceTest {
    private static final Settings SETTINGS = Settings.defaults().withWorkers(2);
    private static final List<MemoryModel> MODELS = List.of(MemoryModel.SAFE, MemoryModel.REGULAR, StaleMemory.MODEL);

    @TempDir
    Path directory;

    @Test
    void livenessIsNotInherited() {
        List<Result> results = check(Question.about(ToyLocks.HANGS_IF_STALE));

        assertEquals("SSM", Notation.letters(results));
    }

    /** Two threads must be lost before any gets on, so no search of two or three finds the collision before pairs prove. */
    @Test
    void exclusionByPairsIsNotInherited() {
        List<Result> results = check(exclusion(ToyLocks.tryLock(12, "if fetch_add(crowd, 1) < 2 { await never }")));

        assertEquals(List.of("pairs", "pairs", "VIOLATED"), methodsOfExclusion(results));
    }

    @Test
    void pairsLeaveItUnknown() {
        List<Result> results = check(exclusion(Programs.named("burns-lynch", 3)).withMethod(Method.PAIRS));

        assertEquals(List.of("pairs", "pairs", "UNKNOWN"), methodsOfExclusion(results));
        assertEquals(StopCause.METHOD, results.get(2).stopCause());
        assertEquals(
                "pairs say nothing of stale; try --method auto", results.get(2).stopped());
    }

    /** A trace of another memory would not be read back, so only its key protects a result without any. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachMemoryFindsOnlyItsOwnStoredResults(boolean traces) {
        Settings settings = SETTINGS.withWorkDirectory(directory);
        Question question = ToyLocks.everything(ToyLocks.HANGS_IF_STALE).withTraces(traces);
        List<Result> results = Stream.of(
                        Parts.STANDARD, StaleMemory.FAIR.parts(), Parts.STANDARD, StaleMemory.FAIR.parts())
                .map(parts -> Checkers.check(settings, parts, question).get(0))
                .toList();

        assertEquals("SMSM", Notation.letters(results));
        assertEquals(
                List.of(false, false, true, true),
                results.stream().map(result -> result.effort().cached()).toList());
        assertEquals(results.get(1).properties(), results.get(3).properties());
    }

    private static Question exclusion(Program program) {
        return Question.about(program).withProperties(List.of(Property.MUTUAL_EXCLUSION));
    }

    /** The status, where it does not hold. */
    private static List<String> methodsOfExclusion(List<Result> results) {
        return results.stream()
                .map(result -> result.method(Property.MUTUAL_EXCLUSION)
                        .orElse(result.status(Property.MUTUAL_EXCLUSION).name()))
                .toList();
    }

    private static List<Result> check(Question question) {
        return Checkers.check(SETTINGS, StaleMemory.FAIR.parts(), question.withModels(MODELS));
    }
}
