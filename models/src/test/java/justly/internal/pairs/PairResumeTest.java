package justly.internal.pairs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.engine.Engine;
import justly.engine.EngineOptions;
import justly.engine.Task;
import justly.engine.search.Stopped;
import justly.internal.automaton.Fingerprint;
import justly.internal.automaton.Program;
import justly.internal.memory.Memory;
import justly.internal.naive.Programs;
import justly.internal.proof.CheckTarget;
import justly.internal.registers.RegisterMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PairResumeTest {
    private static final Program PROGRAM = Programs.named("lamport-1bit", 10);

    private static final long NEVER = -1;

    @TempDir
    Path directory;

    @Test
    void aResumedProofSearchesOnlyWhatIsLeft() {
        PairResults whole;
        long visited;
        try (Engine engine = open("whole")) {
            whole = prove(engine, NEVER);
            visited = engine.progress().visited();
        }
        try (Engine engine = open("cut")) {
            assertThrows(Stopped.class, () -> prove(engine, whole.searched()));
        }
        try (Engine engine = open("cut")) {
            assertEquals(whole, prove(engine, NEVER));
            assertTrue(whole.isProof());
            assertTrue(engine.progress().visited() < visited / 2);
        }
    }

    private Engine open(String name) {
        return Engine.open(new EngineOptions(2, null, directory.resolve(name), Duration.ofHours(1), null, null));
    }

    /** The run is cancelled when it sets up its search of the given number, counting from 1. */
    private static PairResults prove(Engine engine, long cancelAt) {
        Memory safe = new RegisterMemory(RegisterKind.SAFE);
        AtomicLong searches = new AtomicLong();
        Memory watched = (Memory) Proxy.newProxyInstance(
                Memory.class.getClassLoader(), new Class<?>[] {Memory.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("compose") && searches.incrementAndGet() == cancelAt) {
                        engine.cancel();
                    }
                    return method.invoke(safe, arguments);
                });
        return engine.call(() -> {
            try (Task task = engine.start(() -> Fingerprint.of(PROGRAM, List.of("proof")), null)) {
                return PairProof.attempt(
                        new CheckTarget(task, PROGRAM, watched, Semantics.REDUCED, false), PairGoal.EXCLUSION);
            }
        });
    }
}
