package justly.internal.pairs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Status;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tiny programs, one for each way in which a third thread can interfere, and for each limit of views. */
class ViewProofTest {
    /** Threads 0 and 1 share a lock, and the others never enter. No pair that has one of those can collide. */
    private static final String DISTURBED = """
        threads 4
        shared atomic w, go: 0..2
        shared never: bool
        %s
        thread i {
          if i == 2 { %s }
          if i == 3 { %s }
          if i > 1 { await never }
          await cas(w, 0, 1)
          critical
          w := 0
        }
        """;

    private static Justly justly;

    @BeforeAll
    static void open() {
        justly = Justly.open();
    }

    @AfterAll
    static void close() {
        justly.close();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', emptyValue = "", textBlock = """
        a write                        | '' | w := 0                    | ''
        a write of the last thread     | '' | ''                        | w := 0
        a swap                         | '' | swap(w, 0)                | ''
        a cas                          | '' | cas(w, 1, 0)              | ''
        a subtraction                  | '' | fetch_sub(w, 1)           | ''
        an addition that wraps         | '' | fetch_add(w, 2)           | ''
        a bitwise operation            | '' | fetch_and(w, 2)           | ''
        a block                        | '' | atomic { await w == 1; w := 0 } | ''
        a block on two registers       | '' | atomic { await go == 0; go := 1; w := 0 } | ''
        one branch of a choice         | '' | either { } or { w := 0 }  | ''
        a write before giving up       | '' | w := 0; abort; return     | ''
        a write before a failed assume | '' | atomic { w := 0; assume false } | ''
        a sleeper without cause        | '' | futex_wait(go, 0); w := 0 | ''
        a sleeper that a fourth wakes  | '' | while go == 0 { futex_wait(go, 0) }; w := 0 | go := 1; futex_wake(go, 1)
        a third that a fourth lets go  | '' | await w == 2; w := 0      | cas(w, 1, 2)
        a third that leaves late       | '' | await cas(w, 0, 1); w := 0; w := 0 | ''
        a server                       | server s { w := 0 } | ''       | ''
        """)
    void aThirdCanBreakALock(String way, String declaration, String third, String fourth) {
        Program program = Programs.parse(DISTURBED.formatted(declaration, third, fourth));
        assertEquals(Status.VIOLATED, exclusion(program, Method.EXHAUSTIVE), way);
        assertEquals(Status.UNKNOWN, exclusion(program, Method.PAIRS), way);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', emptyValue = "", textBlock = """
        a third that holds the lock       | '' | await cas(w, 0, 1); w := 0
        a server that holds the lock      | server s { await cas(w, 0, 1); w := 0 } | ''
        a cas needs the value that it reads | '' | cas(w, 2, 0)
        so does a block                   | '' | atomic { if w == 2 { w := 0 } }
        a place that is never reached     | '' | await never; w := 0
        """)
    void aThirdNeedNotBreakIt(String why, String declaration, String third) {
        assertEquals(
                Status.HOLDS,
                exclusion(Programs.parse(DISTURBED.formatted(declaration, third, "")), Method.PAIRS),
                why);
    }

    @ParameterizedTest
    @ValueSource(strings = {"server s { assert w != 1 }", "server s { await cas(w, 0, 1); assert go == 1 }"})
    void aFaultOfAServerEndsTheProof(String server) {
        Program program = Programs.parse(DISTURBED.formatted(server, "cas(w, 2, 0)", ""));
        assertNotNull(check(program, MemoryModel.ATOMIC_T, Method.EXHAUSTIVE).fault());
        assertEquals(Status.UNKNOWN, exclusion(program, Method.PAIRS));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5, 8, 32})
    void provesATournament(int threads) {
        Result result = check(Programs.named("peterson-tournament", threads), MemoryModel.ATOMIC_T, Method.PAIRS);
        assertEquals(Status.HOLDS, result.status(Property.MUTUAL_EXCLUSION));
        assertEquals(Method.PAIRS, result.coverage().method());
    }

    @Test
    void everyRegisterMustBeAtomic() {
        Program program = Programs.named("peterson-tournament", 3);
        assertEquals(
                Status.UNKNOWN,
                check(program, MemoryModel.REGULAR, Method.PAIRS).status(Property.MUTUAL_EXCLUSION));
        assertEquals(Status.UNKNOWN, exclusion(program.withKinds(Map.of("turn", RegisterKind.REGULAR)), Method.PAIRS));
        Program fixed = program.withKinds(Map.of("turn", RegisterKind.ATOMIC, "flag", RegisterKind.ATOMIC));
        assertEquals(Status.HOLDS, check(fixed, MemoryModel.SAFE, Method.PAIRS).status(Property.MUTUAL_EXCLUSION));
        assertEquals(Status.UNKNOWN, check(fixed, MemoryModel.TSO, Method.PAIRS).status(Property.MUTUAL_EXCLUSION));
    }

    @Test
    void readersShareButNotWithAWriter() {
        String text = """
            threads 4
            shared atomic w: 0..1
            thread i {
              if i < 2 { await cas(w, 0, 1) }
              if i == %d { critical } else if i < 3 { critical shared } else { await cas(w, 0, 1); w := 0; abort; return }
              if i < 2 { w := 0 }
            }
            """;
        assertEquals(Status.UNKNOWN, exclusion(Programs.parse(text.formatted(0)), Method.PAIRS));
        assertEquals(
                Status.HOLDS, exclusion(Programs.parse(text.formatted(0).replace("i < 2", "i < 3")), Method.PAIRS));
    }

    @Test
    void reportsOnlyTheAssumesThatCanFail() {
        String text = """
            threads 3
            shared atomic w: 0..1
            thread i {
              await cas(w, 0, 1)
              assume w == %d
              critical
              w := 0
            }
            """;
        Result never = check(Programs.parse(text.formatted(1)), MemoryModel.ATOMIC_T, Method.PAIRS);
        assertEquals(Status.HOLDS, never.status(Property.MUTUAL_EXCLUSION));
        assertEquals(List.of(), never.coverage().assumed());
        assertFalse(never.coverage().nobodyEnters());
        Result always = check(Programs.parse(text.formatted(0)), MemoryModel.ATOMIC_T, Method.PAIRS);
        assertEquals(List.of(5), always.coverage().assumed());
        assertTrue(always.coverage().nobodyEnters());
    }

    private static Status exclusion(Program program, Method method) {
        return check(program, MemoryModel.ATOMIC_T, method).status(Property.MUTUAL_EXCLUSION);
    }

    private static Result check(Program program, MemoryModel model, Method method) {
        return justly.check(Question.about(program)
                        .withModels(List.of(model))
                        .withProperties(List.of(Property.MUTUAL_EXCLUSION))
                        .withMethod(method))
                .get(0);
    }
}
