package justly.internal.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Settings;
import justly.engine.Task;
import justly.internal.exhaustive.ExhaustiveProver;
import justly.internal.naive.Programs;
import justly.internal.proof.Knowledge;
import justly.internal.proof.Prover;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Under a time limit, work that never ends keeps no other work from being done. */
class TurnsTest {
    private static final Settings ONE_WORKER = Settings.defaults().withWorkers(1);
    private static final Duration AMPLE = Duration.ofDays(1);

    private final AtomicReference<Justly> checker = new AtomicReference<>();
    private final List<Prover> searches = new ArrayList<>();

    @TempDir
    Path directory;

    @Test
    void aLaterRowIsDecidedBehindOneThatNeverEnds() {
        Question first = Question.about(Programs.named("dekker"));
        Question second = Question.about(Programs.named("peterson"));
        Parts parts = hogging(known -> known.target().program().equals(first.algorithm()), 3);
        assertEquals(List.of("??????", "XXSSMM"), letters(ONE_WORKER.withTimeLimit(AMPLE), parts, first, second));
    }

    @Test
    void theOtherModelsOfARowAreDecidedBehindOneThatNeverEnds() {
        Question question = Question.about(Programs.named("peterson"));
        Parts parts = hogging(known -> known.target().memory().id().equals("safe"), 2);
        assertEquals(List.of("?XSSMM"), letters(ONE_WORKER.withTimeLimit(AMPLE), parts, question));
        searches.clear();
        assertEquals(List.of("?XSSMM"), letters(ONE_WORKER, parts, question.withTimeLimit(AMPLE)));
    }

    /** Rows whose steps are far too costly go through many turns at once, and must not come out with endless slices. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aRowThatOutlastsItsFirstSliceIsNotStarvedByHopelessOnes(int workers) {
        Question slow = Question.about(Programs.named("peterson")).withModels(List.of(MemoryModel.ATOMIC_T));
        Question hopeless = slow.withAlgorithm(Programs.named("dekker"));
        AtomicInteger attempts = new AtomicInteger();
        Parts parts = new Parts(Parts.STANDARD.memories(), (method, known) -> {
            Prover whole = new ExhaustiveProver(known);
            boolean isSlow = known.target().program().equals(slow.algorithm());
            return List.of(
                    prover(() -> whole.cost().isEmpty() ? whole.cost() : OptionalDouble.of(isSlow ? 1 : 1e15), () -> {
                        if (isSlow && attempts.incrementAndGet() > 1) {
                            whole.run();
                            checker.get().cancel();
                            return;
                        }
                        while (true) {
                            known.target().task().safePoint();
                        }
                    }));
        });
        assertEquals(
                List.of("S", "?", "?"),
                letters(ONE_WORKER.withWorkers(workers).withTimeLimit(AMPLE), parts, slow, hopeless, hopeless));
    }

    /** Each step is ended at ever later safe points, and taken again, until it gets through. */
    @ParameterizedTest
    @CsvSource({
        "dekker, 2, AUTO, false",
        "szymanski-flag, 3, AUTO, false",
        "burns, 4, EXHAUSTIVE, true",
        "ticket, 4, SYMMETRY, true",
        "attempt-1-alternate, 2, AUTO, true"
    })
    void aStepThatIsCutShortComesToTheSame(String name, int threads, Method method, boolean checkpoints) {
        Question question = Question.about(Programs.named(name, threads))
                .withModels(threads == 2 ? MemoryModel.defaults() : List.of(MemoryModel.ATOMIC_T, MemoryModel.ATOMIC_I))
                .withProperties(List.of(Property.values()))
                .withMethod(method);
        AtomicInteger cuts = new AtomicInteger();
        Parts cutting = new Parts(
                Parts.STANDARD.memories(),
                (asked, known) -> Parts.STANDARD.provers().of(asked, known).stream()
                        .map(prover -> prover(prover::cost, () -> {
                            Task task = known.target().task();
                            for (long nanos = 0; !task.runFor(Duration.ofNanos(nanos), prover::run); ) {
                                nanos += 100_000 + nanos / 2;
                                cuts.incrementAndGet();
                            }
                        }))
                        .toList());
        Settings two = Settings.defaults().withWorkers(2);
        List<Result> plain = Checkers.check(two, Parts.STANDARD, question);
        List<Result> cut = Checkers.check(checkpoints ? two.withWorkDirectory(directory) : two, cutting, question);
        assertTrue(cuts.get() > 0);
        for (int index = 0; index < plain.size(); index++) {
            assertEquals(plain.get(index).properties(), cut.get(index).properties());
            assertEquals(plain.get(index).coverage(), cut.get(index).coverage());
            assertFalse(cut.get(index).effort().resumed());
        }
    }

    /** The chosen knowledge gets a step that goes on until so many other memories have been decided, and then cancels. */
    private Parts hogging(Predicate<Knowledge> chosen, int others) {
        return new Parts(Parts.STANDARD.memories(), (method, known) -> {
            if (chosen.test(known)) {
                return List.of(prover(() -> OptionalDouble.of(1), () -> {
                    while (true) {
                        if (searches.size() == others
                                && searches.stream()
                                        .allMatch(search -> search.cost().isEmpty())) {
                            checker.get().cancel();
                        }
                        known.target().task().safePoint();
                    }
                }));
            }
            Prover whole = new ExhaustiveProver(known);
            searches.add(whole);
            return List.of(
                    prover(() -> whole.cost().isPresent() ? OptionalDouble.of(1) : OptionalDouble.empty(), whole::run));
        });
    }

    private List<String> letters(Settings settings, Parts parts, Question... questions) {
        try (Justly justly = Checkers.open(settings, parts)) {
            checker.set(justly);
            return justly.checkAll(List.of(questions)).stream()
                    .map(row -> row.stream()
                            .map(result -> String.valueOf(
                                    result.verdict().orElseThrow().letter()))
                            .collect(Collectors.joining()))
                    .toList();
        }
    }

    private static Prover prover(Supplier<OptionalDouble> cost, Runnable step) {
        return new Prover() {
            @Override
            public OptionalDouble cost() {
                return cost.get();
            }

            @Override
            public void run() {
                step.run();
            }
        };
    }
}
