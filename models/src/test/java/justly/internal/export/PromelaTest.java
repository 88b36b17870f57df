package justly.internal.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import justly.internal.registers.RegisterMemory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Real SPIN on the exported models. Each of the paper's rows gets one kind of register, or all with {@code -Djustly.large=true}. */
class PromelaTest {
    @TempDir
    Path folder;

    private Spin spin;

    @BeforeEach
    void requireTools() {
        spin = new Spin(folder);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/justly/internal/naive/two-threads.tsv", delimiter = '\t')
    void spinReachesThePapersVerdicts(String name, String verdicts) throws Exception {
        for (RegisterKind kind : RegisterKind.values()) {
            int column = List.of(RegisterKind.values()).indexOf(kind);
            if (Boolean.getBoolean("justly.large")
                    || column == Math.floorMod(name.hashCode(), RegisterKind.values().length)) {
                assertEquals(
                        verdicts.charAt(column), verdict(Programs.named(name), kind, Semantics.REDUCED), kind.id());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "peterson, REGULAR, X",
        "dekker, SAFE, M",
        "attiya-welch-orig, SAFE, D",
        "attiya-welch-orig, REGULAR, S",
        "test-and-set, ATOMIC, D",
        "peterson, ATOMIC, S"
    })
    void spinReachesThemInTheFullSemanticsToo(String name, RegisterKind kind, char verdict) throws Exception {
        assertEquals(verdict, verdict(Programs.named(name), kind, Semantics.FULL));
    }

    @Test
    void aThreadMayStayInItsNonCriticalSection() throws Exception {
        Program turns =
                Programs.parse("threads 2 shared turn: 0..1 thread i { await turn == i critical turn := 1 - i }");
        assertEquals('M', verdict(turns, RegisterKind.ATOMIC, Semantics.REDUCED));
    }

    @Test
    void faultsAreFoundAndHostileTextStaysInItsComment() throws Exception {
        Program faulty = DotTest.titled(
                "*/ c_code { exit(1); } /* ' \"\n#error\\",
                Programs.parse(
                        "threads 2 shared atomic 锁: 0..1 thread i { await swap(锁, 1) == 0 critical 锁 := 锁 + 1 }"));
        assertEquals('F', verdict(faulty, RegisterKind.SAFE, Semantics.REDUCED));
        spin.compileAssertions(faulty, new RegisterMemory(RegisterKind.SAFE), Semantics.REDUCED);
        assertTrue(spin.failsAnAssertion());
    }

    @ParameterizedTest
    @EnumSource(Semantics.class)
    void spinSeesTheSameGraph(Semantics semantics) throws Exception {
        Program filter = Programs.named("filter", semantics == Semantics.FULL ? 2 : 3);
        for (RegisterKind kind : RegisterKind.values()) {
            spin.assertSameGraph(filter, new RegisterMemory(kind), semantics);
            assertEquals(kind != RegisterKind.ATOMIC, spin.failsAnAssertion());
        }
    }

    @Test
    void aModelMayHaveMoreMovesThanSpinAllowsDSteps() throws Exception {
        spin.assertSameGraph(
                Programs.parse(
                        "threads 2 shared x: bool thread i { critical if i == 0 { for k in 1..600 { x := true } } }"),
                new RegisterMemory(RegisterKind.ATOMIC),
                Semantics.FULL);
        assertTrue(Files.readString(folder.resolve("model.pml")).contains(":: atomic {"));
    }

    private char verdict(Program program, RegisterKind kind, Semantics semantics) throws Exception {
        return spin.verdict(program, new RegisterMemory(kind), semantics);
    }
}
