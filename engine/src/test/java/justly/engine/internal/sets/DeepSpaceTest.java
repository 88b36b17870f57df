package justly.engine.internal.sets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import justly.engine.Engine;
import justly.engine.internal.kernel.Layout;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeepSpaceTest {
    private static final int VALUES = 100_000;

    private static final Move RISE = Move.of(new Shift(0, Values.where(VALUES - 1, value -> true), 1));

    @Test
    void aLongCounterIsPackedFromTheStartUnlessMuchLiesBesideIt() {
        assertTrue(Layout.first(counterBeside(2, List.of(RISE))).isPacked());
        assertFalse(Layout.first(counterBeside(64, List.of(RISE))).isPacked());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void everyValueOfACounterIsFound(int workers) {
        try (Engine engine = Engine.open(workers)) {
            assertEquals(new Engine.Size(VALUES, VALUES - 1), engine.explore(counterBeside(1, List.of(RISE))));
        }
    }

    /** At each thousandth value it fans out over the other digit, and each branch goes on from the next value. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void levelsThatWidenAndNarrowAgainLoseNothing(int workers) {
        int branches = 40;
        Values forks = Values.where(VALUES, value -> value % 1000 == 0);
        Shift home = Shift.test(1, Values.of(0));
        List<Move> moves = new ArrayList<>();
        moves.add(Move.of(new Shift(0, Values.where(VALUES - 1, value -> !forks.contains(value)), 1), home));
        for (int branch = 1; branch <= branches; branch++) {
            moves.add(Move.of(Shift.step(1, 0, branch), Shift.test(0, forks)));
            moves.add(Move.of(Shift.step(1, branch, 0), new Shift(0, forks, 1)));
        }
        int beside = forks.size() * branches;
        try (Engine engine = Engine.open(workers)) {
            assertEquals(
                    new Engine.Size(VALUES + beside, VALUES - 1 - forks.size() + 2 * beside),
                    engine.explore(counterBeside(branches + 1, moves)));
        }
    }

    private static StateSpace counterBeside(int radix, List<Move> moves) {
        return new StateSpace(List.of(VALUES, radix), List.of(0, 0), moves);
    }
}
