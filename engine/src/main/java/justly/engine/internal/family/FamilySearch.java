package justly.engine.internal.family;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import justly.engine.internal.run.TaskContext;
import justly.engine.query.Acceptance;
import justly.engine.query.CountedRun;
import justly.engine.query.DeadEnd;
import justly.engine.query.Execution;
import justly.engine.query.FairCycle;
import justly.engine.query.Family;
import justly.engine.query.Finding;
import justly.engine.query.SpaceSearch;

/** Asks the members of a family in turn. Each method is that of {@link SpaceSearch}. */
public record FamilySearch(TaskContext task, MemberSearch search) {
    /** The query for a cycle, fair or not, that takes a counted transition. */
    public static FairCycle endless(CountedRun count) {
        IntPredicate counted = count.labels().and(count.counted());
        return new FairCycle(count.start(), count.labels(), List.of(new Acceptance.OfLabels(counted)), List.of());
    }

    /** Once a union has a cycle the first member is likely to have one, so the others are not anticipated. */
    public Optional<Finding> cycle(String query, Family<FairCycle> family) {
        List<Member<FairCycle>> members = Member.all(query, family);
        Supplier<FairCycle> union = family.union();
        if (union == null) {
            announce(0, family);
            search.anticipate(members);
        } else if (!search.hasCycle(new Member<>(query, List.of(), 0, union))) {
            return Optional.empty();
        }
        return first(members, family, search::hasCycle)
                .map(found -> new Finding(found.processes(), 0, () -> shortestLasso(members, found)));
    }

    public Optional<Finding> deadEnd(String query, Family<DeadEnd> family) {
        return first(Member.all(query, family), family, search::hasDeadEnd)
                .map(found -> new Finding(found.processes(), 0, () -> search.pathToDeadEnd(found)));
    }

    public Optional<Finding> mostTimes(String query, Family<CountedRun> family, long limit) {
        Optional<Finding> most = Optional.empty();
        for (Member<CountedRun> member : Member.all(query, family)) {
            announce(member.place(), family);
            long times = search.mostTimes(member, limit);
            if (times > most.map(Finding::times).orElse(0L)) {
                Member<CountedRun> shown = times == limit ? member : member.named(query);
                most = Optional.of(new Finding(member.processes(), times, () -> pathWith(shown, times)));
            }
            if (times == limit) {
                break;
            }
        }
        return most;
    }

    private Execution pathWith(Member<CountedRun> member, long times) {
        if (times != SpaceSearch.UNBOUNDED) {
            return search.pathWith(member, Math.toIntExact(times));
        }
        return search.lasso(new Member<>(
                "endless " + member.name(),
                member.processes(),
                member.place(),
                () -> endless(member.query().get())));
    }

    private Execution shortestLasso(List<Member<FairCycle>> members, Member<FairCycle> first) {
        return members.stream()
                .filter(member -> member.name().equals(first.name()) || (search.isSmall() && search.hasCycle(member)))
                .map(search::lasso)
                .min(Comparator.comparingLong(search::cost))
                .orElseThrow();
    }

    private <Q> Optional<Member<Q>> first(List<Member<Q>> members, Family<Q> family, Predicate<Member<Q>> finds) {
        for (Member<Q> member : members) {
            announce(member.place(), family);
            if (finds.test(member)) {
                return Optional.of(member);
            }
        }
        return Optional.empty();
    }

    private void announce(int done, Family<?> family) {
        task.at(new TaskContext.Stage(
                task.stage().subject(), done, family.processes().size()));
    }
}
