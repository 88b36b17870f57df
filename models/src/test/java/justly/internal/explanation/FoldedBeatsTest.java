package justly.internal.explanation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import justly.internal.explanation.Explanation.Beat;
import justly.internal.explanation.Explanation.Kind;
import justly.internal.explanation.Explanation.Part;
import org.junit.jupiter.api.Test;

class FoldedBeatsTest {
    private static List<FoldedBeats> folds(int length, int loopStart, IntUnaryOperator line, String conclusion) {
        List<Beat> beats = IntStream.range(0, length)
                .mapToObj(index ->
                        new Beat(0, line.applyAsInt(index), List.of(), Kind.WRITE, Part.WHOLE, "x := " + index, null))
                .toList();
        return FoldedBeats.of(new Explanation(
                List.of("thread 0"),
                beats,
                loopStart,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(conclusion),
                List::of));
    }

    @Test
    void aShortRunIsShownWhole() {
        assertEquals(List.of(), folds(60, 60, index -> index % 5, ""));
    }

    @Test
    void thePrefixAndTheLoopKeepTheirFirstAndLastRounds() {
        assertEquals(
                List.of(new FoldedBeats(5, 95, 5, false), new FoldedBeats(105, 195, 5, false)),
                folds(200, 100, index -> index % 5, ""));
    }

    @Test
    void aCitedStepStays() {
        assertEquals(
                List.of(new FoldedBeats(5, 50, 5, false), new FoldedBeats(55, 95, 5, false)),
                folds(100, 100, index -> index % 5, "At step 53."));
    }

    @Test
    void aLongStretchWithoutAPatternLosesItsMiddle() {
        assertEquals(
                List.of(new FoldedBeats(60, 499, 0, false), new FoldedBeats(500, 940, 0, false)),
                folds(1000, 1000, FoldedBeatsTest::withoutPattern, "At step 500."));
    }

    @Test
    void aLineThatRunsOnlyInTheMiddleIsShown() {
        assertEquals(
                List.of(new FoldedBeats(60, 300, 0, false), new FoldedBeats(301, 940, 0, false)),
                folds(1000, 1000, index -> index == 300 ? 20 : withoutPattern(index), ""));
    }

    /** The Thue-Morse sequence, in which nothing comes three times in a row. */
    private static int withoutPattern(int index) {
        return Integer.bitCount(index) % 2;
    }
}
