package justly.engine.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.search.CountQuery;
import justly.engine.search.CycleQuery;
import justly.engine.search.Mark;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;

/** Small seeded state spaces and queries, of many shapes. */
public final class RandomSpaces {
    private static final int[] RADICES = {1, 2, 3, 3, 4, 5, 9, 40, 70, 150};

    private final Random random;
    private final List<Integer> radices = new ArrayList<>();

    /** For each digit, the few values that moves use. They are spread over its range, and so over the words of a row. */
    private final List<int[]> used = new ArrayList<>();

    public final StateSpace space;

    public RandomSpaces(long seed) {
        random = new Random(seed);
        List<Integer> initial = new ArrayList<>();
        for (int digit = random.nextInt(5); digit >= 0; digit--) {
            int radix = RADICES[random.nextInt(RADICES.length)];
            radices.add(radix);
            used.add(random.ints(3 + random.nextInt(10), 0, radix).distinct().toArray());
            initial.add(value(radices.size() - 1));
        }
        List<Move> moves = new ArrayList<>();
        for (int count = 4 + random.nextInt(20 * radices.size()); count > 0; count--) {
            moves.add(move());
        }
        space = new StateSpace(radices, initial, moves.stream().distinct().toList());
    }

    /** Independent counters that wrap around. */
    public static StateSpace counters(int count, int radix) {
        List<Move> moves = new ArrayList<>();
        for (int digit = 0; digit < count; digit++) {
            for (int value = 0; value < radix; value++) {
                moves.add(Move.of(Shift.step(digit, value, (value + 1) % radix)));
            }
        }
        return new StateSpace(Collections.nCopies(count, radix), Collections.nCopies(count, 0), moves);
    }

    /** The words of a shape. */
    public long[] layout() {
        if (random.nextInt(3) == 0) {
            return DigitSplit.PACKED.words();
        }
        int first = random.nextInt(radices.size());
        boolean two = first + 1 < radices.size() && radices.get(first) * radices.get(first + 1) <= 2048;
        int lanes = random.nextInt(two ? 3 : 2);
        int rows = random.nextInt(Math.min(2, radices.size() - lanes) + 1);
        return new DigitSplit(first, lanes, random.nextInt(radices.size()), rows).words();
    }

    public List<Move> condition() {
        List<Move> tests = new ArrayList<>();
        for (int count = 1 + random.nextInt(2); count > 0; count--) {
            tests.add(move().guard());
        }
        return tests;
    }

    public CycleQuery cycleQuery() {
        List<Move> moves = some(space.moves(), 0.8);
        List<Mark> marks = new ArrayList<>();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            int digit = random.nextInt(radices.size());
            List<Mark.Excuse> excuses = some(space.moves(), 0.05).stream()
                    .map(move -> new Mark.Excuse(move, values(digit)))
                    .toList();
            Values resting = random.nextInt(4) == 0 ? Values.of(value(digit)) : Values.of();
            marks.add(new Mark(digit, random.nextInt(4) > 0, resting, excuses));
        }
        Move everywhere = Move.of(Shift.test(0, Values.where(radices.get(0), value -> true)));
        return new CycleQuery(List.of(everywhere), moves, marks);
    }

    public CountQuery countQuery() {
        List<Move> moves = some(space.moves(), 0.5);
        return new CountQuery(condition(), moves, some(moves, 0.3));
    }

    private List<Move> some(List<Move> moves, double share) {
        return moves.stream().filter(move -> random.nextDouble() < share).toList();
    }

    private Move move() {
        List<Integer> digits =
                new ArrayList<>(IntStream.range(0, radices.size()).boxed().toList());
        Collections.shuffle(digits, random);
        List<Shift> shifts = new ArrayList<>();
        for (int digit : digits.subList(0, 1 + random.nextInt(Math.min(3, digits.size())))) {
            int choice = random.nextInt(10);
            if (choice == 0) {
                int from = value(digit);
                int delta = value(digit) - from;
                Values all = values(digit).union(Values.of(from));
                shifts.add(new Shift(digit, all.filter(v -> v + delta >= 0 && v + delta < radices.get(digit)), delta));
            } else if (choice < (shifts.isEmpty() ? 9 : 3)) {
                shifts.add(Shift.step(digit, value(digit), value(digit)));
            } else {
                shifts.add(Shift.test(digit, values(digit)));
            }
        }
        return new Move(shifts, 1 + random.nextInt(3));
    }

    private int value(int digit) {
        return used.get(digit)[random.nextInt(used.get(digit).length)];
    }

    private Values values(int digit) {
        return Values.of(used.get(digit)).filter(value -> random.nextInt(4) > 0).union(Values.of(value(digit)));
    }
}
