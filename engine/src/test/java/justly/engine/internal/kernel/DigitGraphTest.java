package justly.engine.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.BiPredicate;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import org.junit.jupiter.api.Test;

/** A loop that leads to another, and a third that cannot be reached from the first value. */
class DigitGraphTest {
    private static final List<String> EDGES = List.of("01", "12", "20", "23", "34", "43", "56", "65", "60");

    private final DigitGraph graph = new DigitGraph(
            7,
            0,
            EDGES.stream()
                    .map(edge -> Move.of(Shift.step(0, edge.charAt(0) - '0', edge.charAt(1) - '0')))
                    .toList());

    @Test
    void onlyEdgesWithinAComponentLieOnCycles() {
        assertEquals(List.of("23", "60"), edges((from, to) -> !graph.onCycle(from, to)));
    }

    @Test
    void eachLoopHasOneBackEdge() {
        assertEquals(List.of("20", "43", "65"), edges(graph::closesCycle));
    }

    @Test
    void ordersValuesAlongTheOtherEdges() {
        assertArrayEquals(new int[] {5, 6, 0, 1, 2, 3, 4}, graph.reversePostorder());
        assertArrayEquals(new int[] {2, 3, 4, 5, 6, 0, 1}, graph.ranks());
        assertArrayEquals(new int[] {2, 3, 4, 5, 6, 0, 1}, graph.depths());
    }

    private static List<String> edges(BiPredicate<Integer, Integer> wanted) {
        return EDGES.stream()
                .filter(edge -> wanted.test(edge.charAt(0) - '0', edge.charAt(1) - '0'))
                .toList();
    }
}
