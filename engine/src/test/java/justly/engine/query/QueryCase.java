package justly.engine.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.internal.search.SymmetricSpaces;
import justly.engine.search.CountQuery;
import justly.engine.search.CycleQuery;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;
import justly.engine.space.Symmetry;

/**
 * A seeded space with a query of each kind. Half are symmetric and have families, and the others have single queries. In
 * some the engine cannot see inside the conditions and marks, and some have Streett pairs.
 *
 * @param blocks draws the words of a layout with blocks
 */
record QueryCase(
        StateSpace space,
        Symmetry symmetry,
        Supplier<long[]> blocks,
        boolean opaque,
        List<Condition> conditions,
        Family<FairCycle> cycles,
        Family<DeadEnd> deadEnds,
        Family<CountedRun> counts) {
    static QueryCase of(long seed) {
        // Seeds that differ little start with the same draw.
        Random random = new Random(new Random(seed).nextLong());
        return random.nextBoolean()
                ? single(new RandomSpaces(seed), random)
                : symmetric(new SymmetricSpaces(seed), random);
    }

    /** The lists of processes that the members of a family are about. */
    static List<List<Integer>> abouts(Family<?> family) {
        List<List<Integer>> abouts = new ArrayList<>(family.arity() == 0 ? List.of(List.of()) : List.of());
        for (int one : family.processes()) {
            for (int other : family.processes()) {
                if (family.arity() == (one == other ? 1 : 2)) {
                    abouts.add(one == other ? List.of(one) : List.of(one, other));
                }
            }
        }
        return abouts;
    }

    private static QueryCase single(RandomSpaces drawn, Random random) {
        // A quotient need not tell two moves apart if they have the same lead, cost and effect.
        Set<List<Object>> effects = new HashSet<>();
        List<Move> moves = drawn.space.moves().stream()
                .filter(move -> effects.add(List.of(
                        move.lead().digit(), move.cost(), Arrays.toString(move.apply(new int[drawn.space.digits()])))))
                .toList();
        StateSpace space = new StateSpace(drawn.space.radices(), drawn.space.initial(), moves);
        Wording words = new Wording(space, random.nextInt(5) == 0, random.nextInt(5) == 0);
        return new QueryCase(
                space,
                Symmetry.verified(space, 1, List.of()),
                () -> {
                    long[] layout = drawn.layout();
                    return DigitSplit.of(layout).equals(DigitSplit.PACKED)
                            ? new DigitSplit(0, 1, 0, 0).words()
                            : layout;
                },
                words.opaque,
                List.of(words.condition(drawn.condition()), words.condition(drawn.condition())),
                Family.of(words.cycle(drawn.cycleQuery())),
                Family.of(new DeadEnd(
                        words.condition(drawn.condition()),
                        words.condition(drawn.condition()),
                        words.labels(
                                random.nextBoolean()
                                        ? moves
                                        : drawn.cycleQuery().moves()))),
                Family.of(words.count(drawn.countQuery())));
    }

    private static QueryCase symmetric(SymmetricSpaces drawn, Random random) {
        Wording words = new Wording(drawn.space, random.nextInt(5) == 0, random.nextInt(5) == 0);
        List<Integer> processes = IntStream.range(0, drawn.processes).boxed().toList();
        IntFunction<CycleQuery> cycles = drawn.cycleQueries();
        IntFunction<List<Move>> from = drawn.condition();
        IntFunction<List<Move>> goal = drawn.condition();
        Function<List<Integer>, CountQuery> counts = drawn.countQueries();
        boolean everyMove = random.nextBoolean();
        return new QueryCase(
                drawn.space,
                drawn.symmetry(),
                () -> new DigitSplit(random.nextInt(drawn.processes), 1, 0, random.nextInt(3)).words(),
                words.opaque,
                processes.stream().map(goal::apply).map(words::condition).toList(),
                Family.ofEach(processes, process -> words.cycle(cycles.apply(process))),
                Family.ofEach(
                        processes,
                        process -> new DeadEnd(
                                words.condition(from.apply(process)),
                                words.condition(goal.apply(process)),
                                words.labels(
                                        everyMove
                                                ? drawn.space.moves()
                                                : cycles.apply(process).moves()))),
                new Family<>(processes, 1 + random.nextInt(2), counts.andThen(words::count), null));
    }

    /** Puts queries on moves in terms of states and labels. */
    private record Wording(StateSpace space, boolean opaque, boolean withPairs) {
        /** The method reference is what hides the tests. */
        @SuppressWarnings("UnnecessaryMethodReference")
        Condition condition(List<Move> tests) {
            Condition seen = Condition.of(tests);
            return opaque ? seen::holds : seen;
        }

        FairCycle cycle(CycleQuery query) {
            List<Acceptance> marks = query.marks().stream()
                    .<Acceptance>map(mark -> new Acceptance.OfDigit(space, mark))
                    .toList();
            List<StreettPair> pairs = List.of(
                    new StreettPair(label -> label % 3 == 0, label -> label % 5 == 1),
                    new StreettPair(label -> label % 5 == 1, label -> label % 7 == 2));
            return new FairCycle(
                    condition(query.region()), labels(query.moves()), marks, withPairs ? pairs : List.of());
        }

        CountedRun count(CountQuery query) {
            return new CountedRun(condition(query.start()), labels(query.moves()), labels(query.counted()));
        }

        IntPredicate labels(List<Move> moves) {
            Set<Move> wanted = Set.copyOf(moves);
            int[] listed = IntStream.range(0, space.moves().size())
                    .map(label -> wanted.contains(space.moves().get(label)) ? 1 : 0)
                    .toArray();
            return label -> listed[label] == 1;
        }
    }
}
