package justly.internal.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Question;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Semantics;
import justly.api.Status;
import justly.engine.Engine;
import justly.engine.Task;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Program;
import justly.internal.explanation.Claim;
import justly.internal.explanation.Explanation;
import justly.internal.facade.ModelFacts;
import justly.internal.naive.Programs;
import justly.internal.proof.CheckTarget;
import justly.internal.registers.RegisterMemory;
import justly.internal.trace.Grace;
import org.junit.jupiter.api.Test;

/** Work on a trace that has been found can be stopped. A grace of nothing stands for a trace too long for the usual one. */
class LongTracesTest {
    private static final Program PETERSON = Programs.named("peterson");

    @Test
    void aReplayThatALimitEndsLeavesTheVerdictWithoutItsTrace() {
        Result found = collision(MemoryModel.SAFE);
        Map<Property, Outcome> outcomes = new EnumMap<>(found.properties());
        try (Engine engine = Engine.open(1)) {
            engine.run(1, job -> {
                try (Task task = engine.start(String::new, null)) {
                    CheckTarget target = new CheckTarget(
                            task, PETERSON, new RegisterMemory(RegisterKind.SAFE), Semantics.REDUCED, true);
                    Grace usual = Grace.after(() -> "asked to");
                    assertTrue(new LastReplay(target, ConcurrencyRelation.T, usual).vouchFor(outcomes, null));
                    assertEquals(found.properties(), outcomes);
                    assertFalse(new LastReplay(target, ConcurrencyRelation.T, over(0)).vouchFor(outcomes, null));
                }
            });
        }
        assertEquals(Outcome.of(Status.VIOLATED), outcomes.get(Property.MUTUAL_EXCLUSION));
    }

    @Test
    void anExplanationReachesSafePointsAfterItHasFollowedTheTrace() {
        for (MemoryModel model : List.of(MemoryModel.SAFE, MemoryModel.TSO)) {
            Claim claim =
                    ModelFacts.claims(collision(model), Property.defaults()).get(0);
            Grace grace = over(2 * claim.trace().steps().size());

            assertThrows(Grace.Expired.class, () -> Explanation.of(claim.within(grace)));
        }
    }

    private static Grace over(int freeSteps) {
        return new Grace(() -> "asked to", freeSteps, Duration.ZERO);
    }

    private static Result collision(MemoryModel model) {
        try (Justly justly = Justly.open()) {
            return justly.check(
                            Question.about(PETERSON).withModels(List.of(model)).withTraces(true))
                    .get(0);
        }
    }
}
