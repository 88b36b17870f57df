package justly.internal.properties;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import justly.api.Action;
import justly.api.InputException;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.engine.query.SpaceSearch;
import justly.engine.space.TransitionSystem;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Program;
import justly.internal.composition.Composition;
import justly.internal.composition.OnwardSystem;
import justly.internal.composition.SetupBudget;
import justly.internal.memory.Memories;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.SizeEstimate;
import justly.internal.specification.Machine;
import justly.internal.specification.MachineState;

/**
 * Decides whether a thread can still get to its critical section, with no reduction and no wake-up without cause. What is
 * left of a run after a dead end is mostly small, and the engine then takes the plain machine as a black box. Otherwise it
 * takes the full semantics. Among many threads even a few steps each are too many states, so {@link OnwardValues} goes first.
 */
public final class DeadEndSearch {
    private static final int MOST_PLAIN_STATES = 20_000;

    private final CheckTarget target;
    private final Machine machine;
    private int searches;

    private static final class TooManyStates extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooManyStates() {
            super(null, null, false, false);
        }
    }

    public DeadEndSearch(CheckTarget target) {
        this.target = target;
        this.machine = target.memory().specification(target.program(), AutomatonForm.MINIMAL);
    }

    /** Whether, from a state in {@link AutomatonForm#SOURCE}, no path leads to a thread's {@code c} or to a cutoff. */
    public boolean hasDeadEnd(MachineState start, int thread) {
        target.announce("replaying");
        if (target.program().processes() > SizeEstimate.FEW_THREADS && valuesRuleOutEntry(start, thread)) {
            return true;
        }
        try {
            return !entersPlainly(start, thread, MOST_PLAIN_STATES);
        } catch (TooManyStates large) {
            return !entersInFullSemantics(start, thread);
        }
    }

    /**
     * The name under which a checkpoint has a search for a way in. Under the plain name, that of a program that can sleep
     * has answers which count a wake-up without cause.
     */
    static String nameFor(String search, Program program) {
        return program.canSleep() ? search + " with caused wake-ups" : search;
    }

    private boolean valuesRuleOutEntry(MachineState start, int thread) {
        RegisterKind kind = target.memory().registerKind().orElse(RegisterKind.ATOMIC);
        return target.memory().inventsNoValues()
                && new OnwardValues(machine, kind, start.in(target.program(), AutomatonForm.MINIMAL))
                        .rulesOutEntry(thread, target.task()::safePoint);
    }

    private boolean entersInFullSemantics(MachineState start, int thread) {
        try (SetupBudget budget = SetupBudget.of(target.task())) {
            return entersInFullSemantics(start, thread, budget);
        }
    }

    private boolean entersInFullSemantics(MachineState start, int thread, SetupBudget budget) {
        Program program = target.program();
        Composition full;
        try {
            full = target.memory()
                    .compose(program, program.allProcesses(), AutomatonForm.MINIMAL, Semantics.FULL, budget);
        } catch (InputException tooManyMoves) {
            budget.close();
            // The plain machine makes only the transitions that it meets, so it may still get through.
            return entersPlainly(start, thread, Long.MAX_VALUE);
        }
        try (SpaceSearch search = full.openFrom(target.task(), nextName(), start)) {
            return search.reaches("entry", new ThreadConditions(full, program.outline()).success(thread));
        }
    }

    private boolean entersPlainly(MachineState start, int thread, long mostStates) {
        AtomicLong expanded = new AtomicLong();
        TransitionSystem.Expander successors = (words, out) -> {
            if (expanded.incrementAndGet() > mostStates) {
                throw new TooManyStates();
            }
            MachineState state = machine.state(words);
            for (int mover = 0; mover < target.program().processes(); mover++) {
                machine.transitions(state, mover).stream()
                        .filter(next -> next.step().action() != Action.SPURIOUS)
                        .forEach(next -> out.add(next.target().words(), 0));
            }
        };
        long[] first = start.in(target.program(), AutomatonForm.MINIMAL).words();
        try (SpaceSearch search = target.task().open(new OnwardSystem(first, () -> successors), nextName())) {
            return search.reaches("entry " + thread, words -> succeeds(machine.state(words), thread));
        }
    }

    /** Past a failed {@code assume} nothing is known, so that counts as a way in. */
    private boolean succeeds(MachineState state, int thread) {
        return machine.node(state, thread).instruction() instanceof Instruction.Critical
                || IntStream.range(0, target.program().processes())
                        .anyMatch(other -> machine.node(state, other).instruction() instanceof Instruction.Cutoff);
    }

    private String nextName() {
        return nameFor(Memories.nameOf(target.memory()) + " onward " + searches++, target.program());
    }
}
