package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import justly.cli.terminal.Interruption;
import justly.cli.terminal.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process of its own can show. */
@Timeout(120)
class ProcessTest {
    private static Process start(String line) throws IOException {
        return start(line.split(" ", -1));
    }

    static Process start(String... args) throws IOException {
        return start(List.of(), args);
    }

    static Process start(List<String> options, String... args) throws IOException {
        return start(options, Main.class, args);
    }

    private static Process start(List<String> options, Class<?> main, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(1, options);
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("LC_ALL", "C");
        return builder.start();
    }

    private static String output(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void outputIsUtf8WhateverTheLocale() throws Exception {
        Process process = start("check peterson -m safe");
        assertTrue(output(process).contains(" → "));
        assertEquals(1, process.waitFor());
    }

    @Test
    void aSmallCheckNeverLoadsTheSolver() throws Exception {
        List<String> verbose = List.of("-verbose:class");
        assertFalse(output(start(verbose, "check", "knuth", "-m", "atomic-t")).contains("org.sat4j"));
        assertTrue(output(start(verbose, "check", "knuth", "-m", "atomic-t", "--method", "supports"))
                .contains("org.sat4j"));
    }

    @Test
    void aLauncherIsToldTheExitCodeInAFormThatNoJvmHas() throws Exception {
        String launcher = "-Djustly.launcher=" + ProcessHandle.current().pid();
        assertEquals(
                101, start(List.of(launcher), "check", "hyman", "-m", "safe").waitFor());
    }

    @Test
    void aThreadThatRunsOutOfMemoryEndsTheProcess() throws Exception {
        Process process = start(List.of(), Starved.class, "batch", "-");
        try {
            // The command is waiting for its input, which never comes.
            String complaint = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
            assertEquals(4, process.waitFor());
            assertTrue(complaint.contains("error: the machine ran out of memory"), complaint);
        } finally {
            process.destroyForcibly();
        }
    }

    /** The command, beside a thread that asks for too much as soon as the command has begun. */
    static final class Starved {
        private Starved() {}

        public static void main(String[] args) {
            new Thread(() -> {
                        while (Thread.getDefaultUncaughtExceptionHandler() == null) {
                            Thread.onSpinWait();
                        }
                        System.out.println(new long[Integer.MAX_VALUE].length);
                    })
                    .start();
            Main.main(args);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--help", "--version", "check --help", "help check", "list", "check hyman -m safe"})
    void outputThatIsLostIsAFailure(String line) {
        Writer full = new Writer() {
            @Override
            public void write(char[] text, int from, int length) throws IOException {
                throw new IOException("No space left on device");
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(), full, new PrintWriter(err), Map.of(), false, false, new Interruption());
        assertEquals(4, Main.run(terminal, line.split(" ", -1)));
        assertTrue(err.toString().contains("No space left"), err.toString());
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void sigtermEndsARunAsInconclusive() throws Exception {
        Process process = start("table knuth -n 9 -m atomic-t --method exhaustive -f csv");
        try {
            BufferedReader progress = process.errorReader(StandardCharsets.UTF_8);
            assertTrue(progress.lines().anyMatch(line -> line.contains("/s ")));
            // Process.destroy would close the streams too.
            process.toHandle().destroy();
            String table = output(process);
            assertEquals(3, process.waitFor());
            assertTrue(table.contains("knuth,9,?"), table);
            assertTrue(progress.lines().anyMatch(line -> line.contains("--work-dir")));
        } finally {
            process.destroyForcibly();
        }
    }
}
