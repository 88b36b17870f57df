package justly.engine.internal.symmetry;

import java.util.Arrays;
import justly.engine.internal.packed.StateCodec;
import justly.engine.space.DigitPermutation;

/** Replaces states by their representatives: by {@link FactImages}, or else with at most one swap for each part. One worker's scratch. */
public final class Canonicaliser {
    private final Orbits orbits;
    private final StateCodec codec;
    private final ColourRefinement refinement;

    /** Where each part of the given state stands now, and which stands in each place. */
    private final int[] places;

    private final int[] occupants;
    private final DigitPermutation[] applied;
    private int swaps;
    private boolean changed;
    private int[] state;
    private int[] spare;

    public Canonicaliser(Orbits orbits, StateCodec codec) {
        this.orbits = orbits;
        this.codec = codec;
        refinement = new ColourRefinement(orbits);
        places = new int[orbits.parts + 1];
        Arrays.setAll(places, part -> part);
        occupants = new int[orbits.parts];
        applied = new DigitPermutation[orbits.parts];
        state = new int[codec.digits()];
        spare = new int[codec.digits()];
    }

    public static int[] representative(Orbits orbits, int[] state) {
        int[] image = new int[state.length];
        new Canonicaliser(orbits, new StateCodec(orbits.radices()))
                .toRepresentative(state)
                .apply(state, image);
        return image;
    }

    /** Replaces a packed state by its representative. */
    public void replace(long[] states, int at) {
        codec.unpack(states, at, state);
        int[][] orders = refinement.order(state);
        FactImages images = orbits.images;
        if (images == null) {
            swapInto(orders);
            changed = swaps > 0;
            codec.pack(state, states, at);
            return;
        }
        int moved = 0;
        for (int kind = 0; kind < orders.length; kind++) {
            for (int index = 0; index < orders[kind].length; index++) {
                places[orders[kind][index]] = orbits.kinds[kind][index];
                moved |= orders[kind][index] ^ orbits.kinds[kind][index];
            }
        }
        changed = moved != 0;
        if (changed) {
            for (int digit = 0; digit < state.length; digit++) {
                long image = images.of(orbits.firstFact[digit] + state[digit], places);
                spare[FactImages.digit(image)] = (int) image;
            }
            codec.pack(spare, states, at);
        }
    }

    /** Whether the state last replaced was a representative, with every part in its place. */
    public boolean changedNothing() {
        return !changed;
    }

    /** The digit that a process of the state last replaced has become. */
    public int placeOf(int process) {
        if (orbits.images != null) {
            return FactImages.digit(orbits.images.of(orbits.firstFact[process] + state[process], places));
        }
        int digit = process;
        for (int swap = 0; swap < swaps; swap++) {
            digit = applied[swap].place(digit);
        }
        return digit;
    }

    /** The symmetry that maps a state to its representative. Only traces need this, so it may be slow. */
    public DigitPermutation toRepresentative(int[] given) {
        System.arraycopy(given, 0, state, 0, state.length);
        swapInto(refinement.order(state));
        DigitPermutation whole = DigitPermutation.identity(orbits.radices());
        for (int swap = 0; swap < swaps; swap++) {
            whole = whole.then(applied[swap]);
        }
        return whole;
    }

    private void swapInto(int[][] orders) {
        swaps = 0;
        for (int part = 0; part < occupants.length; part++) {
            places[part] = part;
            occupants[part] = part;
        }
        for (int kind = 0; kind < orders.length; kind++) {
            for (int index = 0; index < orders[kind].length; index++) {
                bring(orders[kind][index], orbits.kinds[kind][index]);
            }
        }
    }

    private void bring(int part, int place) {
        int from = places[part];
        if (from == place) {
            return;
        }
        DigitPermutation swap = orbits.swap(from, place);
        int[] before = state;
        swap.apply(before, spare);
        state = spare;
        spare = before;
        applied[swaps++] = swap;
        occupants[from] = occupants[place];
        places[occupants[from]] = from;
        occupants[place] = part;
        places[part] = place;
    }
}
