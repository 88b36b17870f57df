package justly.internal.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import justly.internal.automaton.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstantCallTest {
    /** The thread calls the function too, and must get the same. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            var d = 0 while 1 << d < n { d := d + 1 } return d @ 3
            var x = 0 for j in n downto 1 where j != 4 { if j == 2 { continue } x := x + j } return x @ 9
            var x = 0 loop { x := x + 1 if x > n { break } } return x @ 6
            var x = 0 repeat { var y = x + 2 x := y } until y > n do { x := x + 1 } while false return x @ 7
            var x = 0 again: x := x + 2 for j in 0..1 { if x < n { goto again } } return x @ 6
            var t[j in 1..2][k in 0..2] = 10 * j + k t[1][1] := n return t[2][1] + t[1][1] @ 26
            check(n) return twice(twice(n)) + (max j in 0..2: twice(j)) @ 24
            if forall j in 2..n-1: n % j != 0 { return LATER | 8 } else { return 0 } @ 12
            """)
    void aFunctionGivesAConstantWhatItGivesAThread(String body, int expected) {
        Program program = Samples.compile(
                "threads 2 const K = f(5) const LATER = 2 * N shared out: 0..99 func f(n) { " + body
                        + " } func twice(K) { return 2 * K } proc check(x) { assert x > 0 } thread i { out := K out := f(5) critical }");
        assertEquals("out:=" + expected + " out:=" + expected + " c", Samples.round(program, 0));
    }

    @Test
    void everyConstantExpressionMayCallOne() {
        Program program = Samples.compile("""
                threads next(1) capacity next(0)
                shared x[k in 0..next(1)]: 0..next(2) = next(k)
                func next(n) { return n + 1 }
                thread i { var own[next(0)] = 0 critical }
                """);
        assertEquals(2, program.threads());
        assertEquals(3, program.registers().get(2).initial());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            if false { return r } return 0 @ leads to the register `r`
            p() return 0 } proc p() { a := true @ leads to the register `a`
            return i @ leads to the thread's id
            return own @ leads to the `local` `own`
            assume true return 0 @ leads to an `assume`
            await true return 0 @ leads to an `await` on line
            return choose j in 0..1 @ leads to a choice
            return K @ is defined in terms of itself
            return g() @ calls itself
            return 1 / (N - 2) @ zero
            var t[2] = 0 return t[N] @ the index 2 is outside 0..1
            assert N > 2 return 0 @ this assertion fails
            if N > 2 { return 0 } @ ends without a `return`
            goto on var x = 0 on: return x @ skipped the declaration
            loop { var t[60000] = 0 } return 0 @ limit of 50,000,000
            return unknown @ unknown name
            """)
    void whatNoConstantCanDoIsAnError(String body, String expected) {
        String error = Samples.error(Samples.file("local own = 0 const K = g() func g() { " + body + " }", "critical"));
        assertTrue(error.contains(expected), error);
    }

    @Test
    void aLongChainOfProceduresMeetsALimit() {
        String chain = IntStream.range(0, 3000)
                .mapToObj(k -> "proc p" + k + "() { p" + (k + 1) + "() }\n")
                .collect(Collectors.joining());
        String error = Samples.error(
                Samples.file(chain + "proc p3000() { } const K = g() func g() { p0() return 0 }", "critical"));
        assertTrue(error.contains("limit of 4,000"), error);
    }
}
