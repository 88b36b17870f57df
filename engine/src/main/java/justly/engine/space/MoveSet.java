package justly.engine.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Moves in a normal form, so that they can be compared after a permutation. A shift that changes its digit is taken apart
 * into one for each value, since renamed values need not keep their distances, and all but the lead are sorted.
 */
final class MoveSet {
    /** Taking a move apart into more than this is not worth it. No permutation is then said to keep the moves. */
    private static final int MOST_PARTS = 1 << 22;

    private final Set<Move> moves = new HashSet<>();
    private final int mostParts;
    private final Runnable safePoint;
    private boolean complete = true;

    MoveSet(List<Move> given, Runnable safePoint) {
        this(given, MOST_PARTS, safePoint);
    }

    MoveSet(List<Move> given, int mostParts, Runnable safePoint) {
        this.mostParts = mostParts;
        this.safePoint = safePoint;
        for (Move move : given) {
            takeApart(move, new ArrayList<>());
        }
    }

    /** A permutation is one-to-one, so if it maps these finitely many moves into themselves, it maps them onto themselves. */
    boolean isKeptBy(DigitPermutation permutation) {
        Map<Shift, Shift> images = new HashMap<>();
        BitSet changed = permutation.changedDigits();
        for (Move move : moves) {
            safePoint.run();
            if (!looksAt(move.shifts(), changed) && !looksAt(move.followers(), changed)) {
                continue;
            }
            List<Shift> shifts = new ArrayList<>(move.shifts().size());
            for (Shift shift : move.shifts()) {
                shifts.add(images.computeIfAbsent(shift, unused -> image(shift, permutation)));
            }
            List<Shift> followers = move.followers().isEmpty()
                    ? List.of()
                    : move.followers().stream()
                            .map(follower -> images.computeIfAbsent(follower, unused -> image(follower, permutation)))
                            .toList();
            boolean stays = shifts.equals(move.shifts()) && followers.equals(move.followers());
            if (!stays && !moves.contains(sorted(shifts, move.cost(), followers))) {
                return false;
            }
        }
        return complete;
    }

    private static boolean looksAt(List<Shift> shifts, BitSet digits) {
        for (int index = 0; index < shifts.size(); index++) {
            if (digits.get(shifts.get(index).digit())) {
                return true;
            }
        }
        return false;
    }

    private void takeApart(Move move, List<Shift> parts) {
        if (parts.size() == move.shifts().size()) {
            safePoint.run();
            moves.add(sorted(new ArrayList<>(parts), move.cost(), move.followers()));
            complete &= moves.size() < mostParts;
            return;
        }
        Shift shift = move.shifts().get(parts.size());
        List<Shift> ways = shift.delta() == 0 || shift.values().size() == 1
                ? List.of(shift)
                : steps(shift).toList();
        for (int way = 0; way < ways.size() && complete; way++) {
            parts.add(ways.get(way));
            takeApart(move, parts);
            parts.remove(parts.size() - 1);
        }
    }

    private static Shift image(Shift shift, DigitPermutation permutation) {
        int digit = shift.digit();
        int[] values = shift.values().toArray();
        int target = permutation.value(digit, values[0] + shift.delta());
        for (int index = 0; index < values.length; index++) {
            values[index] = permutation.value(digit, values[index]);
        }
        return new Shift(permutation.place(digit), Values.of(values), target - values[0]);
    }

    private static Stream<Shift> steps(Shift shift) {
        return Arrays.stream(shift.values().toArray())
                .mapToObj(value -> Shift.step(shift.digit(), value, value + shift.delta()));
    }

    private static Move sorted(List<Shift> shifts, int cost, List<Shift> followers) {
        shifts.subList(1, shifts.size()).sort(Comparator.comparingInt(Shift::digit));
        if (followers.isEmpty()) {
            return new Move(shifts, cost);
        }
        Comparator<Shift> order = Comparator.comparingInt(Shift::digit)
                .thenComparingInt(step -> step.values().first());
        return new Move(
                shifts,
                cost,
                followers.stream().flatMap(MoveSet::steps).sorted(order).toList());
    }
}
