package justly.engine.internal.family;

import java.util.List;
import justly.engine.query.CountedRun;
import justly.engine.query.DeadEnd;
import justly.engine.query.Execution;
import justly.engine.query.FairCycle;

/**
 * Answers single queries about a whole space, and notes each answer and each execution under the member's name. An
 * execution is only asked for where there is one, and is about the member's processes.
 */
public interface MemberSearch {
    /** Says that {@link #hasCycle} is about to be asked of these in turn, until one has. Only speed depends on it. */
    void anticipate(List<Member<FairCycle>> members);

    boolean hasCycle(Member<FairCycle> member);

    Execution lasso(Member<FairCycle> member);

    boolean hasDeadEnd(Member<DeadEnd> member);

    /** A shortest path to a dead end. */
    Execution pathToDeadEnd(Member<DeadEnd> member);

    /** The most counted transitions on any path, but no more than a limit. */
    long mostTimes(Member<CountedRun> member, long limit);

    /** A short path that ends with the last of so many counted transitions. */
    Execution pathWith(Member<CountedRun> member, int times);

    /** Whether the space is so small that it pays to find several lassos, and keep the shortest. */
    boolean isSmall();

    /** What makes one execution shorter than another. */
    long cost(Execution execution);
}
