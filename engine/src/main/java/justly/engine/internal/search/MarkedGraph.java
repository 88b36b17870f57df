package justly.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import justly.engine.internal.kernel.DigitGraph;
import justly.engine.internal.sets.CompiledMoves;
import justly.engine.search.CycleQuery;
import justly.engine.search.Mark;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;

/** The moves of a cycle query that can lie on a cycle, and for each mark the transitions that carry it. */
final class MarkedGraph {
    final CompiledMoves moves;
    final List<Mark> marks;

    /** For each mark, moves of which every cycle with that mark takes one. A test stands for resting. */
    final List<CompiledMoves> witnesses = new ArrayList<>();

    private final Set<Move> allowed;
    private final DigitGraph[] graphs;
    private final StateSpace space;

    MarkedGraph(StateSpace space, List<Move> given, List<Mark> marks) {
        this.space = space;
        graphs = DigitGraph.ofEach(space.radices(), given);
        List<Move> kept = new ArrayList<>();
        for (Move move : given) {
            if (mayBeOnCycle(move, graphs)) {
                kept.add(move);
            }
        }
        this.moves = new CompiledMoves(kept);
        this.marks = marks;
        this.allowed = new HashSet<>(kept);
        for (Mark mark : marks) {
            witnesses.add(new CompiledMoves(witnessesOf(mark, graphs[mark.digit()])));
        }
    }

    /**
     * A query with the same fair components, and without the moves and states that single digits rule out. Its region may be left.
     *
     * @param digits those whose marks narrow the region
     */
    static CycleQuery pruned(StateSpace space, CycleQuery query, IntPredicate digits) {
        MarkedGraph marked = new MarkedGraph(
                space,
                query.moves(),
                query.marks().stream().filter(mark -> digits.test(mark.digit())).toList());
        return new CycleQuery(marked.narrowed(query.region()), marked.moves.list(), query.marks());
    }

    /**
     * A condition, narrowed to the states that may lie on a cycle with every mark. On a cycle a digit stays in one component
     * of its graph, and that of a mark must hold a witness.
     */
    private List<Move> narrowed(List<Move> region) {
        List<Move> narrowed = region;
        for (int mark = 0; mark < marks.size(); mark++) {
            int digit = marks.get(mark).digit();
            BitSet components = new BitSet();
            witnesses.get(mark).list().stream()
                    .flatMap(witness -> witness.shifts().stream())
                    .filter(shift -> shift.digit() == digit)
                    .map(Shift::values)
                    .distinct()
                    .forEach(values -> Arrays.stream(values.toArray())
                            .map(graphs[digit]::componentOf)
                            .forEach(components::set));
            Values possible =
                    Values.where(space.radix(digit), value -> components.get(graphs[digit].componentOf(value)));
            if (possible.size() < space.radix(digit)) {
                narrowed = narrowed.stream()
                        .flatMap(test -> test.where(digit, possible).stream())
                        .toList();
            }
        }
        return narrowed;
    }

    /** All the transitions that carry a mark. */
    List<Move> carriers(Mark mark) {
        List<Move> carriers = excuses(mark);
        for (Move move : moves.list()) {
            if (mark.byMoving() && move.lead().digit() == mark.digit()) {
                carriers.add(move);
            }
        }
        return carriers;
    }

    /**
     * A digit that moves on a cycle comes back to where it was, so it takes a back edge or a self-loop of its graph.
     * Marking only those makes each round of trimming force a whole turn of some loop, and not just one step. Where
     * others shift the digit too, it may be they who bring it back, and then every move it leads must count.
     */
    private List<Move> witnessesOf(Mark mark, DigitGraph graph) {
        List<Move> found = excuses(mark);
        if (!mark.resting().isEmpty()) {
            found.add(Move.of(Shift.test(mark.digit(), mark.resting())));
        }
        if (!mark.byMoving()) {
            return found;
        }
        boolean broughtBack = false;
        List<Move> own = new ArrayList<>();
        for (Move move : moves.list()) {
            for (Shift shift : move.shifts()) {
                if (shift.digit() == mark.digit() && move.lead().digit() != mark.digit()) {
                    broughtBack |= shift.delta() != 0 && closesCycle(shift, graph);
                }
            }
            if (move.lead().digit() == mark.digit()) {
                own.add(move);
            }
        }
        for (Move move : own) {
            if (broughtBack || closesCycle(move.lead(), graph)) {
                found.add(move);
            }
        }
        return found;
    }

    private List<Move> excuses(Mark mark) {
        List<Move> found = new ArrayList<>();
        for (Mark.Excuse excuse : mark.excuses()) {
            if (allowed.contains(excuse.move())) {
                excuse.move().where(mark.digit(), excuse.values()).ifPresent(found::add);
            }
        }
        return found;
    }

    private static boolean closesCycle(Shift shift, DigitGraph graph) {
        for (int value : shift.values().toArray()) {
            if (graph.closesCycle(value, value + shift.delta())) {
                return true;
            }
        }
        return false;
    }

    private static boolean mayBeOnCycle(Move move, DigitGraph[] graphs) {
        for (Shift shift : move.shifts()) {
            if (shift.delta() != 0
                    && shift.values()
                            .filter(value -> graphs[shift.digit()].onCycle(value, value + shift.delta()))
                            .isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
