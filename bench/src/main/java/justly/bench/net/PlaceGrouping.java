package justly.bench.net;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds disjoint sets of places whose tokens always add up to the same: place invariants with weights of 1, such as the
 * locations of a process. Few digits of many values suit the engine better than a digit for each place.
 */
final class PlaceGrouping {
    /** The places that the search from one place may try. */
    private static final int MOST_TRIES = 2_000;

    private record Effect(int transition, int tokens) {}

    private final Net net;
    private final MarkingSample sample;

    /** For each place, what the transitions do to it. */
    private final List<List<Effect>> effects;

    private final BitSet taken = new BitSet();
    private final List<Integer> group = new ArrayList<>();

    /** For each transition, what it does to the tokens of the group. */
    private final int[] balance;

    /** Whether transitions that were never seen to fire are left out. They may be dead, and spoil an invariant. */
    private boolean firedOnly;

    private int tokens;
    private int tries;

    private PlaceGrouping(Net net, MarkingSample sample) {
        this.net = net;
        this.sample = sample;
        balance = new int[net.transitions().size()];
        effects = Stream.<List<Effect>>generate(ArrayList::new)
                .limit(net.places().size())
                .toList();
        for (int transition = 0; transition < balance.length; transition++) {
            for (Net.Arc arc : net.transitions().get(transition).arcs()) {
                if (arc.effect() != 0) {
                    effects.get(arc.place()).add(new Effect(transition, arc.effect()));
                }
            }
        }
    }

    /** Groups that have each place once, but for some never seen marked. Those that changed most often come first. */
    static List<PlaceGroup> of(Net net, MarkingSample sample) {
        return new PlaceGrouping(net, sample).find();
    }

    private List<PlaceGroup> find() {
        List<PlaceGroup> groups = new ArrayList<>();
        addInvariants(groups);
        firedOnly = true;
        addInvariants(groups);
        IntStream.range(0, effects.size())
                .filter(place -> !taken.get(place) && sample.bound(place) > 0)
                .forEach(place -> groups.add(new PlaceGroup(List.of(place), sample.bound(place))));
        groups.sort(Comparator.comparingLong(this::changes).reversed());
        return groups;
    }

    private void addInvariants(List<PlaceGroup> groups) {
        for (int place = 0; place < effects.size(); place++) {
            tokens = net.places().get(place).tokens();
            tries = 0;
            if (tokens > 0 && !taken.get(place) && closesWith(place)) {
                groups.add(new PlaceGroup(List.copyOf(group), tokens));
                group.clear();
                Arrays.fill(balance, 0);
            }
        }
    }

    /** Adds a place, and others until no transition changes the group's tokens. If that fails, it leaves all as it was. */
    private boolean closesWith(int place) {
        if (++tries > MOST_TRIES || !PlaceGroup.fits(group.size() + 1, tokens)) {
            return false;
        }
        group.add(place);
        count(place, 1);
        int open = IntStream.range(0, balance.length)
                .filter(transition -> balance[transition] != 0 && !(firedOnly && sample.firings(transition) == 0))
                .findFirst()
                .orElse(-1);
        if (open < 0) {
            return true;
        }
        for (Net.Arc arc : net.transitions().get(open).arcs()) {
            if (Integer.signum(arc.effect()) == -Integer.signum(balance[open])
                    && mayJoin(arc.place())
                    && closesWith(arc.place())) {
                return true;
            }
        }
        group.remove(group.size() - 1);
        count(place, -1);
        return false;
    }

    private void count(int place, int sign) {
        taken.set(place, sign > 0);
        effects.get(place).forEach(effect -> balance[effect.transition()] += sign * effect.tokens());
    }

    private boolean mayJoin(int place) {
        return !taken.get(place)
                && net.places().get(place).tokens() == 0
                && (tokens > 1 || group.stream().noneMatch(member -> sample.wereTogether(member, place)));
    }

    private long changes(PlaceGroup of) {
        return of.places().stream()
                .flatMap(place -> effects.get(place).stream())
                .mapToLong(effect -> sample.firings(effect.transition()))
                .sum();
    }
}
