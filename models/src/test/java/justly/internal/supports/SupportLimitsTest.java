package justly.internal.supports;

import static justly.api.RegisterKind.ATOMIC;
import static justly.api.RegisterKind.REGULAR;
import static justly.api.RegisterKind.SAFE;
import static justly.internal.automaton.ConcurrencyRelation.S;
import static justly.internal.automaton.ConcurrencyRelation.T;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import justly.api.MemoryModel;
import justly.engine.search.Stopped;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A proof keeps to its limits, and goes on where it was. */
class SupportLimitsTest {
    private static final Program KNUTH = Programs.named("knuth", 8);

    @Test
    void theSafePointIsReachedInEveryPhaseOnTheCallingThread() {
        Thread caller = Thread.currentThread();
        Set<String> classes = new TreeSet<>();
        Limits limits = new Limits() {
            @Override
            public void safePoint() {
                assertEquals(caller, Thread.currentThread());
                StackWalker.getInstance().forEach(frame -> classes.add(frame.getClassName()));
            }

            @Override
            public boolean reserve(long bytes) {
                return true;
            }

            @Override
            public void release(long bytes) {}
        };
        assertTrue(FullEffort.provesStarvationFreedom(
                SupportProof.open(Programs.named("lamport-1bit-dftosf", 4), SAFE, limits, null), T));
        for (String phase : List.of("ProgramGraphs", "PlacePairs", "SupportSearch", "sat4j")) {
            assertTrue(classes.stream().anyMatch(name -> name.contains(phase)), phase);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "knuth, 8, REGULAR, S",
        "knuth, 4, SAFE, M",
        "dijkstra, 6, REGULAR, D",
        "lamport-1bit, 6, ATOMIC_S, D",
        "lamport-1bit-dftosf, 5, SAFE, S"
    })
    void anInterruptedQuestionGoesOn(String name, int threads, MemoryModel model, char letter) {
        CountingLimits limits = new CountingLimits(Long.MAX_VALUE, 2);
        try (SupportProof proof = SupportProof.open(Programs.named(name, threads), model.kind(), limits, null)) {
            assertThrows(Stopped.class, () -> FullEffort.provesDeadlockFreedom(proof, ConcurrencyRelation.of(model)));
            char proved = '?';
            while (proved == '?' && limits.safePoints < 1_000_000) {
                try {
                    proved = SupportComparison.proved(proof, ConcurrencyRelation.of(model));
                } catch (Stopped interrupted) {
                    // The next turn asks again.
                }
            }
            assertEquals(letter, proved);
        }
        assertEquals(0, limits.reserved);
    }

    @Test
    void effortIsBoundedAndTheSameEachTime() {
        List<Long> spent = effortInSlices();
        assertTrue(spent.size() > 3, spent::toString);
        assertEquals(spent, effortInSlices());
    }

    @Test
    void aRefusedReservationDeclinesAndGivesAllBack() {
        CountingLimits ample = CountingLimits.none();
        assertTrue(FullEffort.provesStarvationFreedom(SupportProof.open(KNUTH, REGULAR, ample, null), T));
        for (long budget = 0; budget < ample.peak; budget += ample.peak / 6) {
            CountingLimits tight = new CountingLimits(budget, Long.MAX_VALUE);
            assertFalse(FullEffort.provesStarvationFreedom(SupportProof.open(KNUTH, REGULAR, tight, null), T));
            assertEquals(0, tight.reserved);
        }
    }

    @Test
    void anAnswerServesTheRelationsForWhichItHolds() {
        CountingLimits limits = CountingLimits.none();
        SupportProof proof = SupportProof.open(Programs.named("peterson"), ATOMIC, limits, null);
        assertTrue(FullEffort.provesStarvationFreedom(proof, S));
        assertFalse(FullEffort.provesDeadlockFreedom(proof, ConcurrencyRelation.I));
        long before = limits.safePoints;
        assertTrue(FullEffort.provesDeadlockFreedom(proof, T));
        assertFalse(FullEffort.provesStarvationFreedom(proof, ConcurrencyRelation.A));
        assertEquals(before, limits.safePoints);
    }

    @Test
    void codeForStoreBuffersIsDeclined() {
        Program plain = Programs.parse("threads 2\nthread i { fence; critical }");
        Program fenced = new Program(
                plain.source(),
                plain.title(),
                plain.constants(),
                plain.registers(),
                plain.fencedCode(),
                plain.fencedCode(),
                plain.outline());
        assertTrue(FullEffort.provesDeadlockFreedom(SupportProof.open(plain, ATOMIC, CountingLimits.none(), null), T));
        assertFalse(
                FullEffort.provesDeadlockFreedom(SupportProof.open(fenced, ATOMIC, CountingLimits.none(), null), T));
    }

    @Test
    void ownRegistersWithTooManyCombinationsAreLeftOutOfTheNodes() {
        String text = """
                threads 2
                shared bit[N][20]: bool
                thread i {
                  var k = choose j in 0..19
                  bit[i][k] := true
                  await %sbit[i][k]
                  critical
                }
                """;
        assertTrue(FullEffort.provesStarvationFreedom(
                SupportProof.open(Programs.parse(text.formatted("")), SAFE, CountingLimits.none(), null), T));
        assertFalse(FullEffort.provesDeadlockFreedom(
                SupportProof.open(Programs.parse(text.formatted("!")), SAFE, CountingLimits.none(), null), T));
    }

    private static List<Long> effortInSlices() {
        SupportProof proof = SupportProof.open(KNUTH, REGULAR, CountingLimits.none(), null);
        List<Long> spent = new ArrayList<>();
        while (proof.tryStarvationFreedom(T, 10_000) == ProofStatus.UNFINISHED) {
            spent.add(proof.effortSpent());
            assertTrue(proof.effortSpent() < 20_000L * spent.size(), spent::toString);
        }
        assertEquals(ProofStatus.PROVED, proof.tryStarvationFreedom(T, 0));
        return spent;
    }
}
