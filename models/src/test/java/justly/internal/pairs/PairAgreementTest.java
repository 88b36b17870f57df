package justly.internal.pairs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import justly.api.Coverage;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Semantics;
import justly.api.Settings;
import justly.api.Status;
import justly.internal.automaton.Program;
import justly.internal.checker.Parts;
import justly.internal.naive.NaiveChecker;
import justly.internal.naive.NaiveGraph;
import justly.internal.naive.Programs;
import justly.internal.naive.RandomPrograms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pairs never prove what the naive checker refutes. For a long run set {@code justly.programs} and {@code justly.seed}. */
class PairAgreementTest {
    private static final long FIRST_SEED = Long.getLong("justly.seed", 0);
    private static final int PROGRAMS = Integer.getInteger("justly.programs", 80);
    private static final int MOST_STATES = Integer.getInteger("justly.states", 8_000);

    @ParameterizedTest(name = "{0} threads")
    @ValueSource(ints = {3, 4})
    void onThreadsWithScriptsOfTheirOwn(int threads) {
        assertSound(seed -> ScriptedThreads.text(seed, threads), PROGRAMS / 5);
    }

    @Test
    void onMutantsOfLocks() {
        assertSound(
                seed -> {
                    String text = "";
                    for (long tried = seed << Short.SIZE; !text.startsWith("threads 3"); tried++) {
                        text = RandomPrograms.text(tried, RandomPrograms.Dialect.WHOLE);
                    }
                    return text;
                },
                PROGRAMS / 80);
    }

    private static void assertSound(LongFunction<String> texts, int leastConfirmed) {
        int confirmed = 0;
        try (Justly justly = Justly.open(Settings.defaults().withWorkers(2))) {
            for (long seed = FIRST_SEED; seed < FIRST_SEED + PROGRAMS; seed++) {
                Question question = Question.about(Programs.parse(texts.apply(seed)))
                        .withModels(List.of(MemoryModel.SAFE, MemoryModel.REGULAR, MemoryModel.ATOMIC_T))
                        .withProperties(List.of(Property.MUTUAL_EXCLUSION))
                        .withSemantics(seed % 4 == 0 ? Semantics.FULL : Semantics.REDUCED)
                        .withMethod(Method.PAIRS);
                for (Result result : justly.check(question)) {
                    confirmed += isConfirmedProof(result) ? 1 : 0;
                }
            }
        }
        if (Integer.getInteger("justly.programs") != null) {
            System.out.println("confirmed " + confirmed + " proofs of " + PROGRAMS + " programs");
        }
        assertTrue(confirmed >= leastConfirmed, "only " + confirmed + " proofs were compared");
    }

    private static boolean isConfirmedProof(Result result) {
        Program program = Program.of(result.algorithm());
        String where = result.model().id() + ":\n" + program.source().text();
        if (result.status(Property.MUTUAL_EXCLUSION) != Status.HOLDS) {
            assertEquals(Status.UNKNOWN, result.status(Property.MUTUAL_EXCLUSION), where);
            return false;
        }
        Optional<NaiveChecker> checker = NaiveGraph.explore(
                        program,
                        Parts.STANDARD.memories().unbounded(result.model()),
                        (state, step) -> true,
                        MOST_STATES)
                .map(NaiveChecker::new);
        checker.ifPresent(naive -> {
            assertTrue(naive.holds(Property.MUTUAL_EXCLUSION, result.model()), where);
            assertFalse(naive.hasFault(), where);
            Coverage exact = naive.coverage();
            assertTrue(result.coverage().assumed().containsAll(exact.assumed()), where);
            assertTrue(!result.coverage().nobodyEnters() || exact.assumed().isEmpty() || exact.nobodyEnters(), where);
        });
        return checker.isPresent();
    }
}
