package justly.bench.compare;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whether small budgets hold, and what spilling costs when the page cache does not help. */
record BudgetSuite(JustlyRunner justly) {
    private static final String DENSE = "table aravind-blru -n 4 -m safe";
    private static final String SPARSE = "explore clh -n 6 -m atomic";
    private static final String SPARSE_TABLE = "table mcs -n 6 -m atomic-t --method exhaustive";
    private static final String BLACK_BOX = "clh 5";
    private static final String BOX = "A black box, with its spill files out of the page cache";
    private static final String WITHIN = "Within the budget";
    private static final String COLD = "Spill files out of the page cache";

    List<Measurement> run() throws IOException, InterruptedException {
        List<Measurement> measurements = new ArrayList<>();
        for (String arguments : List.of(
                "table clh -n 5 -m atomic-t --method exhaustive --memory 16M",
                "explore mcs -n 6 -m atomic --memory 64M",
                DENSE + " -j 64 --memory 16M",
                "table knuth -n 7 -m atomic-t --method exhaustive --memory 256M")) {
            measurements.add(counted(WITHIN, arguments));
            justly.onBaseline(WITHIN, arguments).ifPresent(measurements::add);
        }
        Measurement inMemory = counted(COLD, DENSE);
        measurements.add(inMemory);
        measurements.add(evicted(DENSE + " --memory 16M", inMemory.median()));
        return measurements;
    }

    /** Sparse spaces in memory, and then with about a tenth of it and a cold page cache. */
    List<Measurement> sparse() throws IOException, InterruptedException {
        List<Measurement> measurements = new ArrayList<>();
        Measurement explored = counted(COLD, SPARSE);
        measurements.add(explored);
        measurements.add(evicted(SPARSE + " --memory 256M", explored.median()));
        TimedProcess free = justly.run(SPARSE_TABLE + " --stats");
        long peak = statistic(free, "peak memory");
        measurements.add(measurement(COLD, SPARSE_TABLE, free, "counted " + (peak >> 10) + " KiB"));
        measurements.add(evicted(SPARSE_TABLE + " --memory " + ((peak / 10) >> 20) + "M", free.seconds()));
        return measurements;
    }

    /** The same for a black box, which must give the same answers. */
    List<Measurement> blackBox() throws IOException, InterruptedException {
        TimedProcess free = blackBox(BLACK_BOX);
        String answers = free.output().lines().findFirst().orElseThrow();
        long peak = statistic(free, "peak memory");
        String arguments = BLACK_BOX + " " + ((peak / 10) >> 20);
        try (SpillEvictor evictor = new SpillEvictor()) {
            TimedProcess cold = blackBox(arguments);
            if (!cold.output().startsWith(answers)) {
                throw new IOException("a black box on disk did not give " + answers);
            }
            return List.of(
                    measurement(BOX, BLACK_BOX, free, answers + ", counted " + (peak >> 10) + " KiB"),
                    measurement(BOX, arguments, cold, outcome(cold, free.seconds(), evictor)));
        }
    }

    /** Runs it in a JVM with the options of this one. */
    private TimedProcess blackBox(String arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), BlackBoxRun.class.getName()));
        command.addAll(List.of(arguments.split(" ", -1)));
        TimedProcess timed = TimedProcess.run(justly.scratch(), command);
        if (timed.exitCode() != 0) {
            throw new IOException("the black box " + arguments + " ended with exit code " + timed.exitCode());
        }
        return timed;
    }

    private Measurement counted(String group, String arguments) throws IOException, InterruptedException {
        TimedProcess timed = justly.run(arguments + " --stats");
        return measurement(group, arguments, timed, "counted " + (statistic(timed, "peak memory") >> 10) + " KiB");
    }

    private Measurement evicted(String arguments, double secondsInMemory) throws IOException, InterruptedException {
        try (SpillEvictor evictor = new SpillEvictor()) {
            TimedProcess timed = justly.run(arguments + " --stats");
            return measurement(COLD, arguments, timed, outcome(timed, secondsInMemory, evictor));
        }
    }

    private String outcome(TimedProcess timed, double secondsInMemory, SpillEvictor evictor) throws IOException {
        return String.format(
                Locale.ROOT,
                "%.2f times the run in memory, counted %d KiB, fetched %d MiB for %d MiB read%s",
                timed.seconds() / secondsInMemory,
                statistic(timed, "peak memory") >> 10,
                evictor.fetchedBytes() >> 20,
                statistic(timed, "read from disk") >> 20,
                evictor.hasUnmapped() ? "" : "; NOT VALID, since mapped pages could not be pushed out");
    }

    private static Measurement measurement(String group, String arguments, TimedProcess timed, String outcome) {
        String program = group.equals(BOX) ? BlackBoxRun.class.getSimpleName() : "justly";
        return new Measurement(
                group, arguments, program + " " + arguments, List.of(timed.seconds()), timed.anonymousBytes(), outcome);
    }

    /** A number of bytes from {@code --stats}, which rounds it to a tenth of its unit. */
    private long statistic(TimedProcess timed, String name) throws IOException {
        Matcher row = Pattern.compile(name + "\\s+([0-9.,]+) ([KMGT]?)i?B")
                .matcher(timed.output() + Files.readString(justly.scratch().resolve("errors.txt")));
        if (!row.find()) {
            throw new IOException("the statistics do not give \"" + name + "\"");
        }
        int power = row.group(2).isEmpty() ? 0 : 1 + "KMGT".indexOf(row.group(2));
        return Math.round(Double.parseDouble(row.group(1).replace(",", "")) * Math.pow(1024, power));
    }
}
