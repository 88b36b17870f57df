package justly.internal.properties;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import justly.api.InputException;
import justly.engine.query.Condition;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Outline;
import justly.internal.automaton.Subsets;
import justly.internal.composition.Composition;
import justly.internal.composition.ThreadPosition;

/** Conditions on where the threads of a composition are. */
public record ThreadConditions(Composition composition, Outline outline) {
    /** The most sets of threads that a condition on several digits may list. */
    private static final int MOST_SETS = 1_000_000;

    /** More threads have a plain {@code c} enabled than the capacity, or one has while another has a shared one. */
    public Condition collision() {
        List<Condition> plain = each(place -> isCritical(place, false));
        List<Condition> ways = new ArrayList<>(List.of(composition.race()));
        if (outline.capacity() < plain.size()) {
            requireFewSets(plain, outline.capacity() + 1);
            ways.add(Condition.atLeast(outline.capacity() + 1, plain));
        }
        if (outline.admitsSeveral()) {
            ways.add(anyThread(place -> isCritical(place, true)).and(Condition.any(plain)));
        }
        return Condition.any(ways);
    }

    /** For each thread, that it has {@code c} enabled, of either kind. */
    public List<Condition> critical() {
        return each(ThreadPosition::isCritical);
    }

    public Condition fault() {
        return anyThread(place -> place.instruction() instanceof Instruction.Stop);
    }

    /** Some thread has failed an {@code assume}, which is given by its index. */
    public Condition cutoff(int assumption) {
        Instruction cutoff = new Instruction.Cutoff(assumption);
        return anyThread(place -> cutoff.equals(place.instruction()));
    }

    /** What reachability asks for: a thread's entry, or a failed {@code assume}, past which nothing is known. */
    Condition success(int thread) {
        return Condition.any(List.of(
                composition.at(thread, ThreadPosition::isCritical),
                anyThread(place -> place.instruction() instanceof Instruction.Cutoff)));
    }

    Condition anyThread(Predicate<ThreadPosition> test) {
        return Condition.any(each(test));
    }

    private List<Condition> each(Predicate<ThreadPosition> test) {
        return composition.processes().stream()
                .map(process -> composition.at(process, test))
                .toList();
    }

    private static void requireFewSets(List<Condition> conditions, int count) {
        int tests = conditions.stream()
                .mapToInt(condition -> condition.tests().map(List::size).orElse(0))
                .sum();
        if (count <= tests && Subsets.count(tests, count) > MOST_SETS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "there are more than the limit of %,d ways to pick %d of %d threads for the critical section; use fewer threads",
                    MOST_SETS,
                    count,
                    tests));
        }
    }

    private static boolean isCritical(ThreadPosition place, boolean shared) {
        return place.instruction() instanceof Instruction.Critical critical && critical.shared() == shared;
    }
}
