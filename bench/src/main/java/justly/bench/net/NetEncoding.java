package justly.bench.net;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;

/**
 * A net as digits and moves, with a digit for each group of places. The groups are a guess. The space has exactly the
 * markings and firings of the net if it reaches no escape: a state that enables a transition whose result it cannot hold.
 */
final class NetEncoding {
    /** Stands for all the places that are in no group. They hold no token. */
    private static final PlaceGroup EMPTY = new PlaceGroup(List.of(-1), 0);

    private final List<PlaceGroup> groups;
    private final Map<Integer, Integer> digitOfPlace = new HashMap<>();
    private final List<Move> moves = new ArrayList<>();
    private final List<Integer> transitionOfMove = new ArrayList<>();
    private final List<Move> escapes = new ArrayList<>();
    private final List<Integer> transitionOfEscape = new ArrayList<>();
    private final StateSpace space;

    NetEncoding(Net net, List<PlaceGroup> found) {
        groups = Stream.concat(found.stream(), Stream.of(EMPTY)).toList();
        for (int digit = 0; digit < found.size(); digit++) {
            for (int place : found.get(digit).places()) {
                digitOfPlace.put(place, digit);
            }
        }
        for (int transition = 0; transition < net.transitions().size(); transition++) {
            add(transition, net.transitions().get(transition).arcs());
        }
        int[] marking = net.initialMarking();
        space = new StateSpace(
                groups.stream().map(PlaceGroup::radix).toList(),
                groups.stream()
                        .map(group -> group.valueOf(place -> place < 0 ? 0 : marking[place]))
                        .toList(),
                moves);
    }

    StateSpace space() {
        return space;
    }

    /** Tests, of which some hold in each escape and none in any other state. */
    List<Move> escapes() {
        return escapes;
    }

    int transitionOf(int move) {
        return transitionOfMove.get(move);
    }

    /** A transition that leaves the space from an escape. */
    int escapeFrom(int[] state) {
        int escape = 0;
        while (!escapes.get(escape).isEnabled(state)) {
            escape++;
        }
        return transitionOfEscape.get(escape);
    }

    private void add(int transition, List<Net.Arc> arcs) {
        int last = groups.size() - 1;
        Map<Integer, List<Net.Arc>> byDigit = new TreeMap<>(arcs.isEmpty() ? Map.of(last, arcs) : Map.of());
        for (Net.Arc arc : arcs) {
            byDigit.computeIfAbsent(digitOfPlace.getOrDefault(arc.place(), last), digit -> new ArrayList<>())
                    .add(arc);
        }
        List<Shift> guards = new ArrayList<>();
        byDigit.forEach(
                (digit, own) -> guards.add(Shift.test(digit, groups.get(digit).enabling(own))));
        if (guards.stream().anyMatch(guard -> guard.values().isEmpty())) {
            return;
        }
        List<Shift> shifts = new ArrayList<>();
        for (Shift guard : guards) {
            PlaceGroup group = groups.get(guard.digit());
            List<Net.Arc> own = byDigit.getOrDefault(guard.digit(), List.of());
            Values held = guard.values().filter(value -> group.holds(value, own));
            Values lost = guard.values().filter(value -> !held.contains(value));
            new Move(guards, 1).where(guard.digit(), lost).ifPresent(escape -> {
                escapes.add(escape);
                transitionOfEscape.add(transition);
            });
            shifts.add(new Shift(guard.digit(), held, group.valueOf(place -> effectOn(place, own))));
        }
        if (shifts.stream().noneMatch(shift -> shift.values().isEmpty())) {
            // The lead is the digit that rules the move out most often.
            shifts.sort(Comparator.comparingDouble(shift ->
                    shift.values().size() / (double) groups.get(shift.digit()).radix()));
            moves.add(new Move(shifts, 1));
            transitionOfMove.add(transition);
        }
    }

    private static int effectOn(int place, List<Net.Arc> arcs) {
        return arcs.stream()
                .filter(arc -> arc.place() == place)
                .mapToInt(Net.Arc::effect)
                .sum();
    }
}
