package justly.internal.supports;

import static org.junit.jupiter.api.Assertions.assertEquals;

import justly.api.MemoryModel;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The classic locks, with more threads than a search can take. */
class SupportScaleTest {
    @ParameterizedTest
    @CsvSource({
        "burns-lynch, 8, SAFE, D",
        "de-bruijn, 8, REGULAR, S",
        "dijkstra, 8, REGULAR, D",
        "eisenberg-mcguire, 8, REGULAR, S",
        "filter, 5, ATOMIC_T, S",
        "knuth, 8, REGULAR, S",
        "lamport-1bit, 8, ATOMIC_S, D",
        "lamport-1bit-dftosf, 8, SAFE, S",
        "lamport-3bit, 4, SAFE, S",
        "lamport-3bit, 3, ATOMIC_S, S"
    })
    void proves(String name, int threads, MemoryModel model, char letter) {
        Program program = Programs.named(name, threads);
        try (SupportProof proof = SupportProof.open(program, model.kind(), CountingLimits.none(), null)) {
            assertEquals(letter, SupportComparison.proved(proof, ConcurrencyRelation.of(model)));
        }
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "justly.large", matches = "true")
    @CsvSource({
        "burns-lynch, 32, SAFE, D",
        "de-bruijn, 32, REGULAR, S",
        "dijkstra, 32, REGULAR, D",
        "eisenberg-mcguire, 32, REGULAR, S",
        "knuth, 32, REGULAR, S",
        "lamport-1bit, 32, SAFE, D",
        "lamport-1bit, 32, ATOMIC_S, D",
        "lamport-1bit-dftosf, 32, SAFE, S",
        "lamport-1bit-dftosf, 32, ATOMIC_S, S",
        "lamport-3bit, 8, SAFE, S",
        "lamport-3bit, 8, ATOMIC_S, S"
    })
    void provesAtScale(String name, int threads, MemoryModel model, char letter) {
        proves(name, threads, model, letter);
    }
}
