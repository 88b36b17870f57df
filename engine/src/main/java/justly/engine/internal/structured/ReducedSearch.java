package justly.engine.internal.structured;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import justly.engine.internal.family.FamilySearch;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.search.QuotientSearch;
import justly.engine.query.Condition;
import justly.engine.query.CountedRun;
import justly.engine.query.DeadEnd;
import justly.engine.query.FairCycle;
import justly.engine.query.Family;
import justly.engine.query.Finding;
import justly.engine.search.CycleQuery;
import justly.engine.search.Witness;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;
import justly.engine.space.Symmetry;

/** A search of a space of digits and moves on its quotient, which answers a whole family at once. */
public final class ReducedSearch extends StructuredSearch {
    private final QuotientSearch quotient;
    private final Symmetry symmetry;
    private final List<Integer> processes;

    /** As {@link justly.engine.Task#open(StateSpace, Symmetry, String)}. */
    public ReducedSearch(TaskContext task, StateSpace space, Symmetry symmetry, String name) {
        this(task, space, symmetry, name, new QuotientSearch(task, space, symmetry, name));
    }

    private ReducedSearch(TaskContext task, StateSpace space, Symmetry symmetry, String name, QuotientSearch quotient) {
        super(task, space, name, quotient);
        this.quotient = quotient;
        this.symmetry = symmetry;
        this.processes = IntStream.range(0, symmetry.processes()).boxed().toList();
    }

    @Override
    public int mostAtOnce(String query, List<Condition> conditions) {
        return either(
                () -> {
                    List<Move> tests = new ArrayList<>();
                    for (Condition condition : conditions) {
                        // Two tests of one condition might both pass, and be counted twice.
                        if (queries.tests(condition).size() > 1) {
                            throw new MoveQueries.Opaque();
                        }
                        tests.addAll(queries.tests(condition));
                    }
                    return quotient.mostAtOnce(query, tests);
                },
                box -> box.mostAtOnce(query, conditions));
    }

    @Override
    public Optional<Finding> cycle(String query, Family<FairCycle> family) {
        return either(
                () -> cycle(query, members(family, 1)).map(witness -> finding(witness, witness.times(), family)),
                box -> box.cycle(query, family));
    }

    @Override
    public Optional<Finding> deadEnd(String query, Family<DeadEnd> family) {
        Function<List<Integer>, DeadEnd> member = members(family, 1);
        return either(
                () -> quotient.deadEnd(
                                query,
                                process -> queries.tests(
                                        member.apply(List.of(process)).from()),
                                process -> queries.tests(
                                        member.apply(List.of(process)).goal()),
                                process -> queries.moves(
                                        member.apply(List.of(process)).labels()))
                        .map(witness -> finding(witness, witness.times(), family)),
                box -> box.deadEnd(query, family));
    }

    @Override
    public Optional<Finding> mostTimes(String query, Family<CountedRun> family, long limit) {
        Function<List<Integer>, CountedRun> member = members(family, 2);
        return either(
                () -> quotient.mostTimes(
                                query, Math.max(1, family.arity()), about -> queries.count(member.apply(about)), limit)
                        .map(most -> finding(
                                most.times() == UNBOUNDED ? endless(query, family) : most, most.times(), family)),
                box -> box.mostTimes(query, family, limit));
    }

    /** There may be no such cycle if allowed moves lead out of the start. The count does not need one. */
    private Witness endless(String query, Family<CountedRun> family) {
        return cycle("endless " + query, members(family, 1).andThen(FamilySearch::endless))
                .orElseThrow(MoveQueries.Opaque::new);
    }

    /** The members are made, and their marks looked at, only if the answer is not known yet. */
    private Optional<Witness> cycle(String query, Function<List<Integer>, FairCycle> member) {
        List<CycleQuery> made = new ArrayList<>();
        return quotient.cycle(query, process -> {
            if (made.isEmpty()) {
                processes.forEach(each -> made.add(queries.cycle(member.apply(List.of(each)), each)));
                if (!new QuotientMarks(symmetry, made).canBeFollowed()) {
                    throw new MoveQueries.Opaque();
                }
            }
            return made.get(process);
        });
    }

    /** A single query is the same for every process. A member about more processes than can be followed is opaque. */
    private <Q> Function<List<Integer>, Q> members(Family<Q> family, int mostFollowed) {
        if (family.arity() > 0 && !family.processes().equals(processes)) {
            throw new IllegalArgumentException("under this symmetry the processes of a family must be " + processes);
        }
        return about -> {
            if (family.arity() > mostFollowed) {
                throw new MoveQueries.Opaque();
            }
            return family.member().apply(about.subList(0, family.arity()));
        };
    }

    private Finding finding(Witness witness, long times, Family<?> family) {
        List<Integer> about = witness.processes().subList(0, family.arity());
        return new Finding(about, times, () -> queries.execution(witness.path(), about));
    }
}
