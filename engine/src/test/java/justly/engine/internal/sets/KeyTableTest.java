package justly.engine.internal.sets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.run.EngineResources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyTableTest {
    private static final int WORKERS = 8;
    private static final int KEYS = 20_000;

    /** Under these budgets the table leaves the heap at once, late, and never. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2 << 20, 1 << 30})
    void readersSeeWholeEntriesWhileWritersChangeAndGrowThem(long budget) {
        try (EngineResources resources = new EngineResources(WORKERS, budget, null);
                KeyTable table = new KeyTable(resources.store(), WORKERS, 8)) {
            resources.workers().run(WORKERS, job -> {
                for (int index = 0; index < KEYS; index++) {
                    increment(table, key(index));
                    long[] ends = table.get(
                            key(index), (slots, entry) -> new long[] {slots.get(entry, 0), slots.get(entry, 7)});
                    assertTrue(ends[0] > 0 && ends[0] == ends[1]);
                }
            });
            List<BlockKey> keys = new ArrayList<>();
            table.forEachKeys(keys::addAll);
            assertEquals(KEYS, keys.size());
            assertEquals(
                    IntStream.range(0, KEYS).mapToObj(KeyTableTest::key).collect(Collectors.toSet()),
                    new HashSet<>(keys));
            keys.forEach(key -> assertEquals(WORKERS, table.<Long>get(key, (slots, entry) -> slots.get(entry, 3))));
            assertNull(table.get(key(KEYS), (slots, entry) -> entry));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 64})
    void closingGivesTheBudgetBack(int workers) {
        try (EngineResources resources = new EngineResources(1, 1L << 30, null)) {
            try (KeyTable table = new KeyTable(resources.store(), workers, 8)) {
                IntStream.range(0, KEYS).forEach(index -> increment(table, key(index)));
                assertTrue(resources.store().bytes() >= KEYS * 10L * Long.BYTES);
            }
            assertEquals(0, resources.store().bytes());
        }
    }

    private static void increment(KeyTable table, BlockKey key) {
        try (KeyTable.Stripe stripe = table.lock(key)) {
            int entry = stripe.findOrAdd(key);
            for (int field = 0; field < 8; field++) {
                stripe.slots().set(entry, field, stripe.slots().get(entry, field) + 1);
            }
        }
    }

    private static BlockKey key(int index) {
        return new BlockKey(new long[] {index % 100, index / 100});
    }
}
