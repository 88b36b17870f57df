package justly.internal.pairs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.engine.Engine;
import justly.engine.EngineOptions;
import justly.engine.Task;
import justly.engine.search.Stopped;
import justly.internal.automaton.Fingerprint;
import justly.internal.automaton.Program;
import justly.internal.automaton.Subsets;
import justly.internal.naive.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PairResumeTest {
    private static final Program PROGRAM = Programs.named("lamport-1bit", 10);

    @TempDir
    Path directory;

    @Test
    void aResumedProofSearchesOnlyWhatIsLeft() {
        PairResults whole;
        long visited;
        try (Engine engine = open("whole")) {
            whole = prove(engine, List.of());
            visited = engine.progress().visited();
        }
        try (Engine engine = open("cut")) {
            assertThrows(Stopped.class, () -> prove(engine, List.of(8, 9)));
        }
        try (Engine engine = open("cut")) {
            assertEquals(whole, prove(engine, List.of()));
            assertTrue(whole.isProof());
            assertTrue(engine.progress().visited() < visited / 2);
        }
    }

    private Engine open(String name) {
        return Engine.open(new EngineOptions(2, null, directory.resolve(name), Duration.ofHours(1), null, null));
    }

    /** The run is cancelled when it comes to the given group. */
    private static PairResults prove(Engine engine, List<Integer> cancelAt) {
        List<Integer> ids = IntStream.range(0, PROGRAM.threads()).boxed().toList();
        return engine.call(() -> {
            try (Task task = engine.start(() -> Fingerprint.of(PROGRAM, List.of("proof")), null)) {
                return PairProof.attempt(
                        task,
                        PROGRAM,
                        MemorySystem.of(RegisterKind.SAFE),
                        Semantics.REDUCED,
                        size -> () -> Subsets.of(ids, size)
                                .peek(group -> {
                                    if (group.equals(cancelAt)) {
                                        engine.cancel();
                                    }
                                })
                                .iterator());
            }
        });
    }
}
