package justly.engine.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import justly.engine.search.Stopped;
import justly.engine.space.Move;
import justly.engine.space.Shift;

/** A condition on digits, as moves that only test. */
record DigitCondition(List<Move> moves) implements Condition {
    private static final int MOST_TESTS = 4_000_000;

    /** Has a test for each way to pass so many of some conditions. */
    static DigitCondition atLeast(int count, List<List<Move>> conditions) {
        List<Move> ways = new ArrayList<>();
        for (int first = 0; first + count <= conditions.size(); first++) {
            for (Move test : conditions.get(first)) {
                extend(test, count - 1, conditions.subList(first + 1, conditions.size()), ways);
            }
        }
        return new DigitCondition(List.copyOf(ways));
    }

    @Override
    public boolean holds(long[] state) {
        for (int index = 0; index < moves.size(); index++) {
            if (passes(moves.get(index).shifts(), state)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Optional<List<Move>> tests() {
        return Optional.of(moves);
    }

    private static boolean passes(List<Shift> tests, long[] state) {
        for (int index = 0; index < tests.size(); index++) {
            Shift test = tests.get(index);
            if (!test.values().contains((int) state[test.digit()])) {
                return false;
            }
        }
        return true;
    }

    private static void extend(Move passed, int missing, List<List<Move>> later, List<Move> ways) {
        if (missing == 0) {
            if (ways.size() == MOST_TESTS) {
                throw new Stopped("there are too many ways to meet several conditions at once");
            }
            ways.add(passed);
            return;
        }
        for (int next = 0; next + missing <= later.size(); next++) {
            for (Move test : later.get(next)) {
                Optional<Move> both = Optional.of(passed);
                for (Shift shift : test.shifts()) {
                    both = both.flatMap(move -> move.where(shift.digit(), shift.values()));
                }
                if (both.isPresent()) {
                    extend(both.get(), missing - 1, later.subList(next + 1, later.size()), ways);
                }
            }
        }
    }
}
