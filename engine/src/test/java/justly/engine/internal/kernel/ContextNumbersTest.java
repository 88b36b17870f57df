package justly.engine.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ContextNumbersTest {
    private final ContextNumbers numbers = new ContextNumbers();

    @Test
    void noNumberStandsForTwoContexts() {
        Random random = new Random(1);
        Map<Integer, List<Object>> meanings = new HashMap<>();
        for (int step = 0; step < 200_000; step++) {
            int table = 1 + random.nextInt(1 + step / 40_000);
            long[] words = new long[1 + table / 3];
            words[words.length - 1] = random.nextInt(20_000);
            BlockKey key = new BlockKey(words);
            List<Object> context = List.of(table, key);
            int number = numbers.of(table, key);
            assertTrue(number > 0);
            assertEquals(context, meanings.computeIfAbsent(number, unused -> context));
        }
        assertTrue(meanings.size() < 190_000, "no context was remembered");
    }
}
