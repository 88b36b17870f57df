package justly.bench.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One finished process. */
record TimedProcess(double seconds, long anonymousBytes, int exitCode, String output) {
    private static final long POLL_MILLIS = 50;
    private static final double SECONDS_UNTIL_KILLED = 60;

    /** Runs a command in a directory. Its output goes to a file there, so that no pipe holds it up. */
    static TimedProcess run(Path directory, List<String> command) throws IOException, InterruptedException {
        return run(directory, command, Double.POSITIVE_INFINITY);
    }

    /** The same, with a SIGTERM after so many seconds, and a SIGKILL if that goes unheard. */
    static TimedProcess run(Path directory, List<String> command, double signalAfter)
            throws IOException, InterruptedException {
        Path log = directory.resolve("output.txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(log.toFile())
                .redirectError(directory.resolve("errors.txt").toFile());
        long start = System.nanoTime();
        Process process = builder.start();
        long peak = 0;
        boolean signalled = false;
        try {
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                // The launcher runs the JVM as its child.
                long held = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                        .mapToLong(each -> anonymousBytes(each.pid()))
                        .sum();
                peak = Math.max(peak, held);
                double overdue = (System.nanoTime() - start) / 1e9 - signalAfter;
                if (overdue > SECONDS_UNTIL_KILLED) {
                    process.destroyForcibly();
                } else if (overdue >= 0 && !signalled) {
                    signalled = true;
                    process.destroy();
                }
            }
        } finally {
            process.destroy();
        }
        return new TimedProcess((System.nanoTime() - start) / 1e9, peak, process.exitValue(), Files.readString(log));
    }

    private static long anonymousBytes(long pid) {
        try {
            return Files.readAllLines(Path.of("/proc", String.valueOf(pid), "status")).stream()
                    .filter(line -> line.startsWith("RssAnon:"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            // The process has just ended, or this is not Linux.
            return 0;
        }
    }
}
