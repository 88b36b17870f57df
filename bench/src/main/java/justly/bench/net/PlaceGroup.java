package justly.bench.net;

import java.util.List;
import java.util.function.IntUnaryOperator;
import justly.engine.space.Values;

/**
 * Places that share a digit. Its value is a weighted sum of their tokens, so a transition adds the same to every value.
 *
 * @param tokens of one place, the most that it holds; of several, what they always hold together
 */
record PlaceGroup(List<Integer> places, int tokens) {
    /** The values of a digit that stands for several places. */
    private static final int MOST_VALUES = 4096;

    static boolean fits(int places, int tokens) {
        return tokens == 1 ? places <= MOST_VALUES : Math.pow(tokens + 1.0, places - 1.0) <= MOST_VALUES;
    }

    int radix() {
        return tokens * weight(places.size() - 1) + 1;
    }

    /** @param marking gives the tokens of a place, or the change in them */
    int valueOf(IntUnaryOperator marking) {
        int value = 0;
        for (int index = 0; index < places.size(); index++) {
            value += weight(index) * marking.applyAsInt(places.get(index));
        }
        return value;
    }

    /** The values at which these arcs of a transition, all to places of this group, find their tokens. */
    Values enabling(List<Net.Arc> arcs) {
        int[] indices =
                arcs.stream().mapToInt(arc -> places.indexOf(arc.place())).toArray();
        return Values.where(radix(), value -> {
            for (int arc = 0; arc < indices.length; arc++) {
                if (tokensAt(value, indices[arc]) < arcs.get(arc).takes()) {
                    return false;
                }
            }
            return tokensAt(value, 0) >= 0;
        });
    }

    /** Whether the digit can hold what such arcs make of a value that enables them. */
    boolean holds(int value, List<Net.Arc> arcs) {
        long effect = arcs.stream().mapToLong(Net.Arc::effect).sum();
        return places.size() == 1 ? value + effect <= tokens : effect == 0;
    }

    /** The first of several places holds what the others do not, and so needs no weight. */
    private int weight(int index) {
        if (places.size() == 1) {
            return 1;
        }
        return tokens == 1 || index == 0 ? index : (int) Math.pow(tokens + 1.0, index - 1.0);
    }

    /** Negative for the first place, if the value stands for no marking. */
    private int tokensAt(int value, int index) {
        if (places.size() == 1) {
            return value;
        } else if (tokens == 1) {
            return value == index ? 1 : 0;
        } else if (index > 0) {
            return value / weight(index) % (tokens + 1);
        }
        int rest = tokens;
        for (int others = value; others > 0; others /= tokens + 1) {
            rest -= others % (tokens + 1);
        }
        return rest;
    }
}
