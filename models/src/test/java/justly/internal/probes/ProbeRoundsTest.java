package justly.internal.probes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import justly.internal.proof.SizeEstimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbeRoundsTest {
    @Test
    void listsEverySetInOrder() {
        assertIterableEquals(
                List.of(List.of(0, 1), List.of(0, 2), List.of(0, 3), List.of(1, 2), List.of(1, 3), List.of(2, 3)),
                ThreadSets.sampledIfMany(4).sample(2));
    }

    @ParameterizedTest(name = "{1} of {0} threads")
    @CsvSource({"8, 3, 56, 56", "9, 2, 10, 36", "9, 3, 10, 84", "12, 4, 5, 495", "32, 3, 10, 4960"})
    void theSampleAndTheRestAreAllTheSets(int threads, int size, int sampled, int all) {
        ThreadSets sets = ThreadSets.sampledIfMany(threads);
        List<List<Integer>> listed = new ArrayList<>();
        sets.sample(size).forEach(listed::add);
        assertEquals(sampled, listed.size());
        assertEquals(sampled, sets.sampleCount(size));
        sets.rest(size).forEach(listed::add);
        assertEquals(all, listed.size());
        assertEquals(all - sampled, sets.restCount(size));
        Set<List<Integer>> every = new HashSet<>();
        ThreadSets.all(threads).sample(size).forEach(every::add);
        assertEquals(every, Set.copyOf(listed));
    }

    @ParameterizedTest(name = "{0} threads, {1} times the states for each")
    @CsvSource({"2, 25, 1", "3, 25, 2", "4, 25, 3", "6, 25, 3", "7, 25, 4", "8, 25, 5", "14, 2, 3", "32, 1, 3"})
    void goesOnWhileTheSetsAreFarSmallerThanTheWhole(int threads, int growth, int largest) {
        assertEquals(
                largest, 1 + rounds(ThreadSets.all(threads), growing(growth)).size());
    }

    @ParameterizedTest(name = "{0} threads")
    @CsvSource({"12, 4", "16, 4", "18, 5"})
    void spendsLittleOnManySetsOfASlowlyGrowingSpace(int threads, int largest) {
        long[] states = {0, 0, 21, 81, 297, 1053, 3645, 12393};
        assertEquals(
                largest,
                1 + rounds(ThreadSets.all(threads), size -> states[size]).size());
    }

    @ParameterizedTest(name = "{0} threads, {1} times the states for each")
    @CsvSource({"10, 2, 2 3", "32, 1, 2 3", "10, 25, 2 3 2+ 4 3+ 5 4+ 6 5+ 7 6+ 7+"})
    void triesTheSetsOutsideTheSampleOnlyBeforeALargeWhole(int threads, int growth, String expected) {
        assertEquals(
                expected,
                rounds(ThreadSets.sampledIfMany(threads), growing(growth)).stream()
                        .map(round -> round.size() + (round.sample() ? "" : "+"))
                        .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest(name = "pairs of {0} states")
    @CsvSource({"100, 0", "10000, 56e6"})
    void chargesForTheSetsOfThreeOnlyIfThePairsWereLarge(long pairStates, double cost) {
        List<ProbeRounds.Round> rounds = rounds(ThreadSets.all(8), size -> pairStates * (size - 1));
        assertEquals(new ProbeRounds.Round(2, true, 0), rounds.get(0));
        assertEquals(new ProbeRounds.Round(3, true, cost), rounds.get(1));
    }

    private static IntToLongFunction growing(int growth) {
        return size -> (long) (200 * Math.pow(growth, size - 2));
    }

    private static List<ProbeRounds.Round> rounds(ThreadSets sets, IntToLongFunction states) {
        SizeEstimate sizes = new SizeEstimate(sets.threads());
        ProbeRounds probes = new ProbeRounds(sets, sizes);
        List<ProbeRounds.Round> rounds = new ArrayList<>();
        for (Optional<ProbeRounds.Round> next = probes.next(); next.isPresent(); next = probes.next()) {
            ProbeRounds.Round round = next.get();
            probes.pass(round);
            sizes.record(round.size(), states.applyAsLong(round.size()));
            rounds.add(round);
        }
        return rounds;
    }
}
