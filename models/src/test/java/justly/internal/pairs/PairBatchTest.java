package justly.internal.pairs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.engine.Engine;
import justly.engine.Task;
import justly.internal.automaton.Program;
import justly.internal.automaton.Subsets;
import justly.internal.naive.Programs;
import justly.internal.proof.CheckTarget;
import justly.internal.registers.RegisterMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each group gets an answer of its own, wherever it stands in its batch. No two threads are alike, so the pairs fill
 * several batches. With one worker, each answer is in the journal before the next search starts.
 */
class PairBatchTest {
    private static final int THREADS = 6;

    @ParameterizedTest(name = "{0}")
    @MethodSource("pairs")
    void findsTheOnlyPairThatCollides(List<Integer> pair) {
        PairResults results = prove("", "if i != %d && i != %d { await never }".formatted(pair.get(0), pair.get(1)));

        assertEquals(InconclusivePairs.COLLISION, results.gap());
        assertEquals(pairs().toList().indexOf(pair) + 1, results.searched());
    }

    @ParameterizedTest(name = "thread {0}")
    @ValueSource(ints = {2, 5})
    void findsTheOnlyThreadThatMeetsAFault(int thread) {
        assertEquals(
                InconclusivePairs.FAULT,
                prove("", "if i == %d { assert never }; await never".formatted(thread))
                        .gap());
    }

    @Test
    void findsAFaultOfTheLastServer() {
        String servers = "server sound { await never }\nserver faulty { assert never }";

        assertEquals(InconclusivePairs.FAULT, prove(servers, "await never").gap());
    }

    /** Only thread 0 enters, and so only in the early pairs. Each {@code assume} fails in some pairs only. */
    @Test
    void keepsWhatAnyPairHasFound() {
        PairResults results = prove("", """
            if i == 1 { assume never }
            if i == 5 { assume never }
            if i > 0 { await never }
            """);

        assertTrue(results.isProof());
        assertEquals(pairs().count(), results.searched());
        assertEquals(2, results.cutoffs().cardinality());
        assertTrue(results.enters());
    }

    static Stream<List<Integer>> pairs() {
        return Subsets.of(IntStream.range(0, THREADS).boxed().toList(), 2);
    }

    private static PairResults prove(String servers, String entry) {
        Program program = Programs.parse("""
            threads %d
            shared id[N]: 0..N-1
            shared never: bool
            %s
            thread i {
              id[i] := i
              %s
              critical
            }
            """.formatted(THREADS, servers, entry));
        try (Engine engine = Engine.open(1)) {
            return engine.call(() -> {
                try (Task task = engine.start(String::new, null)) {
                    return PairProof.attempt(
                            new CheckTarget(
                                    task, program, new RegisterMemory(RegisterKind.ATOMIC), Semantics.REDUCED, false),
                            PairGoal.EXCLUSION);
                }
            });
        }
    }
}
