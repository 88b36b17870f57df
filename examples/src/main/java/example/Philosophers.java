package example;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import justly.engine.Engine;
import justly.engine.search.CycleQuery;
import justly.engine.search.Lasso;
import justly.engine.search.Mark;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;

/**
 * Dining philosophers who pick up both forks at once. They never deadlock, but a neighbour can take a fork again and again,
 * so that one of them starves. Each philosopher is a digit.
 */
public final class Philosophers {
    static final int THINKING = 0;
    static final int HUNGRY = 1;
    static final int EATING = 2;

    private static final Values NOT_EATING = Values.of(THINKING, HUNGRY);

    private Philosophers() {}

    public static void main(String[] args) {
        try (Engine engine = Engine.open(Engine.cores())) {
            Lasso lasso = starvation(engine, 5).orElseThrow();
            lasso.prefix().forEach(move -> System.out.println(describe(move)));
            System.out.println("and then, for ever:");
            lasso.loop().forEach(move -> System.out.println("  " + describe(move)));
        }
    }

    /** A fair run on which philosopher 0 stays hungry, or empty if there is none. */
    static Optional<Lasso> starvation(Engine engine, int seats) {
        StateSpace space = space(seats);
        List<Move> hungry = List.of(Move.of(Shift.test(0, Values.of(HUNGRY))));
        List<Move> withoutHerMeal = space.moves().stream()
                .filter(move -> !move.lead().equals(Shift.step(0, HUNGRY, EATING)))
                .toList();
        // Each philosopher must move again and again, unless she is thinking, which may last for ever.
        List<Mark> everyoneMoves = IntStream.range(0, seats)
                .mapToObj(seat -> new Mark(seat, true, Values.of(THINKING), List.of()))
                .toList();
        return engine.fairCycle(space, new CycleQuery(hungry, withoutHerMeal, everyoneMoves));
    }

    static StateSpace space(int seats) {
        List<Move> moves = new ArrayList<>();
        for (int seat = 0; seat < seats; seat++) {
            int left = (seat + seats - 1) % seats;
            int right = (seat + 1) % seats;
            moves.add(Move.of(Shift.step(seat, THINKING, HUNGRY)));
            moves.add(Move.of(
                    Shift.step(seat, HUNGRY, EATING), Shift.test(left, NOT_EATING), Shift.test(right, NOT_EATING)));
            moves.add(Move.of(Shift.step(seat, EATING, THINKING)));
            // Finding a fork taken is a move too, so a philosopher only has to eat if both forks stay free.
            for (int neighbour : List.of(left, right)) {
                moves.add(Move.of(Shift.step(seat, HUNGRY, HUNGRY), Shift.test(neighbour, Values.of(EATING))));
            }
        }
        return new StateSpace(Collections.nCopies(seats, 3), Collections.nCopies(seats, THINKING), moves);
    }

    static String describe(Move move) {
        Shift lead = move.lead();
        String deed = lead.delta() == 0
                ? "finds a fork taken"
                : List.of("gets hungry", "eats", "puts the forks down").get(lead.values().first());
        return "philosopher " + lead.digit() + " " + deed;
    }
}
