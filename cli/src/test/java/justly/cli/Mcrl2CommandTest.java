package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Mcrl2CommandTest {
    @TempDir
    Path directory;

    private Invocation export(String options) {
        return Invocation.line("export " + options + " --to mcrl2 -o " + directory.resolve("new/out"));
    }

    @Test
    void writesAModelAndThreeFormulaeThatDependOnTheRelation() throws IOException {
        Invocation.line(
                        "threads 2 shared x: 0..1 thread i { assert x == 0 critical }",
                        "export - --to mcrl2 -o " + directory.resolve("new/out"))
                .exits(0)
                .complains("fault-freedom.mcf");
        Set<String> formulae = new HashSet<>();
        for (String model : List.of("atomic-t", "atomic-s", "atomic-i", "atomic-a")) {
            export("peterson -m " + model).exits(0);
            formulae.add(Files.readString(directory.resolve("new/out/starvation-freedom.mcf")));
        }
        assertEquals(4, formulae.size());
        assertEquals(
                Set.of("model.mcrl2", "mutual-exclusion.mcf", "deadlock-freedom.mcf", "starvation-freedom.mcf"),
                Set.of(directory.resolve("new/out").toFile().list()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        peterson -m tso              | tso cannot be exported to mCRL2
        peterson -m c11              | c11 cannot be exported
        peterson -m atomic-i-spin    | atomic-i-spin cannot be exported to mCRL2
        futex-swap                   | a futex call cannot
        semaphore                    | an atomic block cannot
        once                         | without `critical`
        peterson --semantics reduced | always full
        peterson --automata          | only as dot
        """)
    void whatCannotBeExportedIsRefusedWithTheReason(String options, String reason) {
        export(options).exits(2).complains(reason);
        assertFalse(Files.exists(directory.resolve("new")));
    }

    @Test
    void needsADirectory() throws IOException {
        Invocation.line("export peterson --to mcrl2").exits(2).complains("-o DIR");
        Path file = Files.writeString(directory.resolve("file"), "mine");
        Invocation.line("export peterson --to mcrl2 -o " + file).exits(2).complains("not a directory");
    }
}
