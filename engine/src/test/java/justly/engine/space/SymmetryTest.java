package justly.engine.space;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which guesses are kept. The spaces have two processes, and two digits of four values. */
class SymmetryTest {
    private static final int[] TWO = {0, 1};
    private static final int[] FOUR = {0, 1, 2, 3};
    private static final Shift FIRST = Shift.step(0, 0, 1);
    private static final Shift SECOND = Shift.step(1, 0, 1);

    /** Swaps the processes, and the values 0 and 2 of the third digit. */
    private static final DigitPermutation RENAMING =
            new DigitPermutation(new int[] {1, 0, 2, 3}, new int[][] {TWO, TWO, {2, 1, 0, 3}, FOUR});

    @Test
    void aShiftOfSeveralValuesIsComparedValueByValue() {
        Move both = Move.of(FIRST, new Shift(2, Values.of(0, 1), 1));
        Move ofZero = Move.of(SECOND, Shift.step(2, 2, 1));
        Move ofOne = Move.of(SECOND, Shift.step(2, 1, 0));

        assertTrue(isKept(RENAMING, both, ofZero, ofOne));
        assertFalse(isKept(RENAMING, both, ofZero));
        assertFalse(isKept(RENAMING, both, ofOne));
    }

    @Test
    void aTestMustAcceptTheRenamedValues() {
        Move first = Move.of(FIRST, Shift.test(2, Values.of(0, 3)));

        assertTrue(isKept(RENAMING, first, Move.of(SECOND, Shift.test(2, Values.of(2, 3)))));
        assertFalse(isKept(RENAMING, first, Move.of(SECOND, Shift.test(2, Values.of(0, 3)))));
        assertFalse(isKept(RENAMING, first, Move.of(SECOND, Shift.test(2, Values.of(2)))));
    }

    @Test
    void onlyTheLeadHasAFixedPlaceInAMove() {
        Shift third = Shift.step(2, 1, 3);
        Shift fourth = Shift.step(3, 0, 1);

        assertTrue(isKept(RENAMING, Move.of(FIRST, third, fourth), Move.of(SECOND, fourth, third)));
        assertFalse(isKept(RENAMING, Move.of(FIRST, SECOND)));
    }

    @Test
    void aMoveWithTooManyPartsHasNoSymmetry() {
        List<Move> moves = List.of(
                Move.of(FIRST, new Shift(2, Values.of(1), 2), new Shift(3, Values.of(0, 1, 2), 1)),
                Move.of(SECOND, new Shift(2, Values.of(1), 2), new Shift(3, Values.of(0, 1, 2), 1)));

        assertTrue(new MoveSet(moves, 7, () -> {}).isKeptBy(RENAMING));
        // The parts that were listed before the limit are not all the parts, whatever maps them onto themselves.
        assertFalse(new MoveSet(moves, 3, () -> {}).isKeptBy(DigitPermutation.identity(List.of(2, 2, 4, 4))));
    }

    @Test
    void aMapOfOtherStatesIsAWrongGuessLikeAnyOther() {
        Move[] moves = {Move.of(FIRST), Move.of(SECOND)};
        int[] places = {1, 0, 2, 3};

        assertTrue(isKept(new DigitPermutation(places, new int[][] {TWO, TWO, FOUR, FOUR}), moves));
        assertFalse(isKept(new DigitPermutation(places, new int[][] {TWO, TWO, FOUR, {4, 1, 2, 3, 0}}), moves));
        assertFalse(isKept(new DigitPermutation(new int[] {1, 0}, new int[][] {TWO, TWO}), moves));
    }

    @Test
    void refusesACountOfProcessesThatNoSearchCouldFollow() {
        StateSpace wide = new StateSpace(Collections.nCopies(300, 1), Collections.nCopies(300, 0), List.of());

        assertEquals(1, Symmetry.verified(wide, 1, List.of()).processes());
        assertEquals(256, Symmetry.verified(wide, 256, List.of()).processes());
        assertThrows(IllegalArgumentException.class, () -> Symmetry.verified(wide, 0, List.of()));
        assertThrows(IllegalArgumentException.class, () -> Symmetry.verified(wide, 257, List.of()));
        assertThrows(IllegalArgumentException.class, () -> Symmetry.verified(space(), 5, List.of()));
    }

    private static boolean isKept(DigitPermutation guess, Move... moves) {
        return !Symmetry.verified(space(moves), 2, List.of(new Symmetry.Swap(0, 1, guess)))
                .swaps()
                .isEmpty();
    }

    private static StateSpace space(Move... moves) {
        return new StateSpace(List.of(2, 2, 4, 4), List.of(0, 0, 0, 0), List.of(moves));
    }
}
