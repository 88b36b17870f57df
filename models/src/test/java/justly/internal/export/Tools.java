package justly.internal.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Other people's programs, which the tests run on what was exported. */
final class Tools {
    private Tools() {}

    /** Skips the test if a tool is missing, except in continuous integration, where it fails. */
    static void require(String tool, String debianPackage) {
        boolean found = has(tool);
        String reason = tool + " is not on the PATH; install the package " + debianPackage;
        assertTrue(found || System.getenv("CI") == null, reason);
        assumeTrue(found, reason);
    }

    /** Runs a command that must succeed, and returns all that it printed. */
    static String run(Path folder, String... command) throws IOException, InterruptedException {
        Path log = folder.resolve("output.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue(process.waitFor(10, TimeUnit.MINUTES), command[0] + " hangs");
        } finally {
            process.destroyForcibly();
        }
        String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        assertEquals(0, process.exitValue(), output);
        return output;
    }

    static boolean has(String tool) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(folder -> new File(folder, tool).canExecute());
    }
}
