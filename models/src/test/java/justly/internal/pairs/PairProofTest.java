package justly.internal.pairs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import justly.api.Coverage;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Semantics;
import justly.api.Status;
import justly.api.StopCause;
import justly.engine.search.SpaceSize;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tiny programs, one for each rule of the abstraction. */
class PairProofTest {
    private static Justly justly;

    /** Mutation testing runs the class many times in one JVM, where a closed checker would seem to kill every mutant. */
    @BeforeAll
    static void open() {
        justly = Justly.open();
    }

    @AfterAll
    static void close() {
        justly.close();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        a register that nobody writes keeps its value | | assert x == 0 | | proof
        a register that an outsider writes gives anything | | assert x != 2 | x := 1 | FAULT
        reading does not make a register foreign      | | assert x == 0 | await x == 0 | proof
        an update is a write                          | | assert x != 2 | swap(x, 1) | FAULT
        a block writes                                | | assert x != 2 | atomic { x := 1 } | FAULT
        an update of a foreign register gives anything | | assert swap(x, 0) != 2 | x := 1 | FAULT
        a block reads anything from a foreign register | | atomic { assert x != 2 } | x := 1 | FAULT
        a block that only reads is no writer          | | assert x == 0 | atomic { await x == 0 } | proof
        a block writes a kept register beside a foreign one | | atomic { x := 0; y := 1 }; assert y == 0 | x := 1 | FAULT
        a block sees a constant beside a foreign one  | | atomic { if x == 2 { assert y == 0 } } | x := 1 | proof
        but the foreign one still gives anything      | | atomic { if x == 2 { y := 1 } }; assert y == 0 | x := 1 | FAULT
        an update of a kept register is exact         | | swap(x, 1); assert cas(x, 1, 2); assert x == 2 | | proof
        a later round counts                          | | assert x == 0; x := 1 | | FAULT
        a futex call writes nothing                   | | assert x == 0 | futex_wait(x, 0); futex_wake(x, 1) | proof
        a sleeper may go on                           | | futex_wait(x, 0); assert x == 1 | | FAULT
        every branch of a choice counts               | | either { } or { assert x == 1 } | | FAULT
        a server is another writer                    | server s { x := 1 } | assert x != 2 | | FAULT
        a server is checked for faults                | server s { assert x == 1 } | | | FAULT
        a server knows what it alone writes           | server s { x := 1; assert x == 1 } | | | proof
        """)
    void findsFaults(String rule, String declaration, String first, String last, String expected) {
        Program program = Programs.parse("""
            threads 3
            shared atomic x, y: 0..2
            shared never: bool
            %s
            thread i {
              if i == 0 { %s }
              if i == 2 { %s }
              if i > 0 { await never }
              critical
            }
            """.formatted(orNothing(declaration), orNothing(first), orNothing(last)));
        assertEquals(expected, outcome(program, MemoryModel.ATOMIC_T), rule);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        the last pair is tried       | | if i < 2 { await never }; critical | COLLISION
        one thread cannot collide    | | if i < 3 { await never }; critical | proof
        the capacity is allowed      | capacity 2 | if i < 2 { await never }; critical | proof
        one more than it is searched | capacity 2 | if i < 1 { await never }; critical | COLLISION
        all threads, if too few      | capacity 9 | critical | proof
        readers share                | | critical shared | proof
        but not with a writer        | capacity 2 | if i == 3 { critical } else { critical shared } | COLLISION
        a silent loop ends nothing   | shared x: bool | if i > 0 { while true { x := !x } }; critical | proof
        """)
    void findsCollisions(String rule, String declaration, String body, String expected) {
        Program program = Programs.parse(
                "threads 4\nshared never: bool\n%s\nthread i { %s }".formatted(orNothing(declaration), body));
        assertEquals(expected, outcome(program, MemoryModel.SAFE), rule);
    }

    @Test
    void keptRegistersHaveTheirKind() {
        Program peterson = Programs.named("peterson");
        assertEquals("COLLISION", outcome(peterson, MemoryModel.REGULAR));
        assertEquals("proof", outcome(peterson, MemoryModel.ATOMIC_T));
    }

    @Test
    void aFailureOnWeakerRegistersSaysNothingOfStrongerOnes() {
        List<Result> results = check(Programs.named("peterson"), MemoryModel.REGULAR, MemoryModel.ATOMIC_T);
        assertEquals(Status.UNKNOWN, results.get(0).status(Property.MUTUAL_EXCLUSION));
        assertEquals(Status.HOLDS, results.get(1).status(Property.MUTUAL_EXCLUSION));
    }

    @Test
    void aProofOnRegistersSaysNothingOfStoreBuffers() {
        List<Result> results = check(Programs.named("burns-lynch", 3), MemoryModel.SAFE, MemoryModel.TSO);
        assertEquals(Status.HOLDS, results.get(0).status(Property.MUTUAL_EXCLUSION));
        assertEquals(Status.UNKNOWN, results.get(1).status(Property.MUTUAL_EXCLUSION));
        assertEquals(
                "pairs say nothing of tso; try --method auto", results.get(1).stopped());
    }

    @Test
    void anAssumeThatCanFailInAPairIsReportedForItsKindOfRegisterOnly() {
        Program program = Programs.parse("""
            threads 2
            shared x: 0..2
            shared never: bool
            capacity 1
            thread i {
              if i == 1 { x := 1; await never }
              assume x != 2
              critical
            }
            """);
        List<Result> results = check(program, MemoryModel.SAFE, MemoryModel.REGULAR);
        assertEquals(
                new Coverage(null, List.of(7), false, null, Method.PAIRS),
                results.get(0).coverage());
        assertEquals(
                new Coverage(null, List.of(), false, null, Method.PAIRS),
                results.get(1).coverage());
    }

    @Test
    void warnsIfAnAssumeKeepsEveryoneOut() {
        Program program = Programs.parse("threads 3\nshared x: bool\nthread i { assume x; critical }");
        assertTrue(check(program, MemoryModel.SAFE).get(0).coverage().nobodyEnters());
    }

    @Test
    void groupsThatAreAlikeAreSearchedOnce() {
        assertEquals(
                check(Programs.named("burns-lynch", 6), MemoryModel.SAFE)
                        .get(0)
                        .effort()
                        .states(),
                check(Programs.named("burns-lynch", 12), MemoryModel.SAFE)
                        .get(0)
                        .effort()
                        .states());
    }

    @Test
    void aGroupThatIsTooLargeProvesNothing() {
        Question question = Question.about(
                        Programs.parse("threads 2\nshared x: 0..40\nthread i { x := (x + 1) % 41; critical }"))
                .withModels(List.of(MemoryModel.REGULAR))
                .withProperties(List.of(Property.MUTUAL_EXCLUSION))
                .withSemantics(Semantics.FULL)
                .withMethod(Method.PAIRS);
        Result result = justly.check(question).get(0);

        assertEquals(Status.UNKNOWN, result.status(Property.MUTUAL_EXCLUSION));
        assertEquals(InconclusivePairs.TOO_LARGE.reason() + "; try --method auto", result.stopped());
    }

    @Test
    void theSizesOfGroupsAddUp() {
        PairResults one = new PairResults(1, null, new SpaceSize(5, 7), false, new BitSet());
        assertEquals(new SpaceSize(10, 14), one.and(one).size());
    }

    @Test
    void findingsSurviveACheckpoint() {
        for (PairResults results : List.of(
                new PairResults(3, null, new SpaceSize(5, 7), true, BitSet.valueOf(new long[] {0, 9})),
                PairResults.failed(InconclusivePairs.COLLISION, new SpaceSize(1, 2)))) {
            assertEquals(results, PairResults.of(results.words()));
        }
    }

    private static String orNothing(String text) {
        return text == null ? "" : text;
    }

    private static String outcome(Program program, MemoryModel model) {
        Result result = check(program, model).get(0);
        assertNull(result.fault());
        assertNotEquals(StopCause.LIMIT, result.stopCause());
        for (InconclusivePairs gap : InconclusivePairs.values()) {
            if ((gap.reason() + "; try --method auto").equals(result.stopped())) {
                return gap.name();
            }
        }
        assertEquals(Status.HOLDS, result.status(Property.MUTUAL_EXCLUSION));
        return "proof";
    }

    private static List<Result> check(Program program, MemoryModel... models) {
        return justly.check(Question.about(program)
                .withModels(List.of(models))
                .withProperties(List.of(Property.MUTUAL_EXCLUSION))
                .withMethod(Method.PAIRS));
    }
}
