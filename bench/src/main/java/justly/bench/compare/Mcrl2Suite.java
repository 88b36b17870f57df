package justly.bench.compare;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import justly.api.Justly;
import justly.internal.catalogue.Catalogue;

/** mCRL2 on exported models, beside Justly: every two-thread row of the paper's table, and two with three threads. */
record Mcrl2Suite(JustlyRunner justly) {
    private static final List<String> WITH_THREE_THREADS = List.of("burns-lynch", "lamport-1bit");
    private static final List<String> MODELS =
            List.of("safe", "regular", "atomic-t", "atomic-s", "atomic-i", "atomic-a");

    /** The formulae in their order, each with the letter of a lock that fails it first. */
    private static final List<Map.Entry<String, Character>> FORMULAE = List.of(
            Map.entry("mutual-exclusion", 'X'),
            Map.entry("fault-freedom", 'F'),
            Map.entry("deadlock-freedom", 'M'),
            Map.entry("starvation-freedom", 'D'));

    /** Fails if the two differ in a verdict. */
    List<Measurement> run() throws IOException, InterruptedException {
        if (Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .noneMatch(folder -> new File(folder, "pbessolve").canExecute())) {
            System.err.println("The suite mcrl2 is skipped, since pbessolve is not on the PATH.");
            return List.of();
        }
        List<Measurement> measurements = new ArrayList<>();
        for (String name : rows()) {
            String group = "The row of " + name;
            Measurement ours = justly.measure(group, "Justly", 3, "table " + name);
            Measurement theirs = row(group, name);
            if (!ours.outcome().startsWith(theirs.outcome() + " ")) {
                throw new IOException(name + ": mCRL2 gives " + theirs.outcome() + ", and Justly " + ours.outcome());
            }
            measurements.addAll(List.of(theirs, ours));
        }
        return measurements;
    }

    private static List<String> rows() {
        try (Justly checker = Justly.open()) {
            return Stream.concat(
                            Catalogue.paperTable().stream()
                                    .filter(name ->
                                            checker.compile(checker.find(name).orElseThrow())
                                                            .threads()
                                                    == 2),
                            WITH_THREE_THREADS.stream())
                    .toList();
        }
    }

    /** Only mCRL2's own tools are timed. Like Justly, it stops at the first property that fails. */
    private Measurement row(String group, String name) throws IOException, InterruptedException {
        List<TimedProcess> steps = new ArrayList<>();
        StringBuilder letters = new StringBuilder();
        for (String model : MODELS) {
            Path folder = Files.createDirectories(justly.scratch().resolve(name + "-" + model));
            justly.run("export " + name + " -m " + model + " --to mcrl2 -o " + folder.getFileName());
            steps.add(tool(folder, "mcrl22lps", "model.mcrl2", "model.lps"));
            letters.append(letter(folder, steps));
        }
        return new Measurement(
                group,
                "mCRL2",
                "mcrl22lps, lps2pbes and pbessolve",
                List.of(steps.stream().mapToDouble(TimedProcess::seconds).sum()),
                steps.stream().mapToLong(TimedProcess::anonymousBytes).max().orElseThrow(),
                letters.toString());
    }

    private static char letter(Path folder, List<TimedProcess> steps) throws IOException, InterruptedException {
        for (Map.Entry<String, Character> formula : FORMULAE) {
            String file = formula.getKey() + ".mcf";
            if (Files.exists(folder.resolve(file))) {
                steps.add(tool(folder, "lps2pbes", "-f", file, "model.lps", "model.pbes"));
                TimedProcess solved = tool(folder, "pbessolve", "model.pbes");
                steps.add(solved);
                if (!solved.output().strip().equals("true")) {
                    return formula.getValue();
                }
            }
        }
        return 'S';
    }

    private static TimedProcess tool(Path folder, String... command) throws IOException, InterruptedException {
        TimedProcess timed = TimedProcess.run(folder, List.of(command));
        if (timed.exitCode() != 0) {
            throw new IOException(command[0] + " failed in " + folder);
        }
        return timed;
    }
}
