package justly.internal.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import justly.internal.automaton.Program;
import org.junit.jupiter.api.Test;

class LimitsTest {
    @Test
    void nestingOf200FitsInTheStack() {
        String deep =
                "false || true && false | true & true == 0 < 1 + 1 * (".repeat(199) + "a" + " ? 1 : 0)".repeat(199);
        String body = "for j in 0..0 { ".repeat(200) + "b := " + deep + " }".repeat(200) + " critical";
        assertEquals("a b:=1 c", firstRound(body, 0));
    }

    @Test
    void deeperNestingIsRefused() {
        for (String body : List.of(
                "await " + "(".repeat(201) + "a" + ")".repeat(201),
                "await " + "!".repeat(201) + "a",
                "await " + "forall j in ".repeat(5000),
                "await " + "f[".repeat(5000),
                "loop {".repeat(201) + "}".repeat(201),
                "if + {".repeat(50) + "loop {".repeat(5000),
                "var x" + "[1]".repeat(201) + " = 0")) {
            assertRefused("limit of 200", "", body);
        }
    }

    @Test
    void longRowsAreNotNesting() {
        int many = 15_000;
        assertEquals("r r:=2 c", firstRound("var x = r r := x" + " + x - x".repeat(many) + " critical", 2));
        assertEquals("a c", firstRound("await a" + " || a".repeat(many) + " critical", 1));
        assertEquals("r:=2 c", firstRound("r := " + "i == 1 ? 0 : ".repeat(many) + "2 critical"));
        assertEquals("c", firstRound("if false { }" + " else if i == 1 { }".repeat(many) + " critical"));
    }

    @Test
    void longChainsOfDeclarationsAreNotNesting() {
        String chains = IntStream.range(0, 8000)
                .mapToObj(k -> "proc p" + k + "() { p" + (k + 1) + "() } const C" + k + " = C" + (k + 1) + "\n")
                .collect(Collectors.joining());
        Program program =
                Samples.compile(Samples.file(chains + "const C8000 = 2 proc p8000() { r := C0 }", "p0() critical"));
        assertEquals("r:=2 c", Samples.round(program, 0));
    }

    @Test
    void declarationsMayReachTheirLimits() {
        assertEquals(
                4096,
                Samples.compile("threads 32 shared x[64][64]: 1..1024 thread i { critical }")
                        .registers()
                        .size());
    }

    @Test
    void declarationsPastTheirLimitsAreRefused() {
        assertRefused("limit of 4,096 registers", "shared x[4090]: bool", "");
        assertRefused("limit of 4,096 registers", "shared x[65536][65536][2147483647]: bool", "");
        assertRefused("limit of 1,024 values", "shared x: -2147483648..2147483647", "");
        assertRefused("limit of 65,536 values", "local x[2000000000] = 0", "");
        assertRefused("limit of 1,000 characters", "", "var " + "x".repeat(1001) + " = 0");
        assertRefused("limit of 1 MiB", " ".repeat(1 << 20), "");
        assertTrue(Samples.error("threads 33 thread i { critical }").contains("limit of 32 threads"));
    }

    @Test
    void theVariableThatKeepsGrowingIsNamed() {
        assertRefused(
                "limit of 1,000,000 states: `rounds` keeps growing",
                "local side = false local rounds = 0",
                "side := !side rounds := rounds + 1");
    }

    @Test
    void tooMuchLocalWorkIsRefusedAndNotCalledAFault() {
        assertRefused("limit of 50,000,000 local operations", "", "for j in 0..2000000000 { }");
    }

    @Test
    void statesThatAreTooWideAreRefused() {
        assertRefused("32,000,000 values of variables", "local x[60000] = 0", "x[r] := x[r] + 1");
    }

    @Test
    void aBlockMayReachItsLimit() {
        Program program = Samples.compile(
                "threads 1 shared atomic x, y: 1..256 thread i { atomic { var sum = x + y } critical }");
        assertEquals(65_536, program.code().get(0).source().node(1).next().size());
    }

    @Test
    void blocksAndChoicesPastTheirLimitsAreRefused() {
        assertRefused(
                "limit of 65,536 alternatives",
                "shared atomic x[4]: 0..1023",
                "atomic { var sum = x[0] + x[1] + x[2] + x[3] }");
        assertRefused("limit of 1,000 choices", "", "var n = 0 atomic { loop { either { break } or { n := n + 1 } } }");
        assertRefused("limit of 1,000 choices", "", "var n = 0 atomic { loop { n := n + choose j in 1..1 } }");
        assertRefused("limit of 4,096 options", "", "r := choose j in 0..2000000000");
        assertRefused("limit of 1,024 values", "shared x: {" + numbered(1025, "v%d, ") + "last}", "");
        assertRefused("limit of 32 threads and servers", numbered(31, "server s%d { a := true }"), "");
    }

    @Test
    void callsOfFunctionsNestAsBracketsDo() {
        String last = "func g199() { return 2 }";
        assertEquals(
                "r:=2 c",
                Samples.round(
                        Samples.compile(Samples.file(
                                numbered(199, "func g%d() { return g%d() }") + last, "r := g0() critical")),
                        0));
        assertRefused("limit of 200", numbered(5000, "func g%d() { return g%d() }"), "r := g0()");
        assertRefused(
                "limit of 4,000",
                numbered(
                        150,
                        "func g%d() { return " + "1 | 1 ^ 1 & 1 << 1 + 1 * (".repeat(190) + "g%d()" + ")".repeat(190)
                                + " }"),
                "r := g0()");
    }

    /** Copies of a text, in which the first place has the number of the copy, and the second that of the next. */
    private static String numbered(int copies, String format) {
        return IntStream.range(0, copies)
                .mapToObj(k -> String.format(Locale.ROOT, format, k, k + 1))
                .collect(Collectors.joining("\n"));
    }

    private static String firstRound(String body, int... found) {
        return Samples.round(Samples.compile(Samples.file("", body)), 0, found);
    }

    private static void assertRefused(String limit, String declarations, String body) {
        String message = Samples.error(Samples.file(declarations, "critical " + body));
        assertTrue(message.contains(limit), message);
    }
}
