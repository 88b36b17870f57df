package justly.internal.symmetry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import justly.engine.space.DigitPermutation;
import justly.engine.space.Symmetry;
import justly.internal.automaton.Program;
import justly.internal.composition.UniformThreads;
import org.jspecify.annotations.Nullable;

/**
 * Guesses which threads can be swapped, and which other numbers can while the threads stay. For each swap it tries roles
 * for the indices and values of each array, as a walk of the automata meets them, until the automata map onto each other.
 */
public final class SymmetryGuesser {
    /** The most choices of roles that are tried for one swap. */
    static final int MOST_TRIALS = 2000;

    /** Of so many ways to swap the numbers 0 and 1 while the threads stay, the one that extends furthest is taken. */
    private static final int MOST_DATA_GUESSES = 8;

    /** Each pair of interchangeable things needs a table, so more than this many values are left as they are. */
    private static final int MOST_DATA = 40;

    private final Program program;
    private final UniformThreads threads;
    private final Map<String, RegisterArray> arrays = new LinkedHashMap<>();
    private final Runnable safePoint;
    private int trials;

    /** Two numbers to swap, which are ids of threads or are not. */
    private record Exchange(int one, int other, boolean ofThreads) {}

    private record Solution(Map<String, List<NumberRole>> roles, DigitPermutation action) {}

    private SymmetryGuesser(Program program, UniformThreads threads, Runnable safePoint) {
        this.safePoint = safePoint;
        this.program = program;
        this.threads = threads;
        RegisterArray.of(program.registers()).forEach(array -> arrays.put(array.name(), array));
    }

    /** Swaps for the engine to verify. The threads are its first parts, and the other numbers follow. */
    public static List<Symmetry.Swap> of(Program program, UniformThreads threads, Runnable safePoint) {
        SymmetryGuesser guess = new SymmetryGuesser(program, threads, safePoint);
        List<Symmetry.Swap> swaps = guess.ofThreads();
        swaps.addAll(guess.solve(new Exchange(0, 1, false), Map.of(), MOST_DATA_GUESSES).stream()
                .map(guess::ofData)
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of()));
        return swaps;
    }

    /** Whether {@link #of} would swap the first thread with every other. It gives up at the first that differs. */
    static boolean coversAllThreads(Program program, UniformThreads threads, Runnable safePoint) {
        SymmetryGuesser guess = new SymmetryGuesser(program, threads, safePoint);
        Map<String, List<NumberRole>> roles = Map.of();
        for (int thread = 1; thread < program.threads(); thread++) {
            List<Solution> found = guess.solve(new Exchange(0, thread, true), roles, 1);
            if (found.isEmpty()) {
                return false;
            }
            roles = found.get(0).roles;
        }
        return true;
    }

    /** Each thread joins the first kind that it fits, with the roles that have served that kind so far. */
    private List<Symmetry.Swap> ofThreads() {
        List<Symmetry.Swap> swaps = new ArrayList<>();
        Map<Integer, Map<String, List<NumberRole>>> kinds = new LinkedHashMap<>();
        for (int thread = 0; thread < program.threads(); thread++) {
            int known = swaps.size();
            for (Map.Entry<Integer, Map<String, List<NumberRole>>> kind : kinds.entrySet()) {
                List<Solution> found = solve(new Exchange(kind.getKey(), thread, true), kind.getValue(), 1);
                if (!found.isEmpty()) {
                    kind.setValue(found.get(0).roles);
                    swaps.add(new Symmetry.Swap(kind.getKey(), thread, found.get(0).action));
                    break;
                }
            }
            if (swaps.size() == known) {
                kinds.put(thread, Map.of());
            }
        }
        return swaps;
    }

    private List<Symmetry.Swap> ofData(Solution first) {
        List<Symmetry.Swap> swaps = new ArrayList<>();
        List<Solution> found = List.of(first);
        for (int other = 1; !found.isEmpty() && other < MOST_DATA; other++) {
            swaps.add(new Symmetry.Swap(program.threads(), program.threads() + other, found.get(0).action));
            found = solve(new Exchange(0, other + 1, false), first.roles, 1);
        }
        return swaps;
    }

    private List<Solution> solve(Exchange exchange, Map<String, List<NumberRole>> chosen, int wanted) {
        List<Solution> solutions = new ArrayList<>();
        trials = 0;
        if (chosen.entrySet().stream()
                .allMatch(usage -> usages(usage.getKey(), exchange).contains(usage.getValue()))) {
            search(exchange, new HashMap<>(chosen), wanted, solutions);
        }
        return solutions;
    }

    private void search(Exchange exchange, Map<String, List<NumberRole>> roles, int wanted, List<Solution> solutions) {
        if (solutions.size() == wanted || ++trials > MOST_TRIALS) {
            return;
        }
        try {
            DigitPermutation action = action(exchange, roles);
            if (action != null
                    && (exchange.ofThreads
                            || roles.values().stream().flatMap(List::stream).anyMatch(NumberRole::swapped))) {
                solutions.add(new Solution(Map.copyOf(roles), action));
            }
        } catch (Renaming.Undecided undecided) {
            for (List<NumberRole> usage : usages(undecided.array, exchange)) {
                roles.put(undecided.array, usage);
                search(exchange, roles, wanted, solutions);
            }
            roles.remove(undecided.array);
        }
    }

    private List<List<NumberRole>> usages(String name, Exchange exchange) {
        RegisterArray array = arrays.get(name);
        return array != null
                ? array.usages(exchange.one, exchange.other)
                : RegisterArray.roles(Integer.MIN_VALUE, Integer.MAX_VALUE, exchange.one, exchange.other).stream()
                        .map(List::of)
                        .toList();
    }

    /** The swapped threads come first, since they are the likeliest to differ. */
    private @Nullable DigitPermutation action(Exchange exchange, Map<String, List<NumberRole>> roles) {
        Renaming renaming = new Renaming(program.registers(), arrays, roles, exchange.one, exchange.other);
        int[] places = new int[threads.digits()];
        int[][] values = new int[places.length][];
        for (int turn = 0; turn < program.processes(); turn++) {
            int thread = (exchange.one + turn) % program.processes();
            places[thread] = new NumberRole(exchange.ofThreads, 0).apply(thread, exchange.one, exchange.other);
            int[] matched = Lockstep.match(threads, renaming, thread, places[thread], safePoint);
            if (matched == null) {
                return null;
            }
            values[thread] = matched;
        }
        for (int index = 0; index < program.registers().size(); index++) {
            int register = index;
            int digit = threads.digitOf(register);
            if (digit != UniformThreads.NO_DIGIT) {
                int image = renaming.register(register);
                places[digit] = threads.digitOf(image);
                if (places[digit] == UniformThreads.NO_DIGIT || threads.radixOf(image) != threads.radixOf(register)) {
                    return null;
                }
                values[digit] = IntStream.range(0, threads.radixOf(register))
                        .map(offset -> renaming.offset(register, offset))
                        .toArray();
            }
        }
        return new DigitPermutation(places, values);
    }
}
