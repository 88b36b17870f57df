package justly.internal.supports;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import justly.internal.automaton.Program;
import justly.internal.catalogue.Catalogue;
import justly.internal.naive.Programs;
import justly.internal.naive.RandomPrograms;
import org.junit.jupiter.api.Test;

/** Supports never prove what the full search refutes. For a long run set {@code justly.programs} and {@code justly.seed}. */
class SupportAgreementTest {
    private static final long FIRST_SEED = Long.getLong("justly.seed", 0);
    private static final int PROGRAMS = Integer.getInteger("justly.programs", 20);
    private static final int MOST_STATES = Integer.getInteger("justly.states", 600);

    @Test
    void onMutantsOfTheLocksOfThePaper() {
        SupportComparison counts = compare("paper", seed -> CatalogueMutants.of(seed, Catalogue.paperTable()));
        assertExact(70, counts);
    }

    @Test
    void onMutantsOfTheWholeCatalogue() {
        assertExact(50, compare("catalogue", seed -> CatalogueMutants.of(seed, Catalogue.names())));
    }

    @Test
    void onLocksWithExtraReadsAndWrites() {
        assertExact(50, compare("extras", seed -> Programs.parse(RandomPrograms.text(seed))));
    }

    @Test
    void onLocksWithEveryFormOfTheLanguage() {
        SupportComparison counts =
                compare("forms", seed -> Programs.parse(RandomPrograms.text(seed, RandomPrograms.Dialect.WHOLE)));
        assertExact(40, counts);
        List<String> all = Arrays.asList("Choice Atomic Wait Sleep Resume Wake Update Cutoff".split(" ", -1));
        assertTrue(counts.instructions.containsAll(all), counts.instructions::toString);
    }

    @Test
    void onThreadsThatWaitForValues() {
        assertExact(70, compare("waiters", seed -> Programs.parse(RandomWaiters.text(seed))));
    }

    private static void assertExact(int percent, SupportComparison counts) {
        assertTrue(counts.live > 0 && 100 * counts.exact >= percent * counts.live, counts::toString);
    }

    private static SupportComparison compare(String name, LongFunction<Program> programs) {
        try (SupportComparison comparison = new SupportComparison()) {
            for (long seed = FIRST_SEED; seed < FIRST_SEED + PROGRAMS; seed++) {
                comparison.compare(programs.apply(seed), MOST_STATES);
            }
            if (Integer.getInteger("justly.programs") != null) {
                System.out.println(name + ": " + comparison);
            }
            return comparison;
        }
    }
}
