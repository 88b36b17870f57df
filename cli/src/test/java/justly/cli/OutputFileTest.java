package justly.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "r.json, {",
        "r.CSV, 'algorithm,'",
        "r.md, | Algorithm",
        "r.tex, % Needs",
        "r.html, <!doctype",
        "r.out, Algorithm"
    })
    void theExtensionImpliesTheFormat(String name, String start) throws IOException {
        Path file = folder.resolve(name);
        assertEquals(
                "",
                Invocation.of("table", "peterson", "-o", file.toString())
                        .exits(0)
                        .out());
        assertTrue(Files.readString(file).startsWith(start));
    }

    @ParameterizedTest
    @CsvSource({"r.pdf, true", "r.XLSX, true", "r.out, false"})
    void warnsOfAnExtensionThatPromisesAnotherFormat(String name, boolean warned) {
        Invocation run = Invocation.of(
                        "table", "peterson", "-o", folder.resolve(name).toString())
                .exits(0);
        assertEquals(warned, run.err().contains("will hold plain text"));
    }

    @Test
    void aRunThatFailsLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("r.json"), "old");
        Invocation.withInput("thread i {", "check", "-", "-o", file.toString()).exits(2);
        assertEquals("old", Files.readString(file));
    }

    @Test
    void aWriteThatFailsLeavesTheOldFileAndNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("r.dot"), "old");
        // This state space is too large to draw, which export finds out only once it has begun.
        Invocation.of("export", "aravind-blru", "-o", file.toString()).exits(2);
        assertEquals("old", Files.readString(file));
        assertArrayEquals(new String[] {"r.dot"}, folder.toFile().list());
    }

    @Test
    void anInputIsNeverOverwrittenWhateverItIsCalled() throws IOException {
        Path input = Files.writeString(folder.resolve("a.mutex"), Samples.NO_LOCK);
        Path link = Files.createSymbolicLink(folder.resolve("link"), input);
        for (String command : List.of("check", "table", "explore", "weakest", "show", "export")) {
            Invocation.of(command, input.toString(), "-o", link.toString())
                    .exits(2)
                    .complains("it is an input");
        }
        assertEquals(Samples.NO_LOCK, Files.readString(input));
    }

    @Test
    void aLinkIsFollowedAndStays() throws IOException {
        Path target = Files.writeString(folder.resolve("target"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("r.csv"), target);
        Invocation.of("table", "peterson", "-o", link.toString()).exits(0);
        assertTrue(Files.isSymbolicLink(link) && Files.readString(target).contains("peterson,2,X"));
    }

    /** The first run would take hours if it began. */
    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aBadPlaceIsRefusedBeforeAnyWork() {
        Invocation.of(
                        "check",
                        "knuth",
                        "-n",
                        "9",
                        "-o",
                        folder.resolve("no/r.json").toString())
                .exits(2)
                .complains("there is no directory");
        Invocation.of("check", "peterson", "-o", folder.resolve("x".repeat(300)).toString())
                .exits(2)
                .complains("cannot write to");
        Invocation.of("check", "peterson", "-o", folder.toString()).exits(2).complains("it is a directory");
    }
}
