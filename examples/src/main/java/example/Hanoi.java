package example;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import justly.engine.Engine;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;

/** The Tower of Hanoi on the engine. Each disk, from the smallest up, is a digit that says which peg it is on. */
public final class Hanoi {
    private static final int PEGS = 3;

    private Hanoi() {}

    public static void main(String[] args) {
        int disks = 8;
        try (Engine engine = Engine.open(Engine.cores())) {
            System.out.println(engine.explore(space(disks)));
            List<Move> solution = engine.shortestPath(space(disks), List.of(solved(disks))).orElseThrow();
            System.out.println("The shortest solution has " + solution.size() + " moves.");
        }
    }

    static StateSpace space(int disks) {
        List<Move> moves = new ArrayList<>();
        for (int disk = 0; disk < disks; disk++) {
            for (int from = 0; from < PEGS; from++) {
                moves.add(move(disk, from, (from + 1) % PEGS));
                moves.add(move(disk, from, (from + 2) % PEGS));
            }
        }
        return new StateSpace(Collections.nCopies(disks, PEGS), Collections.nCopies(disks, 0), moves);
    }

    /** A condition is a move that only tests. */
    static Move solved(int disks) {
        return Move.of(IntStream.range(0, disks)
                .mapToObj(disk -> Shift.test(disk, Values.of(PEGS - 1)))
                .toArray(Shift[]::new));
    }

    /** A disk can move when all the smaller ones are on the remaining peg. */
    private static Move move(int disk, int from, int to) {
        List<Shift> shifts = new ArrayList<>(List.of(Shift.step(disk, from, to)));
        for (int smaller = 0; smaller < disk; smaller++) {
            shifts.add(Shift.test(smaller, Values.where(PEGS, peg -> peg != from && peg != to)));
        }
        return new Move(shifts, 1);
    }
}
