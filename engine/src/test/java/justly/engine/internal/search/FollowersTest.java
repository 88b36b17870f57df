package justly.engine.internal.search;

import static justly.engine.internal.search.QuotientSearchTest.ask;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import justly.engine.Engine;
import justly.engine.search.CycleQuery;
import justly.engine.search.Mark;
import justly.engine.search.SymmetricSearch;
import justly.engine.search.Witness;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Symmetry;
import justly.engine.space.Values;
import org.junit.jupiter.api.Test;

/** A move with followers must do as the moves that spell out who follows. */
class FollowersTest {
    private static final int PROCESSES = 3;
    private static final int RADIX = 4;

    @Test
    void answersAsTheSpaceWithAMoveForEachSetOfFollowers() {
        new Random(1).longs(60).forEach(seed -> {
            StateSpace space = randomSpace(new Random(seed));
            StateSpace speltOut = spaceOf(space.moves().stream()
                    .flatMap(move -> speltOut(move).stream())
                    .toList());

            assertEquals(PROCESSES - 1, symmetryOf(space).swaps().size());
            assertEquals(answers(speltOut), answers(space));
        });
    }

    @Test
    void aSwapThatDoesNotKeepTheFollowersIsDropped() {
        List<Move> moves = IntStream.range(0, PROCESSES)
                .mapToObj(mover -> new Move(
                        List.of(Shift.step(mover, 0, 1)), 1, List.of(Shift.step((mover + 1) % PROCESSES, 1, 2))))
                .toList();

        assertEquals(List.of(), symmetryOf(spaceOf(moves)).swaps());
    }

    @Test
    void whatCannotHonourFollowersRefusesThem() {
        List<Shift> lead = List.of(Shift.step(0, 0, 1));
        Move move = new Move(lead, 1, List.of(Shift.step(1, 0, 1)));

        assertThrows(IllegalStateException.class, move::reversed);
        assertThrows(IllegalArgumentException.class, () -> move.where(1, Values.of(0)));
        assertThrows(
                IllegalArgumentException.class,
                () -> new Move(lead, 1, List.of(Shift.step(1, 0, 1), Shift.step(1, 0, 2))));
        try (Engine engine = Engine.open(1)) {
            assertThrows(IllegalArgumentException.class, () -> engine.explore(spaceOf(List.of(move))));
        }
    }

    private static List<Object> answers(StateSpace space) {
        IntFunction<CycleQuery> starves = victim -> new CycleQuery(
                at(victim, 1, 2),
                space.moves(),
                IntStream.range(0, PROCESSES)
                        .mapToObj(digit -> new Mark(digit, true, Values.of(0), List.of()))
                        .toList());
        return ask(space, symmetryOf(space), (SymmetricSearch search) -> {
            Optional<Witness> cycle = search.cycle("cycle", starves);
            cycle.ifPresent(witness -> {
                int[] entry = after(space.initialState(), witness.path().prefix());
                assertEquals(digits(entry), digits(after(entry, witness.path().loop())));
            });
            Optional<Integer> stepsToDeadEnd = search.deadEnd("end", victim -> at(victim, 1), victim -> at(victim, 3))
                    .map(witness -> witness.path().prefix().size());
            return List.of(search.size(), cycle.isPresent(), stepsToDeadEnd);
        });
    }

    private static StateSpace randomSpace(Random random) {
        List<Move> moves = new ArrayList<>();
        for (int kind = 0; kind < 6; kind++) {
            int from = kind % RADIX;
            int to = random.nextInt(RADIX);
            int[] targets = IntStream.range(0, RADIX)
                    .map(value -> random.nextInt(3) == 0 ? random.nextInt(RADIX) : value)
                    .toArray();
            for (int mover = 0; mover < PROCESSES; mover++) {
                List<Shift> followers = new ArrayList<>();
                for (int other = 0; other < PROCESSES; other++) {
                    for (int value = 0; value < RADIX; value++) {
                        if (other != mover && targets[value] != value) {
                            followers.add(Shift.step(other, value, targets[value]));
                        }
                    }
                }
                moves.add(new Move(List.of(Shift.step(mover, from, to)), 1, followers));
            }
        }
        return spaceOf(moves);
    }

    /** One move for each state that enables the given one. */
    private static List<Move> speltOut(Move move) {
        List<Move> moves = new ArrayList<>();
        int mover = move.lead().digit();
        int first = (mover + 1) % PROCESSES;
        int second = (mover + 2) % PROCESSES;
        for (int values = 0; values < RADIX * RADIX; values++) {
            moves.add(Move.of(move.lead(), stepOf(move, first, values / RADIX), stepOf(move, second, values % RADIX)));
        }
        return moves;
    }

    private static Shift stepOf(Move move, int digit, int value) {
        return move.followers().stream()
                .filter(follower ->
                        follower.digit() == digit && follower.values().contains(value))
                .findFirst()
                .orElse(Shift.step(digit, value, value));
    }

    private static int[] after(int[] start, List<Move> path) {
        int[] state = start;
        for (Move move : path) {
            assertTrue(move.isEnabled(state));
            state = move.apply(state);
        }
        return state;
    }

    private static List<Integer> digits(int[] state) {
        return IntStream.of(state).boxed().toList();
    }

    private static List<Move> at(int digit, int... values) {
        return List.of(Move.of(Shift.test(digit, Values.of(values))));
    }

    private static Symmetry symmetryOf(StateSpace space) {
        return Symmetry.verified(space, PROCESSES, SymmetricSpaces.swaps(space, PROCESSES));
    }

    private static StateSpace spaceOf(List<Move> moves) {
        return new StateSpace(List.of(RADIX, RADIX, RADIX), List.of(0, 0, 0), moves);
    }
}
