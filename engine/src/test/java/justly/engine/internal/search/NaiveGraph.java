package justly.engine.internal.search;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import justly.engine.search.CycleQuery;
import justly.engine.search.Mark;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;

/** Queries on moves, answered state by state on a stored graph. */
public final class NaiveGraph {
    /** The cost of a shortest path to each reachable state. */
    public final Map<List<Integer>, Integer> distances = new HashMap<>();

    public NaiveGraph(StateSpace space) {
        PriorityQueue<Map.Entry<List<Integer>, Integer>> queue = new PriorityQueue<>(Map.Entry.comparingByValue());
        queue.add(Map.entry(space.initial(), 0));
        while (!queue.isEmpty()) {
            Map.Entry<List<Integer>, Integer> nearest = queue.remove();
            if (distances.putIfAbsent(nearest.getKey(), nearest.getValue()) == null) {
                for (Move move : enabled(nearest.getKey(), space.moves())) {
                    queue.add(Map.entry(after(nearest.getKey(), move), nearest.getValue() + move.cost()));
                }
            }
        }
    }

    public Set<List<Integer>> where(List<Move> condition) {
        return distances.keySet().stream()
                .filter(state -> !enabled(state, condition).isEmpty())
                .collect(Collectors.toSet());
    }

    public boolean hasCycle(CycleQuery query) {
        List<Move> backward = query.moves().stream().map(Move::reversed).toList();
        Set<List<Integer>> left = new HashSet<>(where(query.region()));
        while (!left.isEmpty()) {
            Set<List<Integer>> pivot = Set.of(left.iterator().next());
            Set<List<Integer>> component = closure(pivot, query.moves());
            component.retainAll(closure(pivot, backward));
            Set<Mark> collected = new HashSet<>();
            for (List<Integer> state : component) {
                collected.addAll(marks(query, state, null));
                for (Move move : enabled(state, query.moves())) {
                    if (component.contains(after(state, move))) {
                        collected.addAll(marks(query, state, move));
                    }
                }
            }
            if (collected.containsAll(query.marks())) {
                return true;
            }
            left.removeAll(component);
        }
        return false;
    }

    /** The marks of a transition or, without a move, of resting in a state. */
    public static List<Mark> marks(CycleQuery query, List<Integer> state, Move move) {
        return query.marks().stream()
                .filter(mark -> move == null
                        ? mark.resting().contains(state.get(mark.digit()))
                        : (mark.byMoving() && move.lead().digit() == mark.digit())
                                || mark.excuses().stream()
                                        .anyMatch(e -> e.move().equals(move)
                                                && e.values().contains(state.get(mark.digit()))))
                .toList();
    }

    /** The marks of a path, its states included. */
    public static Set<Mark> collected(CycleQuery query, List<Integer> start, List<Move> path) {
        Set<Mark> collected = new HashSet<>(marks(query, start, null));
        List<Integer> state = start;
        for (Move move : path) {
            collected.addAll(marks(query, state, move));
            state = after(state, move);
            collected.addAll(marks(query, state, null));
        }
        return collected;
    }

    /** The state after a move, which must be enabled. */
    public static List<Integer> after(List<Integer> state, Move move) {
        assertTrue(move.isEnabled(digits(state)), "a move of the path is not enabled");
        return Arrays.stream(move.apply(digits(state))).boxed().toList();
    }

    public static List<Integer> after(List<Integer> state, List<Move> path) {
        List<Integer> at = state;
        for (Move move : path) {
            at = after(at, move);
        }
        return at;
    }

    private Set<List<Integer>> closure(Set<List<Integer>> start, List<Move> moves) {
        Set<List<Integer>> found = new HashSet<>(start);
        Deque<List<Integer>> pending = new ArrayDeque<>(start);
        while (!pending.isEmpty()) {
            List<Integer> state = pending.remove();
            for (Move move : enabled(state, moves)) {
                List<Integer> next = after(state, move);
                if (distances.containsKey(next) && found.add(next)) {
                    pending.add(next);
                }
            }
        }
        return found;
    }

    private static List<Move> enabled(List<Integer> state, List<Move> moves) {
        int[] digits = digits(state);
        return moves.stream().filter(move -> move.isEnabled(digits)).toList();
    }

    private static int[] digits(List<Integer> state) {
        return state.stream().mapToInt(Integer::intValue).toArray();
    }
}
