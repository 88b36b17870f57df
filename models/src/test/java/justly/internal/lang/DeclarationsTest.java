package justly.internal.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import justly.api.InputException;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.api.Source;
import justly.internal.automaton.Program;
import justly.internal.source.ThreadCounts;
import org.junit.jupiter.api.Test;

class DeclarationsTest {
    private static final String BODY = " thread i { critical }";

    @Test
    void takesRegistersApart() {
        Program program = Samples.compile("""
                shared regular t[k in 1..N][m in 0..1]: -1..TOP = k * m
                shared on: bool = TOP > 1
                shared none[1..0]: bool
                const TOP = HALF * 2; const HALF = N - 1; threads 2
                """ + BODY);
        assertEquals(
                List.of(
                        new Register("t[1][0]", "t", false, -1, 2, 0, RegisterKind.REGULAR),
                        new Register("t[1][1]", "t", false, -1, 2, 1, RegisterKind.REGULAR),
                        new Register("t[2][0]", "t", false, -1, 2, 0, RegisterKind.REGULAR),
                        new Register("t[2][1]", "t", false, -1, 2, 2, RegisterKind.REGULAR),
                        new Register("on", "on", true, 0, 1, 1, null)),
                program.registers());
    }

    @Test
    void readsTitles() {
        assertEquals("test", Samples.compile("threads 2" + BODY).title());
        assertEquals(
                "Dekker’s",
                Samples.compile("algorithm “Dekker’s” threads 2" + BODY).title());
        assertEquals(
                "a \"b\" \\c",
                Samples.compile("algorithm \"a \\\"b\\\" \\c\" threads 2" + BODY)
                        .title());
    }

    @Test
    void knowsItsThreadCounts() {
        assertEquals(new ThreadCounts(2, 2, 2), counts("threads 2", Map.of()));
        assertEquals(new ThreadCounts(2, 32, 3), counts("threads 2..", Map.of()));
        assertEquals(new ThreadCounts(4, 32, 4), counts("threads 4..", Map.of()));
        assertEquals(new ThreadCounts(1, 2, 2), counts("threads 1..2", Map.of()));
        assertEquals(new ThreadCounts(5, 5, 5), counts("threads K const K = 2", Map.of("K", "5")));
        assertThrows(InputException.class, () -> counts("threads K", Map.of()));
    }

    @Test
    void refusesOtherThreadCounts() {
        assertTrue(refusal("threads 2", 3, Map.of()).contains("for exactly 2 threads, not 3"));
        assertTrue(refusal("threads 2..", 1, Map.of()).contains("for 2 or more threads, not 1"));
        assertTrue(refusal("threads 2..", 33, Map.of()).contains("limit of 32 threads"));
    }

    @Test
    void overridesConstants() {
        Source source = Samples.source(
                "threads 2.. const R = N const S = R + 1 const ON = false " + "shared x: R..S = ON ? S : R" + BODY);
        Program program = Compiler.compile(source, OptionalInt.of(32), Map.of("R", "-5", "ON", "TRUE"));
        assertEquals(List.of(new Register("x", "x", false, -5, -4, -4, null)), program.registers());
        assertEquals(32, program.threads());
        assertEquals(List.of("R", "S", "ON"), Compiler.constantNames(source));
    }

    @Test
    void readsAnOverrideAsTheLanguageReadsANumber() {
        Source source = Samples.source("threads 2 const R = 0 shared x: R..R = R" + BODY);
        Map.of("0x3", 3, "0X1f", 31, "-0xA", -10, "010", 10, "0x7fffffff", Integer.MAX_VALUE)
                .forEach((typed, value) -> assertEquals(
                        List.of(new Register("x", "x", false, value, value, value, null)),
                        Compiler.compile(source, OptionalInt.of(2), Map.of("R", typed))
                                .registers(),
                        typed));
    }

    @Test
    void refusesBadOverrides() {
        String file = "threads 2 const SIZE = 1";
        assertTrue(refusal(file, 2, Map.of("SIZ", "1")).contains("did you mean `SIZE`?"));
        assertTrue(refusal(file, 2, Map.of("N", "1")).contains("`--threads`"));
        assertTrue(refusal(file, 2, Map.of("SIZE", "true")).contains("does not give an integer"));
        assertTrue(refusal(file, 2, Map.of("SIZE", "4294967296")).contains("does not give an integer"));
    }

    private static ThreadCounts counts(String declarations, Map<String, String> constants) {
        return Compiler.declaredThreads(Samples.source(declarations + BODY), constants);
    }

    private static String refusal(String declarations, int threads, Map<String, String> constants) {
        Source source = Samples.source(declarations + BODY);
        return assertThrows(InputException.class, () -> Compiler.compile(source, OptionalInt.of(threads), constants))
                .getMessage();
    }
}
