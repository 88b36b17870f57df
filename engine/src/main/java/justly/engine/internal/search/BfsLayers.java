package justly.engine.internal.search;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import justly.engine.internal.sets.CompiledMoves;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;
import justly.engine.space.Move;
import org.jspecify.annotations.Nullable;

/**
 * The states at each distance from a start, found as far as they are needed. A path is read backward from the layers,
 * so no state needs a pointer to its parent, and the layers together are no larger than the set they cover.
 */
final class BfsLayers implements AutoCloseable {
    /** So many layers stay as they are, which spares a short path all copying. */
    private static final int FIRST_LAYERS = 64;

    private final StateSets sets;
    private final CompiledMoves moves;
    private final @Nullable StateSet within;
    private final Map<Integer, CompiledMoves> byCost = new TreeMap<>();
    private final NavigableMap<Integer, Layer> layers = new TreeMap<>();
    private final NavigableMap<Integer, StateSet> candidates = new TreeMap<>();
    private final StateSet visited;

    /** @param within the states that a path may pass; null for all */
    BfsLayers(StateSets sets, int[] start, CompiledMoves moves, @Nullable StateSet within) {
        this.sets = sets;
        this.moves = moves;
        this.within = within;
        moves.list().stream()
                .collect(Collectors.groupingBy(Move::cost))
                .forEach((cost, group) -> byCost.put(cost, new CompiledMoves(group)));
        visited = sets.empty();
        candidates.put(0, sets.of(start));
    }

    /**
     * The least of the nearest goal states. Some goal must be reachable.
     *
     * @param goalsIn makes a new set of the goal states in a layer
     */
    int[] nearest(UnaryOperator<StateSet> goalsIn) {
        for (int distance = next(-1); ; distance = next(distance)) {
            try (StateSet goals = Objects.requireNonNull(layers.get(distance)).ask(goalsIn)) {
                if (!goals.isEmpty()) {
                    return sets.least(goals);
                }
            }
        }
    }

    /** A shortest path to a state that {@link #nearest} has returned. */
    List<Move> pathTo(int[] end) {
        int distance = layers.entrySet().stream()
                .filter(layer -> layer.getValue().contains(end))
                .findFirst()
                .orElseThrow()
                .getKey();
        return backtrack(end, distance);
    }

    @Override
    public void close() {
        layers.values().forEach(Layer::close);
        candidates.values().forEach(StateSet::close);
        visited.close();
    }

    /** The next distance at which there are states. */
    private int next(int distance) {
        while (layers.higherKey(distance) == null) {
            if (!layers.isEmpty()) {
                expand(layers.lastKey());
            }
            settleNearest();
        }
        return layers.higherKey(distance);
    }

    private void expand(int distance) {
        Layer layer = Objects.requireNonNull(layers.get(distance));
        byCost.forEach((cost, group) -> {
            StateSet image = layer.ask(states -> sets.image(states, group));
            StateSet earlier = candidates.putIfAbsent(distance + cost, image);
            if (earlier != null) {
                sets.addAll(earlier, image);
                image.close();
            }
        });
        if (layers.size() > FIRST_LAYERS) {
            layer.shrink();
        }
    }

    private void settleNearest() {
        while (!candidates.isEmpty()) {
            Map.Entry<Integer, StateSet> nearest = candidates.pollFirstEntry();
            StateSet layer = sets.difference(nearest.getValue(), visited);
            nearest.getValue().close();
            if (within != null) {
                try (StateSet unconfined = layer) {
                    layer = sets.intersection(unconfined, within);
                }
            }
            if (!layer.isEmpty()) {
                sets.addAll(visited, layer);
                layers.put(nearest.getKey(), new Layer(sets, layer));
                return;
            }
            layer.close();
        }
        throw new IllegalStateException("no path leads to a goal that was known to be reachable");
    }

    /** Where there is a choice, the same digit keeps moving, which gives paths with few changes of mover. */
    private List<Move> backtrack(int[] end, int distance) {
        List<Move> undoing = moves.reversed().list();
        MovesByLead filed = new MovesByLead(undoing);
        Deque<Move> path = new ArrayDeque<>();
        int[] state = end;
        for (int left = distance; left > 0; left -= path.getFirst().cost()) {
            int mover =
                    path.isEmpty() ? Integer.MAX_VALUE : path.getFirst().lead().digit();
            List<Integer> options = filed.enabledIn(state);
            options.sort(Comparator.comparingInt(index -> {
                int digit = undoing.get(index).lead().digit();
                return digit == mover ? Integer.MIN_VALUE : -digit;
            }));
            int chosen = firstFromLayer(options, state, left);
            path.addFirst(moves.list().get(chosen));
            state = undoing.get(chosen).apply(state);
        }
        return List.copyOf(path);
    }

    private int firstFromLayer(List<Integer> options, int[] state, int distance) {
        for (int option : options) {
            Move undo = moves.reversed().list().get(option);
            Layer layer = layers.get(distance - undo.cost());
            if (layer != null && layer.contains(undo.apply(state))) {
                return option;
            }
        }
        throw new IllegalStateException("a state of a layer has no predecessor");
    }
}
