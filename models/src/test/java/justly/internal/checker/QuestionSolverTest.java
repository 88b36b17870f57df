package justly.internal.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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
import justly.api.Step;
import justly.api.Trace;
import justly.engine.space.StateSpace;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Program;
import justly.internal.composition.SetupBudget;
import justly.internal.naive.Programs;
import justly.internal.properties.Notation;
import justly.internal.registers.RegisterMemory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs made to reach what the catalogue does not. */
class QuestionSolverTest {
    private static final List<MemoryModel> ATOMIC = List.of(MemoryModel.ATOMIC_T);

    private final Justly justly = Justly.open(Settings.defaults().withWorkers(2));

    @AfterEach
    void close() {
        justly.close();
    }

    @Test
    void checksAnAlgorithmWhoseStatesAreWiderThan64Bits() {
        Program wide = Programs.parse("""
                threads 2
                shared flag[N]: bool
                shared turn: 0..1
                shared signed[40]: 0..3
                thread i {
                  flag[i] := true
                  turn := i
                  await !flag[1 - i] | turn != i
                  critical
                  for k in 0..39 { signed[k] := i + 1 }
                  flag[i] := false
                }
                """);
        StateSpace space = new RegisterMemory(RegisterKind.ATOMIC)
                .compose(wide, List.of(0, 1), AutomatonForm.MINIMAL, Semantics.REDUCED, SetupBudget.unlimited())
                .space();
        assertTrue(space.radices().stream().mapToDouble(Math::log).sum() / Math.log(2) > 64);
        assertEquals("XXSSMM", Notation.letters(justly.check(Question.about(wide))));
    }

    @Test
    void checksAThreadWithTooManyRegistersToFold() {
        Program program = Programs.parse("""
                threads 2
                shared atomic held: bool
                shared copy[17]: bool
                shared noise: bool
                thread i {
                  await !swap(held, true)
                  critical
                  if i == 0 { for k in 0..16 { copy[k] := noise } } else { noise := !noise; assert copy[0] == copy[16] }
                  held := false
                }
                """);
        StateSpace space = new RegisterMemory(RegisterKind.SAFE)
                .compose(program, List.of(0, 1), AutomatonForm.MINIMAL, Semantics.REDUCED, SetupBudget.unlimited())
                .space();
        assertTrue(space.digits() > 17);
        assertEquals("DDDMMM", Notation.letters(justly.check(Question.about(program))));
    }

    @Test
    void refutesABrokenAlgorithmOfManyThreadsWithFewOfThem() {
        Result result = justly.check(
                        Question.about(Programs.named("szymanski-3bit", 8)).withModels(ATOMIC))
                .get(0);
        assertEquals(
                3,
                movers(result.properties().get(Property.MUTUAL_EXCLUSION).trace())
                        .size());
    }

    @Test
    void findsADeadlockOfFewThreadsBeforeItExploresMore() {
        Question question = Question.about(Programs.named("dijkstra", 8))
                .withModels(List.of(MemoryModel.SAFE))
                .withProperties(List.of(Property.DEADLOCK_FREEDOM));
        assertEquals(Status.VIOLATED, justly.check(question).get(0).status(Property.DEADLOCK_FREEDOM));
        assertTrue(justly.progress().visited() < 10_000_000);
    }

    @Test
    void leavesIdleTheThreadsThatAViolationDoesNotNeed() {
        Program program = Programs.parse("""
                threads 5
                shared atomic here[N]: bool
                shared atomic held: bool
                thread i {
                  here[i] := true
                  if i == 1 || !(forall j in 0..N-1 where j != 1: here[j]) { await !swap(held, true) }
                  critical
                  held := false
                  here[i] := false
                }
                """);
        Result result = justly.check(Question.about(program).withModels(ATOMIC)).get(0);
        assertEquals(
                Set.of(0, 2, 3, 4),
                movers(result.properties().get(Property.MUTUAL_EXCLUSION).trace()));
    }

    @ParameterizedTest
    @CsvSource({"1, true", "2, true", "64, true", "1, !here[2]", "64, !here[2]"})
    void setsOfThreadsThatAreSearchedSideBySideGiveTheFirstViolationInOrder(int workers, String asserted) {
        Program program = Programs.parse("""
                threads 6
                shared atomic held: bool
                shared atomic here[N]: bool
                thread i {
                  here[i] := true
                  if i == 1 { assert %s }
                  if i < 4 || !here[3] { await !swap(held, true) }
                  critical
                  held := false
                  here[i] := false
                }
                """.formatted(asserted));
        Question question = Question.about(program)
                .withModels(ATOMIC)
                .withMethod(Method.EXHAUSTIVE)
                .withProperties(List.of(Property.MUTUAL_EXCLUSION));
        try (Justly many = Justly.open(Settings.defaults().withWorkers(workers))) {
            Result result = many.check(question).get(0);
            assertEquals(
                    Set.of(3, 4),
                    movers(result.properties().get(Property.MUTUAL_EXCLUSION).trace()));
            assertTrue(many.check(question.withTraces(false)).get(0).effort().states() > 1);
        }
    }

    @Test
    void saysThatNothingHoldsWhileAFaultNeedsEveryThread() {
        Program program = Programs.parse("""
                threads 4
                shared atomic trying: 0..N
                shared atomic held: bool
                thread i {
                  assert fetch_add(trying, 1) < N - 1
                  await !swap(held, true)
                  critical
                  held := false
                  fetch_add(trying, -1)
                }
                """);
        Question question = Question.about(program).withModels(ATOMIC);
        assertEquals("F", Notation.letters(justly.check(question)));
        Result result = justly.check(question.withProperties(List.of(Property.DEADLOCK_FREEDOM)))
                .get(0);
        assertEquals(Status.SKIPPED, result.status(Property.DEADLOCK_FREEDOM));
        assertEquals(5, result.fault().line());
    }

    @Test
    void reportsEveryMinimalChoiceOfRegisters() {
        Program program = Programs.parse("""
                threads 2
                shared atomic held: bool
                shared a: bool
                shared b: bool
                thread i {
                  if i == 0 { a := false; b := false } else { assert !(a & b) }
                  await !swap(held, true)
                  critical
                  held := false
                }
                """);
        assertEquals(
                Set.of("a=safe b=regular", "a=regular b=safe"),
                justly.weakest(Question.about(program)).choices().stream()
                        .map(Notation::kinds)
                        .collect(Collectors.toSet()));
    }

    @Test
    void leavesEverythingUnknownOnceCancelled() {
        justly.cancel();
        assertEquals("??????", Notation.letters(justly.check(Question.about(Programs.named("dekker")))));
    }

    private static Set<Integer> movers(Trace trace) {
        return trace.steps().stream().map(Step::thread).collect(Collectors.toSet());
    }
}
