package justly.engine.internal.family;

import java.util.List;
import java.util.Optional;
import justly.engine.query.CountedRun;
import justly.engine.query.DeadEnd;
import justly.engine.query.Execution;
import justly.engine.query.FairCycle;
import justly.engine.query.Family;
import justly.engine.query.Finding;
import justly.engine.query.SpaceSearch;

/**
 * Answers single queries about a whole space, and notes each answer and each execution under the member's name. An
 * execution is only asked for where there is one, and is about the member's processes.
 */
public interface MemberSearch extends SpaceSearch {
    /** What puts the members of a family to this search. */
    FamilySearch families();

    @Override
    default Optional<Finding> cycle(String query, Family<FairCycle> family) {
        return families().cycle(query, family);
    }

    @Override
    default Optional<Finding> deadEnd(String query, Family<DeadEnd> family) {
        return families().deadEnd(query, family);
    }

    @Override
    default Optional<Finding> mostTimes(String query, Family<CountedRun> family, long limit) {
        return families().mostTimes(query, family, limit);
    }

    /** The most counted transitions on any path, but no more than a limit. */
    long mostTimes(Member<CountedRun> member, long limit);

    /** Says that {@link #hasCycle} is about to be asked of these in turn, until one has. Only speed depends on it. */
    void anticipate(List<Member<FairCycle>> members);

    boolean hasCycle(Member<FairCycle> member);

    Execution lasso(Member<FairCycle> member);

    boolean hasDeadEnd(Member<DeadEnd> member);

    /** A shortest path to a dead end. */
    Execution pathToDeadEnd(Member<DeadEnd> member);

    /** A short path that ends with the last of so many counted transitions. */
    Execution pathWith(Member<CountedRun> member, int times);

    /** Whether the space is so small that it pays to find several lassos, and keep the shortest. */
    boolean isSmall();

    /** What makes one execution shorter than another. */
    long cost(Execution execution);
}
