package justly.engine.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import org.jspecify.annotations.Nullable;

/** Finds moves without trying them all, which a long path through many moves cannot afford. */
public final class MovesByLead {
    private final List<Move> moves;
    private final Long2ObjectOpenHashMap<IntArrayList> byValue = new Long2ObjectOpenHashMap<>();
    private final IntArrayList unfiled = new IntArrayList();

    public MovesByLead(List<Move> moves) {
        this.moves = moves;
        for (int index = 0; index < moves.size(); index++) {
            Shift lead = moves.get(index).lead();
            if (lead.values().size() != 1) {
                unfiled.add(index);
                continue;
            }
            long key = key(lead.digit(), lead.values().first());
            if (!byValue.containsKey(key)) {
                byValue.put(key, new IntArrayList(2));
            }
            byValue.get(key).add(index);
        }
    }

    /** As {@link List#indexOf}. */
    public int indexOf(Move move) {
        Shift lead = move.lead();
        IntArrayList candidates = lead.values().size() == 1
                ? byValue.get(key(lead.digit(), lead.values().first()))
                : unfiled;
        for (int at = 0; candidates != null && at < candidates.size(); at++) {
            if (moves.get(candidates.getInt(at)).equals(move)) {
                return candidates.getInt(at);
            }
        }
        return -1;
    }

    /** The indices of the moves that a state enables, in ascending order. */
    List<Integer> enabledIn(int[] state) {
        List<Integer> enabled = new ArrayList<>();
        addEnabled(unfiled, state, enabled);
        for (int digit = 0; digit < state.length; digit++) {
            addEnabled(byValue.get(key(digit, state[digit])), state, enabled);
        }
        enabled.sort(null);
        return enabled;
    }

    private void addEnabled(@Nullable IntArrayList candidates, int[] state, List<Integer> enabled) {
        for (int at = 0; candidates != null && at < candidates.size(); at++) {
            if (moves.get(candidates.getInt(at)).isEnabled(state)) {
                enabled.add(candidates.getInt(at));
            }
        }
    }

    private static long key(int digit, int value) {
        return (long) digit << Integer.SIZE | value;
    }
}
