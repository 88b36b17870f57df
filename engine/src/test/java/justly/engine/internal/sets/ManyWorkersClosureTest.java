package justly.engine.internal.sets;

import static org.junit.jupiter.api.Assertions.assertEquals;

import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.run.EngineResources;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.space.StateSpace;
import org.junit.jupiter.api.Test;

/** What a closure does only for many workers loses no state. */
class ManyWorkersClosureTest {
    @Test
    void severalWavesGoOverTheLevelsAtOnce() {
        StateSpace counters = RandomSpaces.counters(4, 12);
        int[] halfway = {6, 6, 6, 6};
        assertEquals(12 * 12 * 12 * 12, reached(new Layout(counters.radices(), 0, 0), counters, halfway));
    }

    @Test
    void stripesGrowBeforeTheyAreFull() {
        StateSpace counters = RandomSpaces.counters(6, 9);
        assertEquals(531_441, reached(new Layout(counters.radices(), DigitSplit.PACKED), counters, new int[6]));
    }

    private static long reached(Layout layout, StateSpace space, int[] start) {
        try (EngineResources resources = new EngineResources(32, null, null)) {
            return resources.workers().call(() -> {
                try (StateSets sets = resources.local().open(layout, () -> {})) {
                    StateSet set = sets.of(start);
                    sets.saturate(set, new CompiledMoves(space.moves()), null);
                    return set.size();
                }
            });
        }
    }
}
