package justly.engine.internal.sets;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Consumer;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.run.EngineResources;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.internal.store.DiskQuota;
import justly.engine.space.StateSpace;
import org.junit.jupiter.api.Test;

/** Sets with far more blocks than the budget has entries for. */
class ManyBlocksTest {
    @Test
    void theEntriesOfTwoSetsKeepToTheBudget() {
        long budget = 2 << 20;
        StateSpace counters = RandomSpaces.counters(7, 5);
        try (EngineResources resources = new EngineResources(2, budget, null)) {
            withOneLaneToABlock(resources, counters, sets -> {
                StateSet all = sets.of(counters.initialState());
                sets.saturate(all, new CompiledMoves(counters.moves()), null);
                assertEquals(78_125, all.size());
                assertEquals(78_125, sets.copy(all).size());
            });
            assertTrue(
                    resources.store().peakBytes() <= budget, resources.store().peakBytes() + " bytes");
        }
    }

    @Test
    void spilledEntriesAndVisitsLoseNoState() {
        StateSpace counters = RandomSpaces.counters(6, 4);
        CompiledMoves upward = new CompiledMoves(counters.moves().stream()
                .filter(move -> move.lead().delta() > 0)
                .toList());
        try (EngineResources resources = new EngineResources(3, 1L, null)) {
            withOneLaneToABlock(resources, counters, sets -> {
                StateSet all = sets.of(counters.initialState());
                sets.saturate(all, upward, null);
                assertEquals(4096, all.size());

                StateSet entered = sets.image(all, upward);
                StateSet rest = sets.difference(all, entered);
                assertEquals(4095, entered.size());
                assertArrayEquals(new int[6], sets.least(rest));

                StateSet below = sets.of(new int[] {3, 3, 3, 3, 3, 2});
                sets.saturate(below, upward.reversed(), entered);
                assertEquals(3 * 1024 - 1, below.size());

                sets.addAll(below, all);
                sets.saturate(below, upward, null);
                assertEquals(4096, below.size());
            });
        }
    }

    @Test
    void manySmallSetsFitInASmallDiskLimit() {
        StateSpace counters = RandomSpaces.counters(3, 6);
        try (EngineResources resources = new EngineResources(1, 1L, null, new DiskQuota(null, 15L << 20))) {
            withOneLaneToABlock(resources, counters, sets -> {
                StateSet all = sets.of(counters.initialState());
                sets.saturate(all, new CompiledMoves(counters.moves()), null);
                for (int copy = 0; copy < 100; copy++) {
                    assertEquals(216, sets.copy(all).size());
                }
            });
        }
    }

    private static void withOneLaneToABlock(EngineResources resources, StateSpace space, Consumer<StateSets> work) {
        resources.workers().run(1, job -> {
            try (StateSets sets = resources.local().open(new Layout(space.radices(), 0, 0), () -> {})) {
                work.accept(sets);
            }
        });
    }
}
