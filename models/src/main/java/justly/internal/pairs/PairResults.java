package justly.internal.pairs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import justly.api.Coverage;
import justly.api.Method;
import justly.engine.search.SpaceSize;
import justly.internal.automaton.Outline;
import org.jspecify.annotations.Nullable;

/**
 * What the searches of some abstract programs have shown together.
 *
 * @param searched how many programs there were
 * @param gap what one of them can reach that it must not; null if they are all safe
 * @param enters whether a thread can enter in any. It is looked at only if the source has an {@code assume}.
 * @param cutoffs the {@code assume} statements that can fail in any, by index
 */
record PairResults(long searched, @Nullable InconclusivePairs gap, SpaceSize size, boolean enters, BitSet cutoffs) {
    static final PairResults NONE = new PairResults(0, null, new SpaceSize(0, 0), false, new BitSet());

    private static final int FIXED_WORDS = 5;

    /** A checkpoint gives a gap by its place here. */
    private static final List<InconclusivePairs> NOTED_GAPS =
            List.of(InconclusivePairs.COLLISION, InconclusivePairs.FAULT, InconclusivePairs.TOO_LARGE);

    static PairResults failed(InconclusivePairs gap, SpaceSize size) {
        return new PairResults(1, gap, size, false, new BitSet());
    }

    boolean isProof() {
        return gap == null;
    }

    /** That of a proof. */
    Coverage coverage(Outline outline) {
        List<Integer> assumed = cutoffs.stream()
                .mapToObj(outline.assumptions()::get)
                .distinct()
                .sorted()
                .toList();
        return new Coverage(null, assumed, !assumed.isEmpty() && !enters, null, Method.PAIRS);
    }

    PairResults and(PairResults next) {
        BitSet either = (BitSet) cutoffs.clone();
        either.or(next.cutoffs);
        return new PairResults(
                searched + next.searched,
                gap != null ? gap : next.gap,
                new SpaceSize(size.states() + next.size.states(), size.transitions() + next.size.transitions()),
                enters || next.enters,
                either);
    }

    /** The form in which a checkpoint holds it. */
    long[] words() {
        long failure = gap == null ? -1 : NOTED_GAPS.indexOf(gap);
        return LongStream.concat(
                        LongStream.of(searched, failure, size.states(), size.transitions(), enters ? 1 : 0),
                        LongStream.of(cutoffs.toLongArray()))
                .toArray();
    }

    static PairResults of(long[] words) {
        return new PairResults(
                words[0],
                words[1] < 0 ? null : NOTED_GAPS.get((int) words[1]),
                new SpaceSize(words[2], words[3]),
                words[4] != 0,
                BitSet.valueOf(Arrays.copyOfRange(words, FIXED_WORDS, words.length)));
    }
}
