package justly.internal.pairs;

import java.util.BitSet;
import justly.api.InputException;
import justly.engine.Task;
import justly.engine.query.Condition;
import justly.engine.query.SpaceSearch;
import justly.engine.search.SpaceSize;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Program;
import justly.internal.composition.Composition;
import justly.internal.composition.SetupBudget;
import justly.internal.proof.CheckTarget;
import justly.internal.properties.ThreadConditions;

/** Searches the abstract programs of one program, on one kind of register. */
record GroupSearch(CheckTarget original, PairGoal goal) {
    /** @param name one that no other space of the task has */
    PairResults run(Task task, AbstractProgram group, String name) {
        try (SetupBudget budget = SetupBudget.of(task)) {
            return run(task, group.toProgram(original.program(), budget::step), name, budget);
        }
    }

    private PairResults run(Task task, Program program, String name, SetupBudget budget) {
        Composition composition;
        try {
            composition = original.memory()
                    .compose(program, program.allProcesses(), AutomatonForm.MINIMAL, original.semantics(), budget);
        } catch (InputException tooManySteps) {
            // An abstract program can pass a limit that the real one keeps to.
            return PairResults.failed(InconclusivePairs.TOO_LARGE, new SpaceSize(0, 0));
        }
        ThreadConditions conditions = new ThreadConditions(composition, program.outline());
        try (SpaceSearch search = composition.open(task, name, false)) {
            if (goal == PairGoal.EXCLUSION && search.reaches("collision", conditions.collision())) {
                return PairResults.failed(InconclusivePairs.COLLISION, search.sizeSoFar());
            }
            if (search.reaches("fault", conditions.fault())) {
                return PairResults.failed(InconclusivePairs.FAULT, search.sizeSoFar());
            }
            int assumptions = program.outline().assumptions().size();
            BitSet cutoffs = new BitSet();
            for (int index = 0; index < assumptions; index++) {
                cutoffs.set(index, search.reaches("assume " + index, conditions.cutoff(index)));
            }
            boolean enters = assumptions > 0 && search.reaches("entry", Condition.any(conditions.critical()));
            return new PairResults(1, null, search.size(), enters, cutoffs);
        }
    }
}
