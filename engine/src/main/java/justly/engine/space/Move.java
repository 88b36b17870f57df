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
 * @param followers shifts that the move does not need: each is made if it accepts the state, as in a broadcast. Those of
 *     one digit have no value in common, and none is of a digit among the shifts. Only a search under a symmetry takes
 *     a move that has any.
 */
public record Move(List<Shift> shifts, int cost, List<Shift> followers) implements Serializable {
    public Move {
        shifts = List.copyOf(shifts);
        followers = List.copyOf(followers);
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
        if (!followers.isEmpty()) {
            requireApart(shifts, followers);
        }
    }

    /** A move without followers. */
    public Move(List<Shift> shifts, int cost) {
        this(shifts, cost, List.of());
    }

    /** A move of cost 1. */
    public static Move of(Shift... shifts) {
        return new Move(List.of(shifts), 1);
    }

    public Shift lead() {
        return shifts.get(0);
    }

    /**
     * The move that undoes this one.
     *
     * @throws IllegalStateException if it has followers, since its target does not tell which of them were made
     */
    public Move reversed() {
        if (!followers.isEmpty()) {
            throw new IllegalStateException("no one move undoes a move with followers");
        }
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

    /** This move, taken only where a digit has one of the values; empty if that is nowhere. The digit must have no follower. */
    public Optional<Move> where(int digit, Values values) {
        List<Shift> narrowed = new ArrayList<>(shifts);
        for (int index = 0; index < shifts.size(); index++) {
            Shift shift = shifts.get(index);
            if (shift.digit() == digit) {
                Values common = shift.values().filter(values::contains);
                narrowed.set(index, new Shift(digit, common, shift.delta()));
                return common.isEmpty() ? Optional.empty() : Optional.of(new Move(narrowed, cost, followers));
            }
        }
        narrowed.add(Shift.test(digit, values));
        return values.isEmpty() ? Optional.empty() : Optional.of(new Move(narrowed, cost, followers));
    }

    /** Whether the move leaves every digit as it is. */
    public boolean isTest() {
        for (Shift shift : shifts) {
            if (shift.delta() != 0) {
                return false;
            }
        }
        return followers.isEmpty();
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
        for (Shift follower : followers) {
            if (follower.values().contains(state[follower.digit()])) {
                target[follower.digit()] += follower.delta();
            }
        }
        return target;
    }

    /** Spelt out, as for a {@link Shift}. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Move that
                        && cost == that.cost
                        && shifts.equals(that.shifts)
                        && followers.equals(that.followers));
    }

    @Override
    public int hashCode() {
        return 31 * shifts.hashCode() + cost + (followers.isEmpty() ? 0 : followers.hashCode());
    }

    private static void requireApart(List<Shift> shifts, List<Shift> followers) {
        for (int index = 0; index < followers.size(); index++) {
            Shift follower = followers.get(index);
            boolean clashes = shifts.stream().anyMatch(shift -> shift.digit() == follower.digit())
                    || followers.subList(0, index).stream()
                            .anyMatch(other -> other.digit() == follower.digit()
                                    && !other.values()
                                            .filter(follower.values()::contains)
                                            .isEmpty());
            if (clashes || follower.delta() == 0) {
                throw new IllegalArgumentException(
                        "a follower must change a value that no other shift does: " + follower);
            }
        }
    }
}
