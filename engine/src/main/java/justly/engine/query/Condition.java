package justly.engine.query;

import java.util.List;
import java.util.Optional;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;

/** Something that is true of some states. */
@FunctionalInterface
public interface Condition {
    /** True of every state. The engine knows this one, although it has no {@link #tests}. */
    Condition ALWAYS = state -> true;

    /** Whether it is true of a state, which must be neither changed nor kept. */
    boolean holds(long[] state);

    /** The same as moves that only test, of which one must be enabled; empty if the engine cannot see inside it. */
    default Optional<List<Move>> tests() {
        return Optional.empty();
    }

    /** True of those states of a {@link StateSpace} that enable one of some moves. */
    static Condition of(List<Move> moves) {
        return new DigitCondition(
                moves.stream().map(move -> move.isTest() ? move : move.guard()).toList());
    }

    /** True where one of some conditions is. It has {@link #tests} if they all do. */
    static Condition any(List<Condition> conditions) {
        return atLeast(1, conditions);
    }

    /** True where at least so many of some conditions are. If they all have {@link #tests}, it has one for each way. */
    static Condition atLeast(int count, List<Condition> conditions) {
        List<Condition> parts =
                conditions.stream().filter(part -> !ALWAYS.equals(part)).toList();
        if (count <= conditions.size() - parts.size()) {
            return ALWAYS;
        }
        int needed = count - (conditions.size() - parts.size());
        if (parts.stream().allMatch(part -> part.tests().isPresent())) {
            return DigitCondition.atLeast(
                    needed,
                    parts.stream().map(part -> part.tests().orElseThrow()).toList());
        }
        return state -> {
            int missing = needed;
            for (int index = 0; index < parts.size() && missing > 0; index++) {
                missing -= parts.get(index).holds(state) ? 1 : 0;
            }
            return missing == 0;
        };
    }

    /** True where this and another condition are. It has {@link #tests} if both do. */
    default Condition and(Condition other) {
        return atLeast(2, List.of(this, other));
    }
}
