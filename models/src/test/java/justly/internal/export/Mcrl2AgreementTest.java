package justly.internal.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Semantics;
import justly.internal.automaton.Program;
import justly.internal.catalogue.Catalogue;
import justly.internal.checker.Parts;
import justly.internal.mcrl2.Mcrl2Export;
import justly.internal.naive.Programs;
import justly.internal.naive.RandomPrograms;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** mCRL2 and the checker, if mCRL2 is on the PATH. {@code -Djustly.large=true} runs the paper's rows, and more programs. */
class Mcrl2AgreementTest {
    private static final boolean LARGE = Boolean.getBoolean("justly.large");
    private static final List<MemoryModel> MODELS = List.of(
            MemoryModel.SAFE,
            MemoryModel.REGULAR,
            MemoryModel.ATOMIC_T,
            MemoryModel.ATOMIC_S,
            MemoryModel.ATOMIC_I,
            MemoryModel.ATOMIC_A);
    private static final int MOST_STATES = 3000;

    @TempDir
    Path folder;

    private Justly justly;

    /** No package has mCRL2, so even CI goes without. */
    @BeforeEach
    void open() {
        justly = Justly.open();
        assumeTrue(Tools.has("pbessolve"), "mCRL2 is not on the PATH");
    }

    @AfterEach
    void close() {
        justly.close();
    }

    static Stream<String> paperRows() {
        return LARGE
                ? Catalogue.paperTable().stream()
                        .filter(name -> Programs.named(name).threads() == 2
                                || Set.of("burns-lynch", "lamport-1bit").contains(name))
                : Stream.of("dekker", "peterson");
    }

    @ParameterizedTest
    @MethodSource("paperRows")
    void agreesOnThePapersTable(String name) throws Exception {
        for (MemoryModel model : MODELS) {
            assertAgree(Programs.named(name), model);
        }
    }

    /** Between them they have read-modify-writes, a server, an assume, choices and readers. */
    @ParameterizedTest
    @CsvSource({
        "test-and-set, ATOMIC_T",
        "ticket, ATOMIC_S",
        "mcs, SAFE",
        "arbiter, REGULAR",
        "bakery, ATOMIC_T",
        "any-order, ATOMIC_T",
        "readers-in-turn, SAFE"
    })
    void agreesBeyondThePaper(String name, MemoryModel model) throws Exception {
        assertAgree(Programs.named(name, 2), model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        threads 3 capacity 2 shared atomic n: 0..3 thread i { if fetch_add(n, 1) < 2 { critical } else { abort } fetch_sub(n, 1) } | S
        threads 3 capacity 2 thread i { critical }                                              | X
        threads 2 shared atomic t: 0..1 shared x: -1..1 thread i { x := -1 assert x != 1 await t == i critical t := 1 - i } | F
        threads 2 shared atomic t: 0..1 thread i { await t == i critical t := 1 - i }                 | M
        threads 2 shared atomic t: 0..1 eager thread i { await t == i critical t := 1 - i }           | S
        """)
    void agreesOnCapacitiesFaultsAndEagerThreads(String text, char letter) throws Exception {
        assertEquals(letter, assertAgree(Programs.parse(text), MemoryModel.SAFE));
    }

    @Test
    void agreesOnGeneratedPrograms() throws Exception {
        int compared = 0;
        for (long seed = 0; compared < Integer.getInteger("justly.programs", LARGE ? 100 : 6); seed++) {
            String text = RandomPrograms.text(seed, RandomPrograms.Dialect.WHOLE);
            Program program = Programs.parse(text);
            MemoryModel model = MODELS.get(compared % MODELS.size());
            if (!Pattern.compile("futex_|atomic \\{").matcher(text).find()
                    && program.threads() == 2
                    && justly.explore(program, model, 1, Semantics.FULL)
                                    .effort()
                                    .states()
                            <= MOST_STATES) {
                assertAgree(program, model);
                compared++;
            }
        }
    }

    private char assertAgree(Program program, MemoryModel model) throws Exception {
        Map<String, String> files = Mcrl2Export.of(
                        program, model, Parts.STANDARD.memories().unbounded(model))
                .files();
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        Tools.run(folder, "mcrl22lps", "model.mcrl2", "model.lps");
        char letter;
        if (!holds("mutual-exclusion")) {
            letter = 'X';
        } else if (files.containsKey("fault-freedom.mcf") && !holds("fault-freedom")) {
            letter = 'F';
        } else if (!holds("deadlock-freedom")) {
            letter = 'M';
        } else {
            letter = holds("starvation-freedom") ? 'S' : 'D';
        }
        Result ours = justly.check(
                        Question.about(program).withModels(List.of(model)).withProperties(Property.defaults()))
                .get(0);
        assertEquals(
                ours.verdict().orElseThrow().letter(),
                letter,
                model + "\n" + program.source().text());
        return letter;
    }

    private boolean holds(String property) throws Exception {
        Tools.run(folder, "lps2pbes", "-f", property + ".mcf", "model.lps", "model.pbes");
        String answer = Tools.run(folder, "pbessolve", "model.pbes").strip();
        assertTrue(Set.of("true", "false").contains(answer), answer);
        return answer.equals("true");
    }
}
