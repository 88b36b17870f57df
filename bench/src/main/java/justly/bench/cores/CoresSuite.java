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

/** Prints the simulated speed-up of some commands. All runs share one JVM, so the first one warms it for the rest. */
public final class CoresSuite {
    private static final List<String> COMMANDS = List.of(
            "table aravind-blru -n 4 -m safe --method exhaustive",
            "table lamport-3bit -n 4 -m atomic-t --method exhaustive",
            "check knuth -n 7 -m atomic-t -p mutual-exclusion --method exhaustive",
            "explore mcs -n 6 -m atomic");
    private static final List<Integer> CORES = List.of(2, 8, 16, 64);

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
            System.err.println("Name aravind-blru, lamport-3bit, knuth or mcs, or give a whole command.");
            System.exit(2);
        }
        commands.forEach(CoresSuite::report);
    }

    private static void report(String command) {
        System.out.println("justly " + command);
        RealRun first = measure(command, 1);
        RealRun two = measure(command, 2);
        RealRun second = measure(command, 1);
        double elapsed = (double) Math.min(first.nanos, second.nanos);
        // Tasks are recorded in CPU time, so time lost to other processes would pass for a speed-up.
        double one = Math.min(elapsed, (double) Math.min(first.cpuNanos, second.cpuNanos));
        System.out.printf(Locale.ROOT, "one worker: %.2f s%n", one / 1e9);
        if (elapsed > BUSY * one) {
            System.out.println("The machine is busy, so these figures are not to be trusted.");
        }
        // The collector stops every core. Recording burdens it, so its pauses are taken from real runs.
        RealRun many = measure(command, Collections.max(CORES));
        for (int cores : CORES) {
            long pauses = (cores == 2 ? two : many).collectorNanos;
            Strand run = StrandRecorder.record(() -> run(command, cores));
            long nanos = CoreSimulator.replay(run, cores, CoreSimulator.Costs.ASSUMED) + pauses;
            System.out.printf(
                    Locale.ROOT,
                    "%d cores: %.2f (%s%.2f s of work, %.2f s of collector pauses)%n",
                    cores,
                    one / (double) nanos,
                    cores == 2 ? String.format(Locale.ROOT, "measured %.2f; ", elapsed / (double) two.nanos) : "",
                    (double) CoreSimulator.replay(run, 1, CoreSimulator.Costs.NONE) / 1e9,
                    (double) pauses / 1e9);
        }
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
