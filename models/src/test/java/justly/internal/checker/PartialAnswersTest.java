package justly.internal.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import justly.api.MemoryModel;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Question;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Semantics;
import justly.api.Status;
import justly.api.StopCause;
import justly.engine.Engine;
import justly.engine.EngineOptions;
import justly.engine.Task;
import justly.engine.query.Condition;
import justly.engine.query.DeadEnd;
import justly.engine.query.Family;
import justly.engine.query.SpaceSearch;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.Prover;
import justly.internal.properties.SearchScope;
import justly.internal.registers.RegisterMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What becomes of the answers that a task has when it stops, or that it finds noted. */
class PartialAnswersTest {
    private static Engine engine() {
        return Engine.open(new EngineOptions(1, null, null, Duration.ofDays(1), null, null));
    }

    private static Result inTask(Engine engine, Function<Task, List<Result>> work) {
        return engine.call(() -> {
            try (Task task = engine.start(() -> "0".repeat(64), null)) {
                return work.apply(task).get(0);
            }
        });
    }

    private static Question about(Program program, Property property) {
        return Question.about(program).withModels(List.of(MemoryModel.ATOMIC_T)).withProperties(List.of(property));
    }

    /** Both locks have a dead end, so "holds" can only come from the note. */
    @ParameterizedTest
    @CsvSource({"'', HOLDS", "'futex_wait(word, 1)', VIOLATED"})
    void aNoteThatMayCountAWakeUpWithoutCauseIsNotUsed(String waiting, Status expected) {
        Program program = Programs.parse("threads 2 shared atomic word: 0..1 thread i { while swap(word, 1) != 0 { "
                + waiting + " } critical }");
        try (Engine engine = engine()) {
            Result result = inTask(engine, task -> {
                CheckTarget target = new CheckTarget(
                        task, program, new RegisterMemory(RegisterKind.ATOMIC), Semantics.REDUCED, false);
                try (SearchScope scope = SearchScope.exhaustive(target, AutomatonForm.MINIMAL)) {
                    SpaceSearch search = scope.search();
                    search.deadEnd(
                            "dead end",
                            Family.ofEach(List.of(0, 1), thread -> new DeadEnd(Condition.ALWAYS, Condition.ALWAYS)));
                }
                return QuestionSolver.answer(
                        task, about(program, Property.REACHABILITY).withTraces(false), Parts.STANDARD);
            });
            assertEquals(expected, result.status(Property.REACHABILITY));
        }
    }

    @Test
    void aViolationThatIsStoppedBeforeItsTraceNamesTheLimit() {
        Result traced = stoppedAfterADeadlock(true);
        assertEquals(Status.VIOLATED, traced.status(Property.DEADLOCK_FREEDOM));
        assertEquals(StopCause.LIMIT, traced.stopCause());
        assertNull(stoppedAfterADeadlock(false).stopped());
    }

    private static Result stoppedAfterADeadlock(boolean traces) {
        Question question = about(Programs.named("attempt-3-claim-first"), Property.DEADLOCK_FREEDOM)
                .withTraces(traces);
        try (Engine engine = engine()) {
            Parts stopping = new Parts(
                    Parts.STANDARD.memories(),
                    (method, known) -> List.of(new Prover() {
                        @Override
                        public OptionalDouble cost() {
                            return OptionalDouble.of(0);
                        }

                        @Override
                        public void run() {
                            known.findings()
                                    .refute(
                                            Property.DEADLOCK_FREEDOM,
                                            ConcurrencyRelation.T,
                                            new Outcome(Status.VIOLATED, 0, null, null));
                            engine.cancel();
                            known.target().task().safePoint();
                        }
                    }));
            return inTask(engine, task -> QuestionSolver.answer(task, question, stopping));
        }
    }
}
