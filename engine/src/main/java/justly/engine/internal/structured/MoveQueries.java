package justly.engine.internal.structured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import justly.engine.internal.search.MovesByLead;
import justly.engine.query.Acceptance;
import justly.engine.query.Condition;
import justly.engine.query.CountedRun;
import justly.engine.query.Execution;
import justly.engine.query.FairCycle;
import justly.engine.search.CountQuery;
import justly.engine.search.CycleQuery;
import justly.engine.search.Lasso;
import justly.engine.search.Mark;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;

/** Turns queries into those on the moves of one space, and lassos into executions. */
record MoveQueries(StateSpace space) {
    /** A query has a part whose structure cannot be seen, or that searches on moves do not know. */
    static final class Opaque extends RuntimeException {
        private static final long serialVersionUID = 1;

        Opaque() {
            super(null, null, false, false);
        }
    }

    List<Move> tests(Condition condition) {
        return Condition.ALWAYS.equals(condition)
                ? List.of(Move.of(Shift.test(0, everyValue(0))))
                : condition.tests().orElseThrow(Opaque::new);
    }

    /** @param digit that of the process which the query is about */
    CycleQuery cycle(FairCycle query, int digit) {
        if (!query.pairs().isEmpty()) {
            throw new Opaque();
        }
        List<Mark> marks = new ArrayList<>();
        for (Acceptance acceptance : query.marks()) {
            if (acceptance instanceof Acceptance.OfDigit structured) {
                marks.add(structured.mark());
            } else if (acceptance instanceof Acceptance.OfLabels structured) {
                marks.add(mark(structured.labels(), digit));
            } else {
                throw new Opaque();
            }
        }
        return new CycleQuery(tests(query.region()), moves(query.labels()), marks);
    }

    /** Trimming sets starts with the process's own mark, and then with what is implied, which removes the most. */
    CycleQuery cycleOnSets(FairCycle query, int digit) {
        CycleQuery plain = cycle(query, digit);
        if (query.implied() == null) {
            return plain;
        }
        List<Mark> marks = new ArrayList<>(plain.marks());
        Collections.rotate(marks, -digit);
        marks.add(1, mark(query.implied(), digit));
        return new CycleQuery(plain.region(), plain.moves(), marks);
    }

    CountQuery count(CountedRun query) {
        return new CountQuery(
                tests(query.start()),
                moves(query.labels()),
                moves(query.labels().and(query.counted())));
    }

    Execution execution(Lasso lasso, List<Integer> processes) {
        List<Move> moves = new ArrayList<>(lasso.prefix());
        moves.addAll(lasso.loop());
        int[] state = space.initialState();
        List<long[]> states =
                new ArrayList<>(List.of(Arrays.stream(state).asLongStream().toArray()));
        for (Move move : moves) {
            state = move.apply(state);
            states.add(Arrays.stream(state).asLongStream().toArray());
        }
        int[] labels =
                moves.stream().mapToInt(new MovesByLead(space.moves())::indexOf).toArray();
        return new Execution(states, labels, lasso.prefix().size(), processes);
    }

    private Mark mark(IntPredicate labels, int digit) {
        Values always = everyValue(digit);
        List<Mark.Excuse> carriers = moves(labels).stream()
                .map(move -> new Mark.Excuse(move, always))
                .toList();
        return new Mark(digit, false, Values.of(), carriers);
    }

    List<Move> moves(IntPredicate labels) {
        List<Move> all = space.moves();
        List<Move> chosen = new ArrayList<>();
        for (int label = 0; label < all.size(); label++) {
            if (labels.test(label)) {
                chosen.add(all.get(label));
            }
        }
        return chosen;
    }

    private Values everyValue(int digit) {
        return Values.where(space.radix(digit), value -> true);
    }
}
