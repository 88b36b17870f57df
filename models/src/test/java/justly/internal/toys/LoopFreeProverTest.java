package justly.internal.toys;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Settings;
import justly.api.Status;
import justly.api.StopCause;
import justly.internal.automaton.Program;
import justly.internal.checker.Checkers;
import justly.internal.checker.Parts;
import justly.internal.naive.NaiveChecker;
import justly.internal.naive.NaiveGraph;
import justly.internal.naive.Programs;
import justly.internal.proof.Knowledge;
import justly.internal.proof.Prover;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A method that the main sources have never heard of is named for just what it proves. */
class LoopFreeProverTest {
    private static final Settings SETTINGS = Settings.defaults().withWorkers(2);
    private static final Parts PARTS = standardAfter(LoopFreeProver::new);

    @TempDir
    Path directory;

    @Test
    void isTheMethodOfStarvationFreedomAlone() {
        Question question = about(ToyLocks.tryLock(2, ""))
                .withProperties(List.of(
                        Property.MUTUAL_EXCLUSION,
                        Property.DEADLOCK_FREEDOM,
                        Property.STARVATION_FREEDOM,
                        Property.REACHABILITY));

        assertMethodsAlsoWhenStored(question, "exhaustive", "exhaustive", LoopFreeProver.NAME, "exhaustive");
    }

    @Test
    void isTheMethodWhenNothingElseIsAsked() {
        assertMethodsAlsoWhenStored(
                about(ToyLocks.tryLock(2, "")).withProperties(List.of(Property.STARVATION_FREEDOM)),
                LoopFreeProver.NAME);
    }

    @Test
    void standsBesidePairsWhereTheWholeIsTooLargeToSearch() {
        Question question = about(ToyLocks.tryLock(16, ""))
                .withProperties(List.of(Property.MUTUAL_EXCLUSION, Property.STARVATION_FREEDOM));

        assertMethodsAlsoWhenStored(question, "pairs", LoopFreeProver.NAME);
    }

    /** Where writes hold up a read, code without a loop can starve all the same. */
    @Test
    void provesNothingUnderALooserRelation() {
        Program lock = ToyLocks.tryLock(2, "");
        List<MemoryModel> models = List.of(MemoryModel.ATOMIC_T, MemoryModel.ATOMIC_S);
        List<Result> results = Checkers.check(SETTINGS, PARTS, about(lock).withModels(models));

        NaiveChecker naive = new NaiveChecker(NaiveGraph.of(lock, RegisterKind.ATOMIC));
        assertEquals(
                models.stream().map(naive::verdict).toList(),
                results.stream().map(result -> result.verdict().orElseThrow()).toList());
        assertEquals(Optional.of(LoopFreeProver.NAME), results.get(0).method(Property.STARVATION_FREEDOM));
        assertEquals(Status.VIOLATED, results.get(1).status(Property.STARVATION_FREEDOM));
    }

    @ParameterizedTest
    @CsvSource({"peterson, exhaustive", "test-and-set, VIOLATED", "futex-swap, VIOLATED"})
    void leavesALockThatWaitsToTheSearch(String name, String expected) {
        Question question = about(Programs.named(name, 2)).withProperties(List.of(Property.STARVATION_FREEDOM));

        assertEquals(
                List.of(expected),
                methods(Checkers.check(SETTINGS, PARTS, question).get(0)));
    }

    /** The fault takes every thread, so that with four no search of a few of them meets it. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void isNotReportedWhereAFaultIsReachable(int threads) {
        Question question = about(crowded(threads)).withProperties(List.of(Property.STARVATION_FREEDOM));
        Result result = Checkers.check(SETTINGS, PARTS, question).get(0);

        assertNotNull(result.fault());
        assertEquals(List.of("SKIPPED"), methods(result));
    }

    @Test
    void isNotReportedWhileFaultsAreNotRuledOut() {
        Result result = Checkers.check(SETTINGS, PARTS, about(crowded(4)).withMethod(Method.PAIRS))
                .get(0);

        assertEquals(List.of("UNKNOWN", "UNKNOWN", "UNKNOWN"), methods(result));
    }

    @Test
    void aProverThatNeverEndsIsStoppedByTheTimeLimit() {
        AtomicBoolean stoppedInside = new AtomicBoolean();
        Parts endless = standardAfter(known -> new Prover() {
            @Override
            public OptionalDouble cost() {
                return OptionalDouble.of(0);
            }

            @Override
            public void run() {
                try {
                    while (true) {
                        known.target().task().safePoint();
                    }
                } finally {
                    stoppedInside.set(true);
                }
            }
        });
        Result result = Checkers.check(
                        SETTINGS, endless, about(ToyLocks.tryLock(2, "")).withTimeLimit(Duration.ofMillis(100)))
                .get(0);

        assertTrue(stoppedInside.get());
        assertEquals(List.of("UNKNOWN", "UNKNOWN", "UNKNOWN"), methods(result));
        assertEquals(StopCause.LIMIT, result.stopCause());
    }

    private void assertMethodsAlsoWhenStored(Question question, String... expected) {
        Settings settings = SETTINGS.withWorkDirectory(directory);
        Result found = Checkers.check(settings, PARTS, question).get(0);
        Result stored = Checkers.check(settings, PARTS, question).get(0);

        assertEquals(List.of(expected), methods(found));
        assertTrue(stored.effort().cached());
        assertEquals(List.of(expected), methods(stored));
        assertEquals(found.coverage(), stored.coverage());
    }

    /** For each property that was asked, its method, or its status if it has none. */
    private static List<String> methods(Result result) {
        return result.properties().keySet().stream()
                .map(property ->
                        result.method(property).orElse(result.status(property).name()))
                .toList();
    }

    private static Parts standardAfter(Function<Knowledge, Prover> first) {
        return new Parts(
                Parts.STANDARD.memories(),
                (method, known) -> Stream.concat(
                                Stream.of(first.apply(known)), Parts.STANDARD.provers().of(method, known).stream())
                        .toList());
    }

    private static Question about(Program program) {
        return Question.about(program).withModels(List.of(MemoryModel.ATOMIC_T));
    }

    private static Program crowded(int threads) {
        return ToyLocks.tryLock(threads, "assert fetch_add(crowd, 1) < N - 1; fetch_sub(crowd, 1)");
    }
}
