package justly.engine.internal.graph;

import java.util.List;
import justly.engine.internal.packed.StateCodec;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.internal.packed.Successors;
import justly.engine.search.CycleQuery;
import justly.engine.space.Move;

/** Decides whether a state has all the marks of a query by itself: by resting, and by its self-loops. Immutable. */
public final class LoneFairness {
    private final SuccessorTable selfLoops;
    private final MarkTable marks;

    /** The query may have {@link FairComponents#MOST_MARKS}. */
    public LoneFairness(StateCodec codec, CycleQuery query) {
        List<Move> tests = query.moves().stream().filter(Move::isTest).toList();
        selfLoops = new SuccessorTable(codec, tests);
        marks = new MarkTable(codec, new MoveNumbers(tests), query.marks(), new MarkBits(0));
    }

    /** Whether the state at a word of an array has them. The spare list is left as it is. */
    public boolean isFair(long[] states, int at, Successors spare) {
        long found = marks.ofState(states, at);
        int kept = spare.count();
        selfLoops.expand(states, at, spare);
        for (int loop = kept; loop < spare.count(); loop++) {
            found |= marks.ofMove(states, at, spare.move(loop));
        }
        spare.keepFirst(kept);
        return found == marks.all;
    }
}
