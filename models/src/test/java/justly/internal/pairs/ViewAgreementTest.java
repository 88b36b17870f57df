package justly.internal.pairs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import justly.api.Coverage;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Semantics;
import justly.api.Settings;
import justly.api.Status;
import justly.engine.Engine;
import justly.engine.Task;
import justly.internal.automaton.PlacesBeside;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.SafetyProof;
import justly.internal.registers.RegisterMemory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Views never prove what the full search refutes. For a long run set {@code justly.programs} and {@code justly.seed}. */
class ViewAgreementTest {
    private static final long FIRST_SEED = Long.getLong("justly.seed", 0);
    private static final int PROGRAMS = Integer.getInteger("justly.programs", 12);
    private static final int MOST_STATES = Integer.getInteger("justly.states", 4_000);

    private int cells;
    private int proved;
    private int beyondPairs;
    private int placesCompared;

    @ParameterizedTest(name = "{0} threads")
    @ValueSource(ints = {3, 4})
    void onMutantsOfTheCatalogue(int threads) {
        assertSound("mutants", threads, seed -> ViewedPrograms.mutant(seed, threads));
        assertTrue(beyondPairs >= PROGRAMS / 10, "only " + beyondPairs + " proofs needed views");
    }

    @ParameterizedTest(name = "{0} threads")
    @ValueSource(ints = {3, 4})
    void onStatementsInsideLocks(int threads) {
        assertSound("guarded", threads, seed -> ViewedPrograms.guarded(seed, threads));
        assertTrue(beyondPairs >= PROGRAMS / 10, "only " + beyondPairs + " proofs needed views");
    }

    @ParameterizedTest(name = "{0} threads")
    @ValueSource(ints = {3, 4})
    void onEveryFormOfTheLanguage(int threads) {
        assertSound("any form", threads, seed -> ViewedPrograms.ofAnyForm(seed, threads));
    }

    @ParameterizedTest(name = "{0} threads")
    @ValueSource(ints = {3, 4})
    void onThreadsWithScriptsOfTheirOwn(int threads) {
        assertSound("scripts", threads, seed -> Programs.parse(ScriptedThreads.text(seed, threads)));
    }

    private void assertSound(String family, int threads, LongFunction<Program> programs) {
        try (Engine engine = Engine.open(2);
                Justly justly = Justly.open(Settings.defaults().withWorkers(1))) {
            for (long seed = FIRST_SEED; seed < FIRST_SEED + PROGRAMS; seed++) {
                Program program = programs.apply(2 * seed + threads);
                List<SafetyProof> proofs = new ArrayList<>();
                for (PairGoal goal : PairGoal.values()) {
                    Optional<SafetyProof> proof = engine.call(() -> prove(engine, program, goal));
                    if (proof.isPresent()) {
                        boolean full = threads == 3 && seed % 4 == 0;
                        confirm(justly, program, goal, full ? Semantics.FULL : Semantics.REDUCED, proof.get());
                        proofs.add(proof.get());
                    }
                }
                if (!proofs.isEmpty()) {
                    AtomicRuns.placements(program, MOST_STATES)
                            .ifPresent(real -> proofs.forEach(proof -> assertCovers(program, proof, real)));
                }
            }
        }
        assertTrue(proved > 0, "nothing was proved");
        if (Integer.getInteger("justly.programs") != null) {
            System.out.println(family + ", " + threads + " threads: " + cells + " cells tried, " + proved + " proved, "
                    + beyondPairs + " of them not by plain pairs, places compared in " + placesCompared);
        }
    }

    private Optional<SafetyProof> prove(Engine engine, Program program, PairGoal goal) {
        try (Task task = engine.start(String::new, null)) {
            CheckTarget target =
                    new CheckTarget(task, program, new RegisterMemory(RegisterKind.ATOMIC), Semantics.REDUCED, false);
            if (ViewProof.leastWork(target, goal).isEmpty()) {
                return Optional.empty();
            }
            cells++;
            Optional<SafetyProof> proof = new ViewProof(target, goal).attempt(200_000);
            if (proof.isPresent()) {
                proved++;
                beyondPairs += PairProof.attempt(target, goal).isProof() ? 0 : 1;
            }
            return proof;
        }
    }

    private static void confirm(Justly justly, Program program, PairGoal goal, Semantics semantics, SafetyProof proof) {
        Result whole = justly.check(Question.about(program)
                        .withModels(List.of(MemoryModel.ATOMIC_T))
                        .withProperties(List.of(Property.MUTUAL_EXCLUSION))
                        .withSemantics(semantics)
                        .withMethod(Method.EXHAUSTIVE))
                .get(0);
        String where = goal + ":\n" + program.source().text();
        if (goal == PairGoal.NO_FAULT && whole.status(Property.MUTUAL_EXCLUSION) == Status.VIOLATED) {
            // A collision ends that search. A question about reachability goes on past it.
            whole = justly.check(Question.about(program)
                            .withModels(List.of(MemoryModel.ATOMIC_T))
                            .withProperties(List.of(Property.REACHABILITY))
                            .withMethod(Method.EXHAUSTIVE))
                    .get(0);
        } else {
            assertEquals(Status.HOLDS, whole.status(Property.MUTUAL_EXCLUSION), where);
        }
        assertNull(whole.fault(), where);
        Coverage exact = whole.coverage();
        assertTrue(proof.coverage().assumed().containsAll(exact.assumed()), where);
        assertTrue(!proof.coverage().nobodyEnters() || exact.assumed().isEmpty() || exact.nobodyEnters(), where);
    }

    private void assertCovers(Program program, SafetyProof proof, Set<List<Integer>> placements) {
        PlacesBeside beside = Objects.requireNonNull(proof.beside());
        for (List<Integer> nodes : placements) {
            for (int one = 0; one < nodes.size(); one++) {
                for (int other = 0; other < nodes.size(); other++) {
                    assertTrue(
                            one == other || beside.occurs(one, nodes.get(one), other, nodes.get(other)),
                            () -> nodes + " in\n" + program.source().text());
                }
            }
        }
        placesCompared++;
    }
}
