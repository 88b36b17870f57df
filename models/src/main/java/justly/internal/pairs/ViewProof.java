package justly.internal.pairs;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import justly.api.Method;
import justly.api.RegisterKind;
import justly.engine.Task;
import justly.engine.search.SpaceSize;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Program;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.SafetyProof;
import org.jspecify.annotations.Nullable;

/**
 * A proof by views of two (view abstraction: Abdulla, Haziza and Holík), on atomic registers. Unlike in a plain pair, a
 * third thread may change a kept register only from a place that has been seen beside both places of the pair.
 *
 * <p>Once the views show nothing new, each reachable state of the whole is, for every pair, a state of its view. That is
 * so at the start. A step of one of the two is a step of the view, where a register that is not kept gives any value. A
 * step of a third is taken from a place that its own views with the two have shown beside theirs, so it is part of the
 * {@link Interference}, or changes nothing that is kept. A collision needs two threads, and a fault one.
 */
final class ViewProof {
    /** The most states of all the views together. */
    static final long MOST_WORK = 50_000_000;

    /** The most edges of all the automata together, each of which becomes an object. */
    private static final long MOST_EDGES = 1_000_000;

    private final CheckTarget target;
    private final PairGoal goal;
    private final String name;
    private final SeenPlaces seen;
    private @Nullable ViewRounds rounds;

    /** The target must be one that has a {@link #leastWork}. */
    ViewProof(CheckTarget target, PairGoal goal) {
        this.target = target;
        this.goal = goal;
        this.name = "views for " + goal.noteName(target.memory().id());
        this.seen = new SeenPlaces(target.program());
    }

    /** The states that a proof takes if no two views are alike, and each has one for each pair of places; empty if none can be tried. */
    static OptionalDouble leastWork(CheckTarget target, PairGoal goal) {
        Program program = target.program();
        if (program.processes() <= 2
                || (goal == PairGoal.EXCLUSION && program.outline().capacity() != 1)
                || !isAtomic(target)) {
            return OptionalDouble.empty();
        }
        double work = 0;
        long places = 0;
        long largest = 0;
        long edges = 0;
        for (int process = 0; process < program.processes(); process++) {
            Automaton automaton = program.code().get(process).automaton(AutomatonForm.MINIMAL);
            if (largest * automaton.size() > ViewRounds.MOST_STATES) {
                return OptionalDouble.empty();
            }
            work += (double) places * automaton.size() + (double) process * ViewRounds.SETUP_STATES;
            places += automaton.size();
            largest = Math.max(largest, automaton.size());
            edges += automaton.nodes().stream()
                    .mapToLong(node -> node.next().size())
                    .sum();
        }
        boolean fits = work <= MOST_WORK && places * places <= 2 * MOST_WORK && edges <= MOST_EDGES;
        return fits ? OptionalDouble.of(work) : OptionalDouble.empty();
    }

    private static boolean isAtomic(CheckTarget target) {
        Program program = target.program();
        return target.memory()
                .registerKind()
                .filter(kind -> IntStream.range(0, program.registers().size())
                        .allMatch(register -> program.kindOf(register, kind) == RegisterKind.ATOMIC))
                .isPresent();
    }

    /** Tries the proof within so many states, or goes on from where it was stopped, in this run or an earlier one. */
    Optional<SafetyProof> attempt(long budget) {
        Task task = target.task();
        long[] noted = task.recall(name);
        PairResults found;
        if (noted == null) {
            found = search(budget);
            if (found.isProof()) {
                task.note(name + " places", seen.words());
            }
            task.note(name, found.words());
        } else {
            found = PairResults.of(noted);
            if (found.isProof()) {
                seen.restore(Objects.requireNonNull(task.recall(name + " places")));
            }
        }
        return found.isProof()
                ? Optional.of(new SafetyProof(
                        Method.PAIRS.id(), found.coverage(target.program().outline()), found.size(), seen))
                : Optional.empty();
    }

    private PairResults search(long budget) {
        target.announce("views");
        Task task = target.task();
        task.enter("preparing");
        if (rounds == null) {
            ViewProgram program = new ViewProgram(target.program(), task::safePoint);
            rounds = new ViewRounds(task, program, target.program().processes(), goal, seen);
        }
        // Why views have failed is never reported: the reason is that of the plain pairs.
        return rounds.run(budget)
                ? proof(rounds.program(), rounds.size())
                : PairResults.failed(InconclusivePairs.COLLISION, rounds.size());
    }

    private PairResults proof(ViewProgram program, SpaceSize size) {
        boolean enters = false;
        BitSet cutoffs = new BitSet();
        for (int process = 0; process < target.program().processes(); process++) {
            List<ViewPlace> places = program.places(process);
            for (int index = 0; index < places.size(); index++) {
                ViewPlace place = places.get(index);
                if (seen.isSeen(process, index)) {
                    enters |= place.isInside();
                    if (place.assumption() != ViewPlace.NO_ASSUMPTION) {
                        cutoffs.set(place.assumption());
                    }
                }
            }
        }
        return new PairResults(1, null, size, enters, cutoffs);
    }
}
