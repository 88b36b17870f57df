package justly.engine.internal.structured;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import justly.engine.internal.family.FamilySearch;
import justly.engine.internal.family.Member;
import justly.engine.internal.family.MemberSearch;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.search.SetSearch;
import justly.engine.query.Condition;
import justly.engine.query.CountedRun;
import justly.engine.query.DeadEnd;
import justly.engine.query.Execution;
import justly.engine.query.FairCycle;
import justly.engine.search.CountQuery;
import justly.engine.search.CycleQuery;
import justly.engine.space.StateSpace;

/** A search of every state of a space of digits and moves, in blocks or packed. */
public final class UnreducedSearch extends StructuredSearch implements MemberSearch {
    private final SetSearch sets;
    private final FamilySearch families;

    /** As {@link justly.engine.Task#open(StateSpace, String, boolean)}. */
    public UnreducedSearch(TaskContext task, StateSpace space, String name, boolean wantsPaths) {
        this(task, space, name, new SetSearch(task, space, name, wantsPaths));
    }

    private UnreducedSearch(TaskContext task, StateSpace space, String name, SetSearch sets) {
        super(task, space, name, sets);
        this.sets = sets;
        this.families = new FamilySearch(task, this);
    }

    @Override
    public int mostAtOnce(String query, List<Condition> conditions) {
        int most = 0;
        while (reaches(query + " " + (most + 1), Condition.atLeast(most + 1, conditions))) {
            most++;
        }
        return most;
    }

    @Override
    public FamilySearch families() {
        return families;
    }

    @Override
    public long mostTimes(Member<CountedRun> member, long limit) {
        return either(() -> sets.mostTimes(member.name(), count(member), limit), box -> box.mostTimes(member, limit));
    }

    @Override
    public void anticipate(List<Member<FairCycle>> members) {
        Map<String, Supplier<CycleQuery>> byName = new LinkedHashMap<>();
        members.forEach(member -> byName.put(member.name(), () -> onSets(member)));
        try {
            sets.anticipate(byName);
        } catch (MoveQueries.Opaque opaque) {
            blackBox().anticipate(members.stream().filter(this::isOpaque).toList());
        }
    }

    @Override
    public boolean hasCycle(Member<FairCycle> member) {
        return either(() -> sets.hasCycle(member.name(), () -> onSets(member)), box -> box.hasCycle(member));
    }

    @Override
    public Execution lasso(Member<FairCycle> member) {
        return either(
                () -> queries.execution(sets.lasso(member.name(), onSets(member)), member.processes()),
                box -> box.lasso(member));
    }

    @Override
    public boolean hasDeadEnd(Member<DeadEnd> member) {
        DeadEnd end = member.query().get();
        return either(
                () -> sets.hasDeadEnd(
                        member.name(),
                        queries.tests(end.from()),
                        queries.tests(end.goal()),
                        queries.moves(end.labels())),
                box -> box.hasDeadEnd(member));
    }

    @Override
    public Execution pathToDeadEnd(Member<DeadEnd> member) {
        DeadEnd end = member.query().get();
        return either(
                () -> queries.execution(
                        sets.pathToDeadEnd(
                                member.name(),
                                queries.tests(end.from()),
                                queries.tests(end.goal()),
                                queries.moves(end.labels())),
                        member.processes()),
                box -> box.pathToDeadEnd(member));
    }

    @Override
    public Execution pathWith(Member<CountedRun> member, int times) {
        return either(
                () -> queries.execution(sets.pathWith(member.name(), count(member), times), member.processes()),
                box -> box.pathWith(member, times));
    }

    @Override
    public boolean isSmall() {
        return sets.isSmall();
    }

    @Override
    public long cost(Execution execution) {
        return IntStream.range(0, execution.length())
                .mapToLong(index ->
                        queries.space().moves().get(execution.label(index)).cost())
                .sum();
    }

    private boolean isOpaque(Member<FairCycle> member) {
        try {
            onSets(member);
            return false;
        } catch (MoveQueries.Opaque opaque) {
            return true;
        }
    }

    private CycleQuery onSets(Member<FairCycle> member) {
        return queries.cycleOnSets(
                member.query().get(), member.place() % queries.space().digits());
    }

    private CountQuery count(Member<CountedRun> member) {
        return queries.count(member.query().get());
    }
}
