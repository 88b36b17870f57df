package justly.internal.pairs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.engine.Engine;
import justly.engine.EngineOptions;
import justly.engine.Task;
import justly.engine.query.SpaceSearch;
import justly.engine.search.Stopped;
import justly.internal.automaton.Fingerprint;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.SafetyProof;
import justly.internal.registers.RegisterMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wherever a proof by views is stopped, it must come to the same in the end. */
class ViewResumeTest {
    private static final Program PROGRAM = Programs.named("peterson-tournament", 12);

    @TempDir
    Path directory;

    @Test
    void aProofThatIsRunAgainAndAgainComesToTheSame() {
        SafetyProof whole = in("whole", task -> prove(task).orElseThrow());
        assertSameProof(whole, in("sliced", task -> {
            ViewProof proof = proofIn(task);
            AtomicReference<SafetyProof> found = new AtomicReference<>();
            Duration slice = Duration.ofNanos(10_000);
            while (!task.runFor(
                    slice, () -> found.set(proof.attempt(ViewProof.MOST_WORK).orElseThrow()))) {
                slice = slice.plus(slice.dividedBy(10));
            }
            return Objects.requireNonNull(found.get());
        }));
    }

    @Test
    void aResumedProofSearchesOnlyWhatIsLeft() {
        SafetyProof whole = in("whole", task -> prove(task).orElseThrow());
        try (Engine engine = open("cut")) {
            assertThrows(
                    Stopped.class,
                    () -> in(engine, task -> {
                        assertFalse(roundsIn(task).run(whole.size().states()));
                        engine.cancel();
                        return prove(task);
                    }));
        }
        try (Engine engine = open("cut")) {
            assertSameProof(whole, in(engine, task -> {
                assertTrue(task.resumed());
                SafetyProof proof = prove(task).orElseThrow();
                task.keepCheckpoint();
                return proof;
            }));
            assertTrue(engine.progress().visited() < whole.size().states());
        }
        try (Engine engine = open("cut")) {
            assertSameProof(whole, in(engine, task -> proofIn(task).attempt(0).orElseThrow()));
            assertEquals(0, engine.progress().visited());
        }
    }

    @Test
    void aFailureIsNotTriedAgain() {
        assertEquals(
                Optional.empty(),
                in("failed", task -> proofIn(task).attempt(100).or(() -> prove(task))));
    }

    /** A checkpoint may be written after the engine has noted its answer, and before the places are noted. */
    @Test
    void anAnswerThatIsOnlyRecalledDoesNotPassForAListOfPlaces() {
        ViewProgram program = new ViewProgram(PROGRAM, () -> {});
        ViewRegisters registers = new ViewRegisters(program, 0, 1);
        Interference none = Interference.on(program, 0, 1, registers, new SeenPlaces(PROGRAM), () -> {})
                .orElseThrow();
        PairView view = new PairView(program.places(0), program.places(1), registers, none, PairGoal.EXCLUSION);
        ViewSearch fresh =
                in("fresh", task -> ViewSearch.of(task, view, 100_000).orElseThrow());
        assertEquals(fresh, in("recalled", task -> {
            try (SpaceSearch search = task.open(view, view.name())) {
                assertFalse(search.reaches("bad 0", view::isBad));
            }
            return ViewSearch.of(task, view, 100_000).orElseThrow();
        }));
    }

    private static void assertSameProof(SafetyProof expected, SafetyProof actual) {
        assertEquals(expected.size(), actual.size());
        assertEquals(expected.coverage(), actual.coverage());
        assertArrayEquals(places(expected), places(actual));
    }

    private static long[] places(SafetyProof proof) {
        return ((SeenPlaces) Objects.requireNonNull(proof.beside())).words();
    }

    private static Optional<SafetyProof> prove(Task task) {
        return proofIn(task).attempt(ViewProof.MOST_WORK);
    }

    private static ViewProof proofIn(Task task) {
        return new ViewProof(
                new CheckTarget(task, PROGRAM, new RegisterMemory(RegisterKind.ATOMIC), Semantics.REDUCED, false),
                PairGoal.EXCLUSION);
    }

    private static ViewRounds roundsIn(Task task) {
        return new ViewRounds(
                task,
                new ViewProgram(PROGRAM, () -> {}),
                PROGRAM.processes(),
                PairGoal.EXCLUSION,
                new SeenPlaces(PROGRAM));
    }

    private Engine open(String name) {
        return Engine.open(new EngineOptions(2, null, directory.resolve(name), Duration.ofHours(1), null, null));
    }

    private <T> T in(String name, Function<Task, T> work) {
        try (Engine engine = open(name)) {
            return in(engine, work);
        }
    }

    private static <T> T in(Engine engine, Function<Task, T> work) {
        return engine.call(() -> {
            try (Task task = engine.start(() -> Fingerprint.of(PROGRAM, List.of("views")), null)) {
                return work.apply(task);
            }
        });
    }
}
