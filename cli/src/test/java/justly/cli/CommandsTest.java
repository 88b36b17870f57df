package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import justly.cli.terminal.Interruption;
import justly.cli.terminal.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            chek peterson                       | Did you mean 'check'?
            check                               | ALGORITHM
            check petersen                      | Did you mean 'peterson'?
            check aravind                       | 'aravind-blru' or 'aravind-blru-alt'
            check .                             | is a directory
            check peterson --modle safe         | Did you mean '--model'?
            check peterson -m save              | --model: unknown memory model 'save'. Did you mean 'safe'?
            check peterson -m safe,             | unknown memory model ''
            check peterson -p fairness          | The choices are mutual-exclusion
            check peterson -f xml               | --format: unknown format 'xml'
            check peterson -n two               | --threads: 'two' is not a number of threads
            check knuth -n 2..3                 | take a range
            table -n 5..2                       | Write 2..5.
            table -n 40                         | no algorithm of the table is declared for 40 threads
            check peterson -D R                 | not NAME=VALUE
            check peterson -j 0                 | --workers: '0'
            check peterson --memory lots        | --memory: 'lots' is not a size
            check peterson --time-limit -1s     | --time-limit: '-1s' is not a time
            check peterson --semantics fast     | unknown semantics
            check peterson --watch              | --watch needs a file
            export peterson                     | --to aut
            export peterson --to aut --automata | only as dot
            replay missing.json                 | no such file
            """)
    void aMistakeIsNamedOnStandardError(String line, String message) {
        assertEquals("", Invocation.line(line).exits(2).complains(message).out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "check",
                "table",
                "explore",
                "weakest",
                "fences",
                "list",
                "show",
                "new",
                "replay",
                "export",
                "completion"
            })
    void eachCommandHasHelpWithAnExample(String command) {
        Invocation.of("--help").exits(0).says(" " + command + " ", "Exit codes");
        Invocation help = Invocation.of(command, "--help").exits(0).says("Usage: justly " + command, "Example");
        assertEquals(help.out(), Invocation.of("help", command).out());
    }

    @Test
    void aOneLetterOptionGetsNoGuess() {
        assertEquals(
                List.of("error: Unknown options: '-m', 'safe'", "See 'justly weakest --help'."),
                Invocation.line("weakest peterson -m safe")
                        .exits(2)
                        .err()
                        .lines()
                        .toList());
    }

    @Test
    void aBudgetWithoutAUnitGetsAWarning() {
        Invocation.line("check petersen --memory 512").exits(2).complains("--memory 512 counts bytes");
        assertEquals(
                Invocation.line("check petersen").err(),
                Invocation.line("check petersen --memory 512M").err());
    }

    @Test
    void noCommandIsAMistake() {
        Invocation.of().exits(2).complains("Usage: justly");
    }

    @Test
    void aFailureOfTheMachineIsOneLine() {
        Writer full = new StringWriter() {
            @Override
            public void flush() {
                throw new UncheckedIOException("No space left\non device", new IOException());
            }
        };
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(), full, new PrintWriter(err), Map.of(), false, false, new Interruption());
        assertEquals(4, Main.run(terminal, "show", "peterson"));
        assertEquals(
                "error: input or output failed: No space left on device",
                err.toString().strip());
    }

    @Test
    void listTellsWhatAnAlgorithmNeeds() {
        Invocation.of("list")
                .exits(0)
                .says("peterson 2 2 3 read, write Peterson", "ticket 2.. 3 2 read, write, fetch_add");
    }

    @Test
    void whatShowPrintsCanBeChecked() {
        assertEquals(
                "M M S D M M",
                Invocation.withInput(Invocation.line("show Dekker").exits(0).out(), "check", "-", "-f", "json")
                        .each("verdict"));
    }

    @Test
    void theStarterDoesWhatItsCommentSays(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("Ann's lock.mutex");
        Invocation.of("new", folder.resolve("Ann's lock").toString()).exits(0).says("Ann'\\''s lock.mutex' --watch");
        Invocation.of("check", file.toString()).exits(1).says("Ann's lock, 3 threads", "verdict M M M M M M");
        Files.writeString(file, "mine");
        Invocation.of("new", file.toString()).exits(2).complains("exists already");
        assertEquals("mine", Files.readString(file));
    }

    @Test
    void exportFollowsItsOptionsOrTheExtension(@TempDir Path folder) throws IOException {
        Invocation.line("export peterson --to aut -m safe --semantics full")
                .exits(0)
                .says("des (0", "sw(0, turn, 0)");
        Invocation.line("export peterson --automata").exits(0).says("digraph");
        Path model = folder.resolve("peterson.pml");
        Invocation.of("export", "peterson", "-o", model.toString()).exits(0);
        assertTrue(Files.readString(model).contains("proctype"));
    }

    @Test
    void weakestShowsWhatForbidsEachWeakening() {
        Invocation.line("weakest peterson")
                .exits(0)
                .says("flag safe turn atomic", "turn cannot be regular. Mutual exclusion is violated");
        JsonNode result =
                Invocation.line("weakest peterson -f json").exits(0).json().at("/results/0");
        assertEquals(
                "[{\"flag\":\"safe\",\"turn\":\"atomic\"}]",
                result.get("weakest").toString());
        assertEquals("X", result.at("/limits/0/result/verdict").textValue());
        assertEquals(
                "register,kind\nflag,safe\nturn,atomic\n",
                Invocation.line("weakest peterson -f csv").out());
    }

    @Test
    void noKindsHelpAnAlgorithmThatFailsOnAtomicRegisters() {
        Invocation.line("weakest hyman").exits(1).says("No choice of kinds helps");
    }

    @ParameterizedTest
    @CsvSource({
        "'che', check",
        "'check dekker-a', dekker-alt",
        "'check dekker --sem', --semantics",
        "'table -m reg', regular"
    })
    void bashCompletes(String typed, String expected, @TempDir Path folder) throws Exception {
        String bash = Tools.find("bash").toString();
        Files.writeString(
                folder.resolve("completion"),
                Invocation.of("completion").exits(0).out());
        String script =
                "source ./completion; COMP_WORDS=(justly $1); COMP_LINE=\"justly $1\"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                        + " _complete_justly_algorithms; echo \"${COMPREPLY[@]}\"";
        Process shell = new ProcessBuilder(bash, "-c", script, "bash", typed)
                .directory(folder.toFile())
                .start();
        assertEquals(expected, new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
    }
}
