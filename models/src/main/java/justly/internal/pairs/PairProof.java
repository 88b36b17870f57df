package justly.internal.pairs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import justly.api.Method;
import justly.engine.Task;
import justly.internal.automaton.Program;
import justly.internal.automaton.Subsets;
import justly.internal.composition.SetupBudget;
import justly.internal.proof.CheckTarget;

/**
 * Searches every group of one more thread than may be inside, and each server alone. A collision needs no more threads
 * than that, and a fault needs one. It is thread-modular model checking (Flanagan and Qadeer, SPIN 2003). Here several
 * threads are taken at a time, and nothing is assumed of the others but which registers they write.
 */
final class PairProof {
    /** The most groups between two looks at the limits, and the most programs that are searched side by side. */
    private static final int MOST_GROUPS = 64;

    private static final int MOST_PROGRAMS = 8;

    /** Programs are remembered until they have this many nodes together. */
    private static final int MOST_REMEMBERED = 1 << 20;

    private final Task task;
    private final SetupBudget budget;
    private final Program program;
    private final GroupSearch search;
    private final Writers writers;
    private final String name;
    private final Set<AbstractProgram> remembered = new HashSet<>();
    private long rememberedNodes;

    /** How many programs have needed a search so far, in this run or before its checkpoint. */
    private long listed;

    private PairResults found;

    private PairProof(CheckTarget target, PairGoal goal) {
        this.task = target.task();
        this.budget = SetupBudget.of(task);
        this.program = target.program();
        this.search = new GroupSearch(target, goal);
        this.writers = new Writers(program);
        this.name = goal.noteName(target.memory().id());
        long[] noted = task.recall(name);
        this.found = noted == null ? PairResults.NONE : PairResults.of(noted);
    }

    /** How many threads a group has. */
    static int groupSize(Program program) {
        return (int) Math.min(program.outline().capacity() + 1L, program.threads());
    }

    /** Tries the proof, or goes on from where the task's checkpoint left it. */
    static PairResults attempt(CheckTarget target, PairGoal goal) {
        Program program = target.program();
        if (goal == PairGoal.NO_FAULT && !program.canHalt()) {
            return PairResults.NONE;
        }
        target.announce(Method.PAIRS.id());
        PairProof proof = new PairProof(target, goal);
        proof.searchAll(Subsets.of(target.allThreads(), groupSize(program)).iterator());
        proof.searchAll(IntStream.range(program.threads(), program.processes())
                .mapToObj(List::of)
                .iterator());
        return proof.found;
    }

    /**
     * Most proofs that fail do so at once, so the first program goes alone. So does each in a resumed task, so that all
     * workers go to a search that may have outlasted the time limit.
     */
    private void searchAll(Iterator<List<Integer>> groups) {
        while (found.isProof() && groups.hasNext()) {
            task.enter("preparing");
            List<AbstractProgram> batch = nextBatch(groups, listed == 0 || task.resumed() ? 1 : MOST_PROGRAMS);
            if (batch.size() == 1) {
                found = found.and(search.run(task, batch.get(0), spaceName(listed)));
            } else {
                searchSideBySide(batch);
            }
            task.note(name, found.words());
        }
    }

    private List<AbstractProgram> nextBatch(Iterator<List<Integer>> groups, int most) {
        List<AbstractProgram> batch = new ArrayList<>();
        for (int count = 0; count < MOST_GROUPS && batch.size() < most && groups.hasNext(); count++) {
            AbstractProgram next = AbstractProgram.of(program, writers, groups.next(), budget::step);
            if (isNew(next) && ++listed > found.searched()) {
                batch.add(next);
            }
        }
        return batch;
    }

    private boolean isNew(AbstractProgram next) {
        boolean isNew = !remembered.contains(next);
        if (isNew && rememberedNodes <= MOST_REMEMBERED) {
            remembered.add(next);
            rememberedNodes += next.nodes();
        }
        return isNew;
    }

    /** Answers are noted under the name of their space, so no two programs may share one. */
    private String spaceName(long number) {
        return name + " " + number;
    }

    private void searchSideBySide(List<AbstractProgram> batch) {
        PairResults[] each = new PairResults[batch.size()];
        long first = listed - each.length + 1;
        int last = task.findFirst(IntStream.range(0, each.length).boxed().toList(), (branch, index) -> {
                    each[index] = search.run(branch, batch.get(index), spaceName(first + index));
                    return !each[index].isProof();
                })
                .orElse(each.length - 1);
        for (int index = 0; index <= last; index++) {
            found = found.and(each[index]);
        }
    }
}
