package justly.engine.internal.symmetry;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Orders the parts of a state by what the state says of them, and not by their numbers: colour refinement with
 * individualisation, as in canonical graph labelling (McKay and Piperno, "Practical graph isomorphism, II", 2014), but
 * without backtracking. A part's colour is a hash of the facts about it and of the colours of the other parts in them,
 * so colours spread along a queue. Parts that stay alike are told apart at will, which is right wherever they are
 * interchangeable. One worker's scratch.
 */
final class ColourRefinement {
    private static final int TINTS = 3;
    private static final int FEW_PARTS = 12;
    private static final int RANK_BITS = 4;

    private final Orbits orbits;
    private final long[] colours;
    private final long[] sums;
    private final long[] sorted;
    private final long[] unsorted = new long[FEW_PARTS];
    private final int[] unsortedParts = new int[FEW_PARTS];
    private final boolean[] linked;

    /** For each kind, its parts in the order of their colours. */
    private final int[][] orders;

    /** The facts of the state that are about several parts. */
    private final int[] links;

    private int linkCount;

    ColourRefinement(Orbits orbits) {
        this.orbits = orbits;
        colours = new long[orbits.parts + 1];
        sums = new long[orbits.parts];
        sorted = new long[orbits.parts];
        linked = new boolean[orbits.parts];
        orders = Arrays.stream(orbits.kinds).map(int[]::clone).toArray(int[][]::new);
        links = new int[orbits.radices().size()];
    }

    /**
     * For each fact, its first two parts side by side, and what it adds to the first colour of each. One that it lacks is
     * the number of parts.
     */
    static long[] tints(long[] types, int[][] arguments, int parts) {
        long[] tints = new long[TINTS * types.length];
        for (int fact = 0; fact < types.length; fact++) {
            for (int which = 0; which < 2; which++) {
                boolean has = arguments[fact].length > 2 * which;
                tints[TINTS * fact] |= (long) (has ? arguments[fact][2 * which] : parts) << (which * Integer.SIZE);
                tints[TINTS * fact + 1 + which] = has ? mix(types[fact] + arguments[fact][2 * which + 1]) : 0;
            }
        }
        return tints;
    }

    /** For each kind, its parts in an order that depends on the state alone. It is valid until the next call. */
    int[][] order(int[] state) {
        Arrays.fill(colours, 0);
        Arrays.fill(linked, false);
        long[] tints = orbits.tints;
        int count = 0;
        for (int digit = 0; digit < state.length; digit++) {
            int fact = orbits.firstFact[digit] + state[digit];
            int second = (int) (tints[TINTS * fact] >>> Integer.SIZE);
            colours[(int) tints[TINTS * fact]] += tints[TINTS * fact + 1];
            colours[second] += tints[TINTS * fact + 2];
            links[count] = fact;
            count += (second - orbits.parts) >>> (Integer.SIZE - 1);
        }
        linkCount = count;
        for (int link = 0; link < count; link++) {
            int[] arguments = orbits.arguments[links[link]];
            linked[arguments[0]] = true;
            linked[arguments[2]] = true;
            for (int at = 4; at < arguments.length; at += 2) {
                colours[arguments[at]] += mix(orbits.types[links[link]] + arguments[at + 1]);
                linked[arguments[at]] = true;
            }
        }
        for (int kind = 0; kind < orders.length; kind++) {
            System.arraycopy(orbits.kinds[kind], 0, orders[kind], 0, orders[kind].length);
        }
        for (int ties = sort(); ties > 0; ) {
            refine();
            int left = sort();
            if (left >= ties) {
                individualise();
                left = sort();
            }
            // Colours are hashes, so two may meet by chance. The order is then arbitrary, which does no harm.
            ties = left < ties ? left : 0;
        }
        return orders;
    }

    private void refine() {
        Arrays.fill(sums, 0);
        for (int link = 0; link < linkCount; link++) {
            int[] arguments = orbits.arguments[links[link]];
            long hash = orbits.types[links[link]];
            if (arguments.length == 4) {
                hash += mix(colours[arguments[0]] + arguments[1]) + mix(colours[arguments[2]] + arguments[3]);
                sums[arguments[0]] += mix(hash + arguments[1]);
                sums[arguments[2]] += mix(hash + arguments[3]);
                continue;
            }
            for (int at = 0; at < arguments.length; at += 2) {
                hash += mix(colours[arguments[at]] + arguments[at + 1]);
            }
            for (int at = 0; at < arguments.length; at += 2) {
                sums[arguments[at]] += mix(hash + arguments[at + 1]);
            }
        }
        for (int part = 0; part < sums.length; part++) {
            colours[part] += sums[part];
        }
    }

    private void individualise() {
        for (int[] order : orders) {
            for (int index = 1; index < order.length; index++) {
                if (isTie(order, index)) {
                    colours[order[index - 1]] = mix(colours[order[index - 1]] + 1);
                    return;
                }
            }
        }
    }

    /** Sorts each kind, keeping equal colours in their order, and counts the ties that could matter. */
    private int sort() {
        int ties = 0;
        for (int[] order : orders) {
            if (linkCount > 0 && order.length <= FEW_PARTS) {
                rank(order);
            } else {
                insertEach(order);
            }
            for (int index = 1; linkCount > 0 && index < order.length; index++) {
                ties += (sorted[index] == sorted[index - 1] ? 1 : 0) & (linked[order[index]] ? 1 : 0);
            }
        }
        return ties;
    }

    /** For an order that is nearly right, as that of a representative's successor is unless colours have spread. */
    private void insertEach(int[] order) {
        for (int index = 0; index < order.length; index++) {
            int part = order[index];
            long colour = colours[part];
            int place = index;
            for (; place > 0 && sorted[place - 1] > colour; place--) {
                sorted[place] = sorted[place - 1];
                order[place] = order[place - 1];
            }
            sorted[place] = colour;
            order[place] = part;
        }
    }

    /** Compares every two, without a branch. Each refinement shuffles the colours, so no processor could predict one. */
    private void rank(int[] order) {
        int count = order.length;
        long ranks = 0;
        for (int index = 0; index < count; index++) {
            long colour = colours[order[index]];
            unsorted[index] = colour;
            unsortedParts[index] = order[index];
            long ahead = 0;
            for (int earlier = 0; earlier < index; earlier++) {
                long difference = colour - unsorted[earlier];
                long below = (difference ^ ((colour ^ unsorted[earlier]) & (difference ^ colour))) >>> (Long.SIZE - 1);
                ranks += below << (earlier * RANK_BITS);
                ahead += below;
            }
            ranks += (index - ahead) << (index * RANK_BITS);
        }
        for (int index = 0; index < count; index++, ranks >>>= RANK_BITS) {
            int rank = (int) ranks & ((1 << RANK_BITS) - 1);
            order[rank] = unsortedParts[index];
            sorted[rank] = unsorted[index];
        }
    }

    private boolean isTie(int[] order, int index) {
        return colours[order[index]] == colours[order[index - 1]] && linked[order[index]];
    }

    private static long mix(long value) {
        return HashCommon.mix(value * 0xBF58476D1CE4E5B9L ^ value >>> 31);
    }
}
