package justly.bench.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs SPIN on the graph that Justly exports. Only the verifier's run is timed. Of the options that keep the search
 * exact, it takes those that are fastest with one thread fewer.
 */
record SpinRunner(JustlyRunner justly, String algorithm) {
    static final Pattern STORED = Pattern.compile("([0-9.e+]+) states, stored");

    /** Options for the compiler and for the verifier. */
    private record Options(String compile, String run) {}

    Measurement safety(String group, int threads) throws IOException, InterruptedException {
        String cores = "-u" + Runtime.getRuntime().availableProcessors();
        List<Options> options = List.of(
                new Options("-DSAFETY", "-E"),
                new Options("-DSAFETY -DNOREDUCE -DNOFAIR", "-E"),
                new Options("-DSAFETY -DNOREDUCE -DNOFAIR -DBFS", "-E"),
                new Options("-DSAFETY -DNOREDUCE -DNOFAIR -DBFS_PAR -DNO_HC", "-E " + cores));
        return best(group, threads, true, options);
    }

    /** One search under weak fairness for the starvation of each thread, one after the other. */
    Measurement liveness(String group, int threads) throws IOException, InterruptedException {
        return best(
                group,
                threads,
                false,
                List.of(new Options("-DNFAIR=3", "-a -f"), new Options("-DNFAIR=3 -DNOREDUCE", "-a -f")));
    }

    private Measurement best(String group, int threads, boolean safety, List<Options> candidates)
            throws IOException, InterruptedException {
        Options best = candidates.get(0);
        double least = Double.MAX_VALUE;
        for (Options options : candidates) {
            double seconds = measure(group, threads - 1, safety, options).median();
            System.err.printf(
                    Locale.ROOT, "SPIN with %d threads, %s: %.2f s%n", threads - 1, options.compile(), seconds);
            if (seconds < least) {
                least = seconds;
                best = options;
            }
        }
        return measure(group, threads, safety, best);
    }

    private Measurement measure(String group, int threads, boolean safety, Options options)
            throws IOException, InterruptedException {
        String instance = algorithm + " -n " + threads + " -m atomic";
        justly.run("export " + instance + " --to promela -o model.pml");
        long states = Long.parseLong(JustlyRunner.outcome(
                        justly.run("explore " + instance + " -f json").output())
                .replaceAll(" .*", ""));
        run(safety ? "spin -DSAFETY -a model.pml" : "spin -a model.pml");
        String compile = "gcc -O2 -w -DNOBOUNDCHECK -DMEMLIM=20000 " + options.compile() + " -o pan pan.c";
        run(compile);
        String verify = verifier(options.run(), states, safety ? states / 2 : 8 * states);
        List<TimedProcess> searches = new ArrayList<>();
        for (int thread = 0; thread < (safety ? 1 : threads); thread++) {
            searches.add(verified(run(safety ? verify : verify + " -N starvation_freedom_" + thread)));
        }
        Matcher stored = STORED.matcher(searches.get(0).output());
        return new Measurement(
                group,
                "SPIN",
                compile + "; " + verify,
                List.of(searches.stream().mapToDouble(TimedProcess::seconds).sum()),
                searches.stream().mapToLong(TimedProcess::anonymousBytes).max().orElseThrow(),
                stored.find() ? stored.group(1) + " states" : "");
    }

    /** A table and a stack that are large enough from the start, so that SPIN loses no time to growing them. */
    static String verifier(String options, long states, long depth) {
        int tableBits = Long.SIZE - Long.numberOfLeadingZeros(states) + 1;
        return "./pan -n " + options + " -w" + tableBits + " -m" + Math.max(10_000, depth);
    }

    static TimedProcess verified(TimedProcess search) throws IOException {
        String output = search.output();
        if (!output.contains("errors: 0") || output.contains("too small") || output.contains("not completed")) {
            throw new IOException("SPIN did not finish its search:\n" + output);
        }
        return search;
    }

    private TimedProcess run(String command) throws IOException, InterruptedException {
        return run(justly.scratch(), command);
    }

    static TimedProcess run(Path directory, String command) throws IOException, InterruptedException {
        TimedProcess timed = TimedProcess.run(directory, List.of(command.split(" ", -1)));
        if (timed.exitCode() != 0) {
            throw new IOException(command + " failed:\n" + timed.output());
        }
        return timed;
    }
}
