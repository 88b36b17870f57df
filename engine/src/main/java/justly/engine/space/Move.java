package justly.engine.space;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A family of transitions: one from each state that every shift accepts. A move that only tests is also how a
 * condition on states is written, and a list of such moves is their disjunction.
 *
 * @param shifts at most one for each digit. The first is the lead, by which the engine files the move: make it the
 *     digit of whoever takes the move, with few values.
 * @param cost what a transition adds to the length of a path; at least 1
 */
public record Move(List<Shift> shifts, int cost) implements Serializable {
    public Move {
        shifts = List.copyOf(shifts);
        if (shifts.isEmpty() || cost < 1) {
            throw new IllegalArgumentException("a move needs a shift and a positive cost");
        }
        for (int a = 1; a < shifts.size(); a++) {
            for (int b = 0; b < a; b++) {
                if (shifts.get(a).digit() == shifts.get(b).digit()) {
                    throw new IllegalArgumentException("a move has two shifts of one digit: " + shifts);
                }
            }
        }
    }

    /** A move of cost 1. */
    public static Move of(Shift... shifts) {
        return new Move(List.of(shifts), 1);
    }

    public Shift lead() {
        return shifts.get(0);
    }

    /** The move that undoes this one. */
    public Move reversed() {
        List<Shift> undone = new ArrayList<>(shifts.size());
        for (Shift shift : shifts) {
            undone.add(shift.reversed());
        }
        return new Move(undone, cost);
    }

    /** The condition that this move is enabled. */
    public Move guard() {
        return new Move(
                shifts.stream()
                        .map(shift -> Shift.test(shift.digit(), shift.values()))
                        .toList(),
                cost);
    }

    /** This move, taken only where a digit has one of the values; empty if that is nowhere. */
    public Optional<Move> where(int digit, Values values) {
        List<Shift> narrowed = new ArrayList<>(shifts);
        for (int index = 0; index < shifts.size(); index++) {
            Shift shift = shifts.get(index);
            if (shift.digit() == digit) {
                Values common = shift.values().filter(values::contains);
                narrowed.set(index, new Shift(digit, common, shift.delta()));
                return common.isEmpty() ? Optional.empty() : Optional.of(new Move(narrowed, cost));
            }
        }
        narrowed.add(Shift.test(digit, values));
        return values.isEmpty() ? Optional.empty() : Optional.of(new Move(narrowed, cost));
    }

    /** Whether the move leaves every digit as it is. */
    public boolean isTest() {
        for (Shift shift : shifts) {
            if (shift.delta() != 0) {
                return false;
            }
        }
        return true;
    }

    public boolean isEnabled(int[] state) {
        for (Shift shift : shifts) {
            if (!shift.values().contains(state[shift.digit()])) {
                return false;
            }
        }
        return true;
    }

    /** The state that this move leads to from one where it is enabled. */
    public int[] apply(int[] state) {
        int[] target = state.clone();
        for (Shift shift : shifts) {
            target[shift.digit()] += shift.delta();
        }
        return target;
    }

    /** Spelt out, as for a {@link Shift}. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Move that && cost == that.cost && shifts.equals(that.shifts));
    }

    @Override
    public int hashCode() {
        return 31 * shifts.hashCode() + cost;
    }
}
