package justly.internal.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import justly.engine.internal.search.CountQuery;
import justly.engine.internal.search.CycleQuery;
import justly.engine.internal.search.Mark;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.Values;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Relation;
import justly.internal.automaton.Section;
import justly.internal.space.Composition;
import justly.internal.space.Place;
import justly.internal.space.ThreadDigit;
import org.jspecify.annotations.Nullable;

/** The properties, as queries about one composition. Several workers may ask for them at once. */
public final class Queries {
    private final Composition composition;
    private final Map<Relation, List<Mark>> justness = new ConcurrentHashMap<>();

    public Queries(Composition composition) {
        this.composition = composition;
    }

    /** Two threads have {@code c} enabled. */
    List<Move> collision() {
        List<Move> tests = new ArrayList<>();
        for (ThreadDigit one : composition.threads()) {
            for (ThreadDigit other : composition
                    .threads()
                    .subList(one.digit() + 1, composition.threads().size())) {
                tests.addAll(and(critical(one), other, Queries::isCritical));
            }
        }
        return tests;
    }

    List<Move> fault() {
        return anyThread(place -> place.instruction() instanceof Instruction.Stop);
    }

    List<Move> critical(ThreadDigit thread) {
        return test(thread, Queries::isCritical);
    }

    List<Move> trying(ThreadDigit thread) {
        return test(thread, place -> place.section().trying());
    }

    /**
     * A just cycle on which a thread is trying throughout, and another enters. With {@link #deadlock} it covers every
     * way to starve. Asking for an entry makes each turn of the search rule out a whole round of the lock.
     */
    public CycleQuery starvation(ThreadDigit thread, Relation relation) {
        List<Mark> marks = new ArrayList<>(justness(relation));
        Collections.rotate(marks, -thread.digit());
        marks.add(1, entryOfAnother(thread));
        return new CycleQuery(trying(thread), withoutEntryOf(thread), marks);
    }

    /** A just cycle without any {@code c}, on which the given thread is trying or, if it is null, any thread. */
    CycleQuery deadlock(@Nullable ThreadDigit thread, Relation relation) {
        List<Move> region = thread == null ? anyThread(place -> place.section().trying()) : trying(thread);
        return new CycleQuery(region, moves(move -> !enters(move)), justness(relation));
    }

    /** The entries of other threads during one wait. */
    CountQuery bypasses(ThreadDigit waiter) {
        return new CountQuery(
                waiting(waiter), withoutEntryOf(waiter), moves(move -> enters(move) && !isBy(move, waiter)));
    }

    /** A cycle, just or not, on which one thread waits and another enters. */
    CycleQuery endlessBypass(ThreadDigit waiter) {
        return new CycleQuery(waiting(waiter), withoutEntryOf(waiter), List.of(entryOfAnother(waiter)));
    }

    /** The entries, during one wait, of a thread that was in its non-critical section after the wait began. */
    CountQuery overtaking(ThreadDigit waiter, ThreadDigit latecomer) {
        return new CountQuery(
                and(waiting(waiter), latecomer, place -> place.section() == Section.IDLE),
                withoutEntryOf(waiter),
                moves(move -> enters(move) && isBy(move, latecomer)));
    }

    /**
     * One mark for each thread. A cycle is just exactly if each thread moves on it, is in its non-critical section, or
     * is about to start an operation with which some start action on the cycle interferes.
     */
    private List<Mark> justness(Relation relation) {
        return justness.computeIfAbsent(
                relation,
                key -> composition.threads().stream()
                        .map(thread -> new Mark(
                                thread.digit(),
                                true,
                                thread.where(place -> place.section() == Section.IDLE),
                                interference(thread, relation)))
                        .toList());
    }

    private List<Mark.Excuse> interference(ThreadDigit thread, Relation relation) {
        List<Mark.Excuse> excuses = new ArrayList<>();
        Map<Place, Values> heldUpBy = new HashMap<>();
        for (Move move : composition.space().moves()) {
            Place mover = placeOf(move);
            if (!isBy(move, thread) && !mover.started() && mover.instruction() instanceof Instruction.Access started) {
                Values heldUp = heldUpBy.computeIfAbsent(
                        mover,
                        key -> thread.where(place -> !place.started()
                                && place.instruction() instanceof Instruction.Access waiting
                                && relation.interferes(started, mover.spins(), waiting)));
                if (!heldUp.isEmpty()) {
                    excuses.add(new Mark.Excuse(move, heldUp));
                }
            }
        }
        return excuses;
    }

    private Mark entryOfAnother(ThreadDigit thread) {
        Values always = thread.where(place -> true);
        List<Mark.Excuse> entries = bypasses(thread).counted().stream()
                .map(move -> new Mark.Excuse(move, always))
                .toList();
        return new Mark(thread.digit(), false, Values.of(), entries);
    }

    private List<Move> waiting(ThreadDigit thread) {
        return test(thread, place -> place.section() == Section.WAITING);
    }

    private List<Move> withoutEntryOf(ThreadDigit thread) {
        return moves(move -> !(enters(move) && isBy(move, thread)));
    }

    private List<Move> moves(Predicate<Move> wanted) {
        return composition.space().moves().stream().filter(wanted).toList();
    }

    private boolean enters(Move move) {
        return isCritical(placeOf(move));
    }

    private Place placeOf(Move move) {
        return composition
                .threads()
                .get(move.lead().digit())
                .places()
                .get(move.lead().values().first());
    }

    private List<Move> anyThread(Predicate<Place> condition) {
        return composition.threads().stream()
                .flatMap(thread -> test(thread, condition).stream())
                .toList();
    }

    private static List<Move> test(ThreadDigit thread, Predicate<Place> condition) {
        Values values = thread.where(condition);
        return values.isEmpty() ? List.of() : List.of(Move.of(Shift.test(thread.digit(), values)));
    }

    private static List<Move> and(List<Move> tests, ThreadDigit thread, Predicate<Place> condition) {
        return tests.stream()
                .flatMap(test -> test.where(thread.digit(), thread.where(condition)).stream())
                .toList();
    }

    private static boolean isBy(Move move, ThreadDigit thread) {
        return move.lead().digit() == thread.digit();
    }

    private static boolean isCritical(Place place) {
        return place.instruction() instanceof Instruction.Critical;
    }
}
