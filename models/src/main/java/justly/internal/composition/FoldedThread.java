package justly.internal.composition;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import justly.api.InputException;
import justly.engine.ValueOrder;
import justly.internal.automaton.PartitionRefinement;
import justly.internal.specification.MachineState;

/**
 * A thread's automaton in the reduced semantics, with its store buffer and the registers that it alone writes folded in,
 * and minimised again. Two states are merged only if they show other threads the same values, so the composition stays
 * bisimilar.
 */
final class FoldedThread {
    /** Folding many independent registers multiplies the states. Past this they are better off as digits. */
    private static final int MOST_EXTRA_WORDS = 1 << 19;

    /** What a state takes in the tables here, besides its words and its successors. */
    private static final int STATE_BYTES = 200;

    private final LocalSteps steps;
    private final SetupBudget budget;
    private final Numbering<IntArrayList> states = new Numbering<>();

    /** For each state those of the thread's own step, and then the one after a flush if its buffer is not empty. */
    private final List<int[]> successors = new ArrayList<>();

    private final IntArrayList representatives = new IntArrayList();
    private final List<ThreadPosition> places = new ArrayList<>();
    private int[] classOf = new int[0];

    private FoldedThread(LocalSteps steps, SetupBudget budget) {
        this.budget = budget;
        this.steps = steps;
    }

    /**
     * Unfolds a thread.
     *
     * @param folding gives its steps with some registers folded into it
     * @param position the thread's position among the active ones
     * @param owned the registers that may be folded into it
     * @throws InputException if it has too many states even without them
     */
    static FoldedThread of(Function<IntList, LocalSteps> folding, int position, IntList owned, SetupBudget budget) {
        FoldedThread result = new FoldedThread(folding.apply(owned), budget);
        long nodes = result.steps.automaton().size();
        if (owned.isEmpty() || !result.unfold(4 * nodes + MOST_EXTRA_WORDS / result.steps.width())) {
            result = new FoldedThread(folding.apply(IntList.of()), budget);
            if (!result.unfold(result.steps.mostStates())) {
                throw new InputException(
                        result.steps.setting().program().source().origin() + ": " + result.steps.refusal());
            }
        }
        result.minimise(position, result.steps.setting().sharing());
        return result;
    }

    int size() {
        return representatives.size();
    }

    boolean holds(int register) {
        return steps.holds(register);
    }

    ThreadPosition place(int value) {
        return places.get(value);
    }

    List<ThreadPosition> places() {
        return places;
    }

    int phase(int value) {
        return steps.phase(state(value));
    }

    /** The stored value of a folded register that some other thread reads. */
    int stored(int value, int register) {
        return steps.stored(state(value), register);
    }

    /** Where the thread's own step leads, as {@link LocalSteps#successors} has it. */
    int[] next(int value) {
        int[] all = successors.get(representatives.getInt(value));
        int[] next = new int[all.length - (place(value).buffer().isEmpty() ? 0 : 1)];
        for (int index = 0; index < next.length; index++) {
            next[index] = classOf[all[index]];
        }
        return next;
    }

    /** The value once the oldest write of a buffer that is not empty has moved to memory. */
    int flushed(int value) {
        int[] all = successors.get(representatives.getInt(value));
        return classOf[all[all.length - 1]];
    }

    /** The value of this thread's digit, or -1 if the machine is in the middle of one of its reduced steps. */
    int valueIn(MachineState machine) {
        int number = states.find(steps.stateIn(machine));
        return number < 0 ? -1 : classOf[number];
    }

    private boolean unfold(long mostStates) {
        states.number(steps.initial());
        while (successors.size() < states.size() && states.size() <= mostStates) {
            IntArrayList state = states.get(successors.size());
            IntArrayList next = new IntArrayList();
            for (IntArrayList successor : steps.successors(state)) {
                next.add(states.number(successor));
            }
            IntArrayList flushed = steps.flushed(state);
            if (flushed != null) {
                next.add(states.number(flushed));
            }
            successors.add(next.toIntArray());
            budget.stepHolding(STATE_BYTES + (long) Integer.BYTES * (state.size() + next.size()));
        }
        return successors.size() == states.size();
    }

    private void minimise(int position, RegisterSharing sharing) {
        int[] visible = Arrays.stream(steps.folded())
                .filter(register -> sharing.isReadByOthers(register, position))
                .toArray();
        Numbering<ThreadPosition> distinct = new Numbering<>();
        Numbering<IntArrayList> known = new Numbering<>();
        int[] labels = new int[states.size()];
        for (int number = 0; number < labels.length; number++) {
            budget.step();
            IntArrayList state = states.get(number);
            IntArrayList label = IntArrayList.of(distinct.number(steps.place(state)), steps.phase(state));
            for (int register : visible) {
                label.add(steps.stored(state, register));
            }
            labels[number] = known.number(label);
        }
        classOf = PartitionRefinement.coarsest(labels, successors.toArray(new int[0][]), budget::step);
        List<int[]> edges = new ArrayList<>();
        for (int number = 0; number < classOf.length; number++) {
            if (classOf[number] == representatives.size()) {
                representatives.add(number);
                int[] next = successors.get(number).clone();
                for (int edge = 0; edge < next.length; edge++) {
                    next[edge] = classOf[next[edge]];
                }
                edges.add(next);
            }
        }
        int[] ranks = ValueOrder.ranks(edges);
        for (int number = 0; number < classOf.length; number++) {
            classOf[number] = ranks[classOf[number]];
            representatives.set(classOf[number], number);
        }
        for (int value = 0; value < size(); value++) {
            places.add(steps.place(state(value)));
        }
    }

    private IntArrayList state(int value) {
        return states.get(representatives.getInt(value));
    }
}
