package justly.bench.cores;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import justly.cli.Main;
import justly.cli.terminal.Interruption;
import justly.cli.terminal.Terminal;

/** Prints the simulated speed-up of some commands. The runs share one JVM, which a first run of each warms. */
public final class CoresSuite {
    private static final List<String> COMMANDS = List.of(
            "table aravind-blru -n 4 -m safe --method exhaustive",
            "table lamport-3bit -n 4 -m atomic-t --method exhaustive",
            "check knuth -n 7 -m atomic-t -p mutual-exclusion --method exhaustive",
            "explore mcs -n 6 -m atomic",
            "table mcs -n 8 -m atomic-t",
            "table clh -n 5 -m atomic --method exhaustive",
            "explore mcs -n 6 -m atomic --memory 64M");
    private static final List<Integer> CORES = List.of(2, 16, 64);

    /** A run that takes this many times its CPU time has had to wait for a core. */
    private static final double BUSY = 1.15;

    private record RealRun(long nanos, long cpuNanos, long collectorNanos) {}

    private CoresSuite() {}

    /** The arguments are none for all the commands, an algorithm's name for one of them, or any other command. */
    public static void main(String[] args) {
        List<String> commands = args.length > 1
                ? List.of(String.join(" ", args))
                : COMMANDS.stream()
                        .filter(command -> args.length == 0 || command.contains(" " + args[0] + " -n"))
                        .toList();
        if (commands.isEmpty()) {
            System.err.println("Name aravind-blru, lamport-3bit, knuth, mcs or clh, or give a whole command.");
            System.exit(2);
        }
        commands.forEach(CoresSuite::report);
    }

    private static void report(String command) {
        System.out.println("justly " + command);
        long coldNanos = inNewJvm(command);
        RealRun many = measure(command, Collections.max(CORES));
        RealRun two = measure(command, 2);
        RealRun alone = measure(command, 1);
        double elapsed = (double) alone.nanos;
        // Tasks are recorded in CPU time, so time lost to other processes would pass for a speed-up.
        double one = Math.min(elapsed, (double) alone.cpuNanos);
        System.out.printf(Locale.ROOT, "one worker: %.2f s%n", one / 1e9);
        if (elapsed > BUSY * one) {
            System.out.println("The machine is busy, so these figures are not to be trusted.");
        }
        for (int cores : CORES) {
            // The collector stops every core. Recording burdens it, so its pauses are taken from real runs.
            long pauses = (cores == 2 ? two : many).collectorNanos;
            StrandRecorder.Recording recorded = StrandRecorder.record(() -> run(command, cores), cores);
            Strand run = recorded.run();
            long ofWorkers = CoreSimulator.replay(run, cores, CoreSimulator.Costs.ASSUMED);
            long nanos = Math.max(ofWorkers, recorded.writerNanos()) + pauses;
            System.out.printf(
                    Locale.ROOT,
                    "%d cores: %.2f (%s%.2f s of work, %.2f s of collector pauses)%n",
                    cores,
                    one / (double) nanos,
                    cores == 2 ? String.format(Locale.ROOT, "measured %.2f; ", elapsed / (double) two.nanos) : "",
                    (double) CoreSimulator.replay(run, 1, CoreSimulator.Costs.NONE) / 1e9,
                    (double) pauses / 1e9);
            if (cores == Collections.max(CORES)) {
                // Starting and warming up are taken to gain nothing from more cores.
                double start = Math.max(0, (double) coldNanos - elapsed);
                System.out.printf(
                        Locale.ROOT,
                        "from a cold JVM: %.2f (%.2f s to start and warm up)%n",
                        (one + start) / ((double) nanos + start),
                        start / 1e9);
                if (recorded.writerNanos() > 0) {
                    System.out.printf(
                            Locale.ROOT,
                            "bounded by %s: the workers take %.2f s, and the thread that writes to disk %.2f s%n",
                            recorded.writerNanos() > ofWorkers ? "the disk" : "the workers",
                            (double) ofWorkers / 1e9,
                            (double) recorded.writerNanos() / 1e9);
                }
            }
        }
    }

    /** The time that one worker takes in a JVM like this one, from its start. */
    private static long inNewJvm(String command) {
        List<String> words = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        words.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        words.addAll(List.of((command + " -j 1").split(" ", -1)));
        long start = System.nanoTime();
        try {
            Process process = new ProcessBuilder(words)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (process.onExit().join().exitValue() > 1) {
                throw new IllegalStateException("justly " + command + " ended with exit code " + process.exitValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return System.nanoTime() - start;
    }

    /** The CPU time is known only for one worker, whose few tasks take no time to record. */
    private static RealRun measure(String command, int workers) {
        System.gc();
        long collected = collectorNanos();
        long start = System.nanoTime();
        long cpu = 0;
        if (workers == 1) {
            Strand run = StrandRecorder.recordWithoutLocks(() -> run(command, 1));
            cpu = CoreSimulator.replay(run, 1, CoreSimulator.Costs.NONE);
        } else {
            run(command, workers);
        }
        long pauses = collectorNanos() - collected;
        return new RealRun(System.nanoTime() - start, cpu + pauses, pauses);
    }

    private static long collectorNanos() {
        return 1_000_000
                * ManagementFactory.getGarbageCollectorMXBeans().stream()
                        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                        .sum();
    }

    /** Each run has a new work directory, so that none finds the results of another. */
    private static void run(String command, int workers) {
        try {
            Path scratch = Files.createTempDirectory("justly-cores");
            List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
            words.addAll(List.of("-j", String.valueOf(workers), "--work-dir", scratch.toString()));
            StringWriter errors = new StringWriter();
            Terminal terminal = new Terminal(
                    InputStream.nullInputStream(),
                    Writer.nullWriter(),
                    new PrintWriter(errors),
                    Map.of(),
                    false,
                    false,
                    new Interruption());
            int exitCode = Main.run(terminal, words.toArray(String[]::new));
            try (Stream<Path> files = Files.walk(scratch)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
            if (exitCode > 1) {
                throw new IllegalStateException(
                        "justly " + command + " ended with exit code " + exitCode + ": " + errors);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
