package justly.engine.internal.sets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import justly.engine.internal.kernel.Layout;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.internal.work.WorkMeter;
import justly.engine.internal.work.Workers;
import justly.engine.space.StateSpace;
import org.junit.jupiter.api.Test;

/** What a partition of a cluster relies on: sets on the heap that grow from states sent by others. */
class ExtensionTest {
    private final StateSpace counters = RandomSpaces.counters(3, 4);
    private final Layout layout = new Layout(counters.radices(), 0, 1);

    @Test
    void takesTheMovesOfArrivalsAndOfNoStateThatTheSetHad() {
        CompiledMoves upward = new CompiledMoves(counters.moves().stream()
                .filter(move -> move.lead().delta() > 0)
                .toList());
        try (Workers workers = new Workers(2)) {
            workers.run(1, job -> {
                BlockSets sets = new BlockSets(layout, null, workers, new WorkMeter(2), () -> {});
                StateSet set = sets.of(new int[] {0, 0, 0});
                sets.extend(set, sets.of(new int[] {2, 2, 2}), upward, null);
                assertEquals(1 + 2 * 2 * 2, set.size());
                assertTrue(sets.contains(set, new int[] {3, 3, 3}));
            });
        }
    }
}
