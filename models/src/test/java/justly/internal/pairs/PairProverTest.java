package justly.internal.pairs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Semantics;
import justly.engine.Engine;
import justly.engine.Task;
import justly.internal.automaton.Program;
import justly.internal.checker.Parts;
import justly.internal.naive.Programs;
import justly.internal.pairs.PairProver.Use;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.Knowledge;
import org.junit.jupiter.api.Test;

/** When the prover takes its steps, and what it leaves in the knowledge. */
class PairProverTest {
    private static final Program TOURNAMENT = Programs.named("peterson-tournament", 8);

    /** It has no exclusion, and only the value of x keeps it from a fault. */
    private static final String CARELESS = "threads 4\nshared x: 0..1\nthread i { %s; assert x == 0; critical }";

    @Test
    void rulesOutFaultsAloneIfExclusionIsNotAsked() {
        Program program = Programs.parse(CARELESS.formatted("await x == 0"));
        with(program, MemoryModel.SAFE, Property.DEADLOCK_FREEDOM, known -> {
            finish(new PairProver(known, Use.FOR_SUPPORTS));
            assertNotNull(known.safety());
            assertNull(known.gap());
        });
        with(program, MemoryModel.SAFE, Property.MUTUAL_EXCLUSION, known -> {
            finish(new PairProver(known, Use.FOR_SUPPORTS));
            assertNull(known.safety());
            assertEquals(InconclusivePairs.COLLISION.reason() + "; try --method auto", known.gap());
        });
        with(program, MemoryModel.SAFE, Property.DEADLOCK_FREEDOM, known -> {
            finish(new PairProver(known, Use.ALONE));
            assertNull(known.safety());
            assertEquals("pairs prove only mutual exclusion; try --method auto", known.gap());
        });
    }

    @Test
    void viewsRuleOutAFaultThatPairsCannot() {
        Program program = Programs.parse(
                "threads 4\nshared atomic w: 0..1\nthread i { await cas(w, 0, 1); assert w == 1; w := 0; critical }");
        with(program, MemoryModel.ATOMIC_T, Property.DEADLOCK_FREEDOM, known -> {
            finish(new PairProver(known, Use.FOR_SUPPORTS));
            assertNotNull(Objects.requireNonNull(known.safety()).beside());
        });
    }

    @Test
    void aFaultIsAGap() {
        with(
                Programs.parse(CARELESS.formatted("x := i % 2")),
                MemoryModel.ATOMIC_T,
                Property.DEADLOCK_FREEDOM,
                known -> {
                    finish(new PairProver(known, Use.FOR_SUPPORTS));
                    assertNull(known.safety());
                    assertEquals(InconclusivePairs.FAULT.reason() + "; try --method auto", known.gap());
                });
    }

    @Test
    void livenessGetsThePlacesWhetherExclusionIsAskedOrNot() {
        for (Property property : List.of(Property.MUTUAL_EXCLUSION, Property.STARVATION_FREEDOM)) {
            with(TOURNAMENT, MemoryModel.ATOMIC_T, property, known -> {
                finish(new PairProver(known, Use.FOR_SUPPORTS));
                assertNotNull(Objects.requireNonNull(known.safety()).beside());
                assertNull(known.gap());
            });
        }
    }

    @Test
    void forLivenessAloneItWaitsForTheProbes() {
        with(TOURNAMENT, MemoryModel.ATOMIC_T, Property.DEADLOCK_FREEDOM, known -> {
            PairProver prover = new PairProver(known, Use.IF_IT_PAYS);
            known.sizes().record(2, 1_000);
            assertEquals(OptionalDouble.empty(), prover.cost());
            known.sizes().record(3, 20_000);
            assertEquals(OptionalDouble.of(0), prover.cost());
        });
    }

    @Test
    void viewsWaitUntilTheWholeIsExpectedToBeFarLarger() {
        with(TOURNAMENT, MemoryModel.ATOMIC_T, Property.MUTUAL_EXCLUSION, known -> {
            PairProver prover = new PairProver(known, Use.IF_IT_PAYS);
            known.sizes().record(2, 1_000);
            known.sizes().record(3, 3_000);
            finish(prover);
            assertNull(known.safety());
            known.sizes().record(3, 20_000);
            assertTrue(prover.cost().orElseThrow() > 0);
            finish(prover);
            assertNotNull(known.safety());
        });
    }

    private static void finish(PairProver prover) {
        while (prover.cost().isPresent()) {
            prover.run();
        }
    }

    private static void with(Program program, MemoryModel model, Property asked, Consumer<Knowledge> test) {
        try (Engine engine = Engine.open(1)) {
            engine.run(1, job -> {
                try (Task task = engine.start(String::new, null)) {
                    CheckTarget target = new CheckTarget(
                            task, program, Parts.STANDARD.memories().unbounded(model), Semantics.REDUCED, false);
                    test.accept(new Knowledge(target, List.of(model), List.of(asked), List.of()));
                }
            });
        }
    }
}
