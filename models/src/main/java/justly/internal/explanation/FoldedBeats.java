package justly.internal.explanation;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.internal.explanation.Explanation.Beat;

/**
 * Beats that a short account of a long run can leave out.
 *
 * @param first the index of the first of them
 * @param end the index past the last
 * @param period how many beats just before {@code first} they repeat, again and again; 0 if they follow no pattern
 * @param sameValues whether the repeats also have the same values
 */
public record FoldedBeats(int first, int end, int period, boolean sameValues) {
    /** A run of up to so many beats is shown whole. */
    private static final int SHORT_RUN = 60;

    private static final int FEWEST_FOLDED = 8;
    private static final int LONGEST_PERIOD = 400;
    /** Where rounds differ too much to fold, this many rows at each end of the prefix and of the loop are kept. */
    private static final int ROWS_KEPT = 60;

    private static final Pattern CITATION = Pattern.compile("\\bstep (\\d+)");

    /** What to leave out, in order. The start of the loop, the steps that a conclusion cites, and the first of each line stay. */
    public static List<FoldedBeats> of(Explanation explanation) {
        List<Beat> beats = explanation.beats();
        if (beats.size() <= SHORT_RUN) {
            return List.of();
        }
        BitSet kept = new BitSet();
        Stream.concat(
                        explanation.conclusions().stream(),
                        beats.stream()
                                .map(Beat::surprise)
                                .filter(Objects::nonNull)
                                .limit(1))
                .flatMap(sentence -> CITATION.matcher(sentence).results())
                .map(step -> new BigInteger(step.group(1)))
                .filter(step -> step.signum() > 0 && step.compareTo(BigInteger.valueOf(beats.size())) <= 0)
                .forEach(step -> kept.set(step.intValue() - 1));
        IntStream.range(0, beats.size())
                .filter(index -> beats.get(index).surprise() != null)
                .findFirst()
                .ifPresent(kept::set);
        Set<Integer> lines = new HashSet<>();
        for (int index = 0; index < beats.size(); index++) {
            if (lines.add(beats.get(index).line())) {
                kept.set(index);
            }
        }
        Map<List<Object>, Integer> numbers = new HashMap<>();
        int[] shapes = beats.stream()
                .map(beat -> List.<Object>of(
                        beat.thread(), beat.line(), beat.calls(), beat.kind(), beat.part(), beat.surprise() == null))
                .mapToInt(shape -> numbers.computeIfAbsent(shape, fresh -> numbers.size()))
                .toArray();
        Finder finder = new Finder(beats, IntList.of(shapes), kept);
        return Stream.concat(
                        finder.within(0, explanation.loopStart()).stream(),
                        finder.within(explanation.loopStart(), beats.size()).stream())
                .toList();
    }

    /** How many times the beats before it are repeated. */
    public int repeats() {
        return period == 0 ? 0 : (end - first) / period;
    }

    /** @param shapes equal for beats that differ only in their values */
    private record Finder(List<Beat> beats, IntList shapes, BitSet kept) {
        List<FoldedBeats> within(int from, int to) {
            List<FoldedBeats> folds = repetitions(from, to);
            BitSet rows = new BitSet();
            rows.set(from, to);
            folds.forEach(fold -> rows.clear(fold.first, fold.end));
            int[] shown = rows.stream().toArray();
            if (shown.length <= 3 * ROWS_KEPT) {
                return folds;
            }
            int first = shown[ROWS_KEPT - 1] + 1;
            int end = shown[shown.length - ROWS_KEPT];
            List<FoldedBeats> fewer = new ArrayList<>(folds);
            fewer.removeIf(fold -> fold.first >= first && fold.end <= end);
            for (int at = first; at < end; at = nextKept(at, end) + 1) {
                if (nextKept(at, end) - at >= FEWEST_FOLDED) {
                    fewer.add(new FoldedBeats(at, nextKept(at, end), 0, false));
                }
            }
            fewer.sort(Comparator.comparingInt(FoldedBeats::first));
            return fewer;
        }

        /** Keeps the first and the last round of each repetition, and looks for more within those. */
        private List<FoldedBeats> repetitions(int from, int to) {
            List<FoldedBeats> folds = new ArrayList<>();
            int at = from;
            while (at < to) {
                Optional<FoldedBeats> found = longestAt(at, to);
                if (found.isPresent()) {
                    folds.addAll(repetitions(at, found.get().first));
                    folds.add(found.get());
                }
                at = found.map(FoldedBeats::end).orElse(at + 1);
            }
            return folds;
        }

        private Optional<FoldedBeats> longestAt(int start, int to) {
            int best = 0;
            int most = FEWEST_FOLDED - 1;
            for (int period = 1; period <= LONGEST_PERIOD && start + 3 * period <= to; period++) {
                int end = start + period;
                while (end < to && shapes.getInt(end) == shapes.getInt(end - period)) {
                    end++;
                }
                int folded = (nextKept(start + period, end - period) - start - period) / period * period;
                if (folded > most) {
                    best = period;
                    most = folded;
                }
            }
            int period = best;
            int first = start + period;
            return period == 0
                    ? Optional.empty()
                    : Optional.of(new FoldedBeats(
                            first,
                            first + most,
                            period,
                            IntStream.range(first, first + most)
                                    .allMatch(index -> beats.get(index)
                                            .text()
                                            .equals(beats.get(index - period).text()))));
        }

        private int nextKept(int from, int limit) {
            int next = kept.nextSetBit(from);
            return next < 0 ? limit : Math.min(next, limit);
        }
    }
}
