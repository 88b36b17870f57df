package justly.engine.internal.blackbox;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import justly.engine.query.Execution;
import justly.engine.space.TransitionSystem;

/**
 * A walk through a log, as the fact from which its execution is replayed without one: the index of the loop's first
 * transition, that of the initial state, and for each transition its index among those of its source.
 */
final class LogWalk {
    private static final int STEPS_BETWEEN_SAFE_POINTS = 1 << 8;

    /** The numbers of a fact before those of its transitions. */
    private static final int HEADER = 2;

    private final LongArrayList fact = new LongArrayList();
    private long position;
    private int loopStart = -1;

    /** The shortest walk to a state, which is that along its parents. */
    LogWalk(LogExploration explored, int goal, Runnable safePoint) {
        position = goal;
        SuccessorBatch batch = explored.ownBatch();
        int state = goal;
        for (int parent = explored.log.parent(state);
                parent != StateLog.NO_PARENT;
                parent = explored.log.parent(state)) {
            batch.fill(parent, parent + 1);
            fact.add(transitionTo(batch, state));
            state = parent;
            if (fact.size() % STEPS_BETWEEN_SAFE_POINTS == 0) {
                safePoint.run();
            }
        }
        long[] first = batch.reader.stored(state);
        int initial = 0;
        while (!Arrays.equals(explored.box.initial().get(initial), first)) {
            initial++;
        }
        fact.add(initial);
        fact.add(0);
        LongArrays.reverse(fact.elements(), 0, fact.size());
    }

    /** The state at the end. */
    long position() {
        return position;
    }

    void take(LogEdges edges, long edge) {
        fact.add(edge - edges.first(position));
        position = edges.target(edge);
    }

    void startLoop() {
        loopStart = fact.size() - HEADER;
    }

    long[] fact() {
        fact.set(0, loopStart < 0 ? fact.size() - HEADER : loopStart);
        return fact.toLongArray();
    }

    static Execution replay(BlackBox box, long[] fact, List<Integer> processes, Runnable safePoint) {
        TransitionSystem.Expander expander = box.expanders().get();
        int[] labels = new int[fact.length - HEADER];
        List<long[]> states = new ArrayList<>(List.of(box.initial().get((int) fact[1])));
        for (int step = 0; step < labels.length; step++) {
            int at = step;
            long[] left = {fact[HEADER + step]};
            expander.successors(states.get(step).clone(), (words, length, label) -> {
                if (left[0]-- == 0) {
                    states.add(Arrays.copyOf(words, length));
                    labels[at] = label;
                }
            });
            if (left[0] >= 0) {
                throw SuccessorBatch.inconstant();
            }
            if ((step + 1) % STEPS_BETWEEN_SAFE_POINTS == 0) {
                safePoint.run();
            }
        }
        states.replaceAll(state -> box.show(state, box.digits()));
        return new Execution(states, labels, (int) fact[0], processes);
    }

    private static int transitionTo(SuccessorBatch batch, int state) {
        for (int transition = 0; transition < batch.count; transition++) {
            if (batch.find(transition) == state) {
                return transition;
            }
        }
        throw SuccessorBatch.inconstant();
    }
}
