package justly.internal.c11;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import justly.engine.Task;
import justly.engine.query.Condition;
import justly.engine.query.CountedRun;
import justly.engine.query.DeadEnd;
import justly.engine.query.Execution;
import justly.engine.query.FairCycle;
import justly.engine.query.Family;
import justly.engine.query.Finding;
import justly.engine.query.SpaceSearch;
import justly.engine.search.SpaceSize;
import justly.engine.space.TransitionSystem;
import justly.internal.composition.OnwardSystem;
import org.jspecify.annotations.Nullable;

/**
 * Searches one state of each orbit. For cycles the quotient only serves to prove: with {@link OrbitFairness} it has one
 * wherever the real space does. If it has one, the real space is searched.
 */
final class OrbitSearch implements SpaceSearch {
    private final Task task;
    private final String name;
    private final C11Composition composition;
    private final SymmetryGroup group;
    private final SpaceSearch orbits;
    private @Nullable SpaceSearch real;

    OrbitSearch(Task task, String name, C11Composition composition, SymmetryGroup group) {
        this.task = task;
        this.name = name;
        this.composition = composition;
        this.group = group;
        this.orbits = open("", this::newExpander);
    }

    @Override
    public SpaceSize size() {
        return orbits.size();
    }

    @Override
    public SpaceSize sizeSoFar() {
        return orbits.sizeSoFar();
    }

    @Override
    public long statesSoFar() {
        return orbits.statesSoFar();
    }

    @Override
    public boolean reaches(String query, Condition goal) {
        return orbits.reaches(query, goal);
    }

    @Override
    public boolean reachesOrExceeds(String query, Condition goal, long states) {
        return orbits.reachesOrExceeds(query, goal, states);
    }

    /** Each real step is the first whose target has the next representative. */
    @Override
    public Execution pathTo(String query, Condition goal) {
        Execution path = orbits.pathTo(query, goal);
        DenseMachine machine = composition.machine;
        Representatives representatives = new Representatives(group, machine.shape());
        StatePacker packer = machine.newPacker();
        DenseState state = new DenseState(machine.shape());
        C11Expander expander = composition.expander();
        packer.pack(composition.initial(), false);
        List<long[]> states = new ArrayList<>(List.of(packer.packed()));
        int[] labels = new int[path.length()];
        for (int step = 0; step < labels.length; step++) {
            int taken = step;
            long[] wanted = path.state(step + 1);
            expander.successors(states.get(step), (words, length, label) -> {
                packer.unpack(words, state);
                representatives.pack(state, StatePacker.hasRace(words), packer);
                if (states.size() == taken + 1
                        && Arrays.equals(packer.words, 0, packer.length, wanted, 0, wanted.length)) {
                    states.add(Arrays.copyOf(words, length));
                    labels[taken] = label;
                }
            });
        }
        return new Execution(states, labels, labels.length, List.of());
    }

    @Override
    public int mostAtOnce(String query, List<Condition> conditions) {
        return orbits.mostAtOnce(query, conditions);
    }

    /** No run of the summary machine is shown, so a cycle that may be real is as bad there as one that is. */
    @Override
    public Optional<Finding> cycle(String query, Family<FairCycle> family) {
        if (!mayHaveCycle(query, family)) {
            return Optional.empty();
        }
        return composition.machine.shape().summaries
                ? Optional.of(new Finding(
                        List.of(),
                        0,
                        () -> real().cycle(query, family)
                                .orElseThrow()
                                .execution()
                                .get()))
                : real().cycle(query, family);
    }

    @Override
    public Optional<Finding> deadEnd(String query, Family<DeadEnd> family) {
        return real().deadEnd(query, family);
    }

    @Override
    public Optional<Finding> mostTimes(String query, Family<CountedRun> family, long limit) {
        return real().mostTimes(query, family, limit);
    }

    @Override
    public void close() {
        orbits.close();
        if (real != null) {
            real.close();
        }
    }

    private boolean mayHaveCycle(String query, Family<FairCycle> family) {
        Supplier<FairCycle> union = family.union();
        if (union != null) {
            return mayHave(orbits, query, union.get());
        }
        List<FairCycle> members = family.processes().stream()
                .map(victim -> family.member().apply(List.of(victim)))
                .toList();
        StepNote notes = StepNote.of(composition.machine.shape());
        FairCycle ofAnyVictim = new FairCycle(
                state -> StatePacker.victim(state) != StatePacker.NO_VICTIM,
                label -> true,
                members.get(0).marks(),
                members.get(0).pairs());
        try (SpaceSearch followed =
                open(" for " + query, () -> new VictimExpander(newExpander(), group, notes, members))) {
            return mayHave(followed, query, ofAnyVictim);
        }
    }

    private boolean mayHave(SpaceSearch quotient, String query, FairCycle asked) {
        OrbitFairness fairness = new OrbitFairness(composition, group);
        return quotient.cycle(query, Family.of(fairness.byPlaces(asked))).isPresent()
                && quotient.cycle(query + " by nodes", Family.of(fairness.byNodes(asked)))
                        .isPresent();
    }

    private SpaceSearch open(String purpose, Supplier<TransitionSystem.Expander> expanders) {
        StatePacker packer = composition.machine.newPacker();
        new Representatives(group, composition.machine.shape()).pack(composition.initial(), false, packer);
        return task.open(
                new OnwardSystem(packer.packed(), expanders), name + " in orbits of " + group.size() + purpose);
    }

    private C11Expander newExpander() {
        return new C11Expander(composition.machine, new Representatives(group, composition.machine.shape()));
    }

    private SpaceSearch real() {
        if (real == null) {
            real = composition.open(task, name, true);
        }
        return real;
    }
}
