package justly.engine.space;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;

/**
 * A transition system over vectors of digits. A state may be of any width.
 *
 * @param radices the number of values of each digit. Put the digits that move most often first.
 */
public record StateSpace(List<Integer> radices, List<Integer> initial, List<Move> moves) implements Serializable {
    public StateSpace {
        radices = List.copyOf(radices);
        initial = List.copyOf(initial);
        moves = List.copyOf(moves);
        if (radices.isEmpty() || radices.size() != initial.size()) {
            throw new IllegalArgumentException("the initial state needs one value for each digit");
        }
        for (int digit = 0; digit < radices.size(); digit++) {
            Objects.checkIndex(initial.get(digit), radices.get(digit));
        }
        for (Move move : moves) {
            requireInRange(move.shifts(), radices);
            requireInRange(move.followers(), radices);
        }
    }

    /** Whether some move has {@linkplain Move#followers followers}. */
    public boolean hasFollowers() {
        for (Move move : moves) {
            if (!move.followers().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    public int digits() {
        return radices.size();
    }

    public int radix(int digit) {
        return radices.get(digit);
    }

    public int[] initialState() {
        return initial.stream().mapToInt(Integer::intValue).toArray();
    }

    private static void requireInRange(List<Shift> shifts, List<Integer> radices) {
        for (int index = 0; index < shifts.size(); index++) {
            Shift shift = shifts.get(index);
            Values values = shift.values();
            if (values.isEmpty()
                    || values.first() + shift.delta() < 0
                    || values.last() + Math.max(0, shift.delta()) >= radices.get(shift.digit())) {
                throw new IllegalArgumentException("a shift is empty or leaves its digit's range: " + shift);
            }
        }
    }
}
