package justly.bench.compare;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import justly.internal.catalogue.Catalogue;

/** The suites of {@code scripts/bench}. */
public final class Comparison {
    private static final List<String> SUITES = List.of(
            "spin",
            "mcrl2",
            "sparse",
            "reach",
            "table",
            "fences",
            "workers",
            "threads",
            "quick",
            "large",
            "batch",
            "budget",
            "partitions",
            "box",
            "queues",
            "c11",
            "limits",
            "cluster");
    private static final String CLASSICS = "burns burns-lynch de-bruijn dijkstra eisenberg-mcguire knuth lamport-1bit";
    private static final int RUNS = 5;

    private final JustlyRunner justly;

    private Comparison(JustlyRunner justly) {
        this.justly = justly;
    }

    /** Takes the launcher, the directory for the results, and the names of suites. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> suites = arguments.length > 2 ? List.of(arguments).subList(2, arguments.length) : SUITES;
        if (!SUITES.containsAll(suites)) {
            System.err.println("The suites are " + String.join(", ", SUITES) + " and micro.");
            System.exit(2);
        }
        Path results = Path.of(arguments[1]).toAbsolutePath();
        String baseline = System.getenv("JUSTLY_BASELINE");
        Comparison comparison = new Comparison(new JustlyRunner(
                Path.of(arguments[0]),
                baseline == null ? null : Path.of(baseline).toAbsolutePath(),
                Files.createDirectories(results.resolve("scratch"))));
        List<Measurement> all = new ArrayList<>();
        for (String suite : suites) {
            for (Measurement measurement : comparison.run(suite)) {
                all.add(measurement);
                System.out.printf(
                        Locale.ROOT,
                        "%s | %s | %.2f s | %d MiB | %s%n",
                        measurement.group(),
                        measurement.label(),
                        measurement.median(),
                        measurement.anonymousBytes() >> 20,
                        measurement.outcome());
            }
            writeJson(all, results.resolve("results.json"));
            Files.writeString(results.resolve("chart.svg"), Chart.of(all));
        }
        System.out.println("The figures and the chart are in " + results);
    }

    private List<Measurement> run(String suite) throws IOException, InterruptedException {
        return switch (suite) {
            case "spin" -> againstSpin();
            case "mcrl2" -> new Mcrl2Suite(justly).run();
            case "sparse" -> sparse();
            case "reach" -> reach();
            case "table" ->
                each(
                        "The table in turns",
                        1,
                        "table -n 8 --time-limit 20s",
                        "table -n 8 --time-limit 300s",
                        "table -n 32 --time-limit 600s");
            case "fences" -> each("Fences", 3, "fences peterson", "fences knuth -n 4", "fences aravind-blru-alt -n 3");
            case "batch" -> batch();
            case "budget" -> new BudgetSuite(justly).run();
            case "partitions" -> new BudgetSuite(justly).sparse();
            case "box" -> new BudgetSuite(justly).blackBox();
            case "queues" -> oneWorkerAndTwo();
            case "c11" -> new C11Suite(justly).run();
            case "limits" -> LimitsSuite.of(justly, System.getenv()).run();
            case "cluster" -> new ClusterSuite(justly).run();
            case "workers" -> overWorkers();
            case "threads" -> overThreads();
            case "quick" -> quick();
            default -> large();
        };
    }

    private List<Measurement> againstSpin() throws IOException, InterruptedException {
        SpinRunner spin = new SpinRunner(justly, "knuth");
        String safety = "Mutual exclusion of knuth, 6 threads";
        String liveness = "Starvation freedom of knuth, 5 threads";
        return List.of(
                spin.safety(safety, 6),
                justly.measure(
                        safety, "Justly", RUNS, "check knuth --method exhaustive -n 6 -m atomic-t -p mutual-exclusion"),
                spin.liveness(liveness, 5),
                justly.measure(liveness, "Justly", RUNS, "check knuth --method exhaustive -n 5 -m atomic-t"));
    }

    private List<Measurement> sparse() throws IOException, InterruptedException {
        String group = "The states of mcs, 6 threads";
        List<Measurement> measurements = new ArrayList<>();
        measurements.add(new SpinRunner(justly, "mcs").safety(group, 6));
        measurements.add(justly.measure(group, "Justly", 3, "explore mcs -n 6 -m atomic"));
        measurements.addAll(
                justly.againstBaseline("A sparse verdict", 1, "table clh -n 5 -m atomic --method exhaustive"));
        return measurements;
    }

    private List<Measurement> reach() throws IOException, InterruptedException {
        List<Measurement> measurements = each(
                "By symmetry",
                1,
                "table test-and-set -n 32",
                "table test-and-test-and-set -n 32",
                "table ticket -n 32",
                "table hemlock -n 16",
                "table anderson-array -n 16",
                "table futex-swap -n 16",
                "table clh -n 12",
                "table mcs -n 8");
        for (String classic : CLASSICS.split(" ", -1)) {
            measurements.addAll(each("By pairs", 1, "check " + classic + " -n 32 -p mutual-exclusion"));
        }
        for (String live : List.of("dijkstra", "lamport-1bit", "knuth", "de-bruijn", "eisenberg-mcguire")) {
            measurements.addAll(each("By supports", 1, "table " + live + " -n 32"));
        }
        measurements.addAll(each("By supports", 1, "table peterson-tournament -n 32 -m atomic-t"));
        return measurements;
    }

    /** The whole catalogue with two threads, in a new work directory and then in the same again. */
    private List<Measurement> batch() throws IOException, InterruptedException {
        String names = String.join(", ", Catalogue.names());
        Path work = Files.createTempDirectory(justly.scratch(), "work");
        Files.writeString(
                justly.scratch().resolve("jobs.yaml"), "jobs:\n  - algorithms: [" + names + "]\n    threads: 2\n");
        String command = "batch jobs.yaml --work-dir " + work.getFileName();
        String group = "A batch of the catalogue, 2 threads";
        return List.of(
                justly.measure(group, "Computed", 1, command),
                justly.measure(group, "From stored results", 1, command));
    }

    private List<Measurement> each(String group, int runs, String... commands)
            throws IOException, InterruptedException {
        List<Measurement> measurements = new ArrayList<>();
        for (String command : commands) {
            measurements.add(justly.measure(group, command, runs, command));
        }
        return measurements;
    }

    private List<Measurement> overWorkers() throws IOException, InterruptedException {
        Map<String, String> commands = new LinkedHashMap<>();
        for (int workers = 1; workers <= Runtime.getRuntime().availableProcessors(); workers *= 2) {
            commands.put(
                    workers == 1 ? "1 worker" : workers + " workers",
                    "check knuth --method exhaustive -n 6 -m atomic-t -j " + workers);
        }
        return justly.sideBySide("The verdict of knuth, 6 threads", RUNS, commands);
    }

    private List<Measurement> oneWorkerAndTwo() throws IOException, InterruptedException {
        List<Measurement> measurements = new ArrayList<>();
        for (String command : List.of(
                "table mcs -n 8 -m atomic-t",
                "table ticket -n 32",
                "table futex-swap -n 16",
                "table clh -n 5 -m atomic --method exhaustive")) {
            measurements.add(justly.measure(command, "1 worker", 1, command + " -j 1"));
            measurements.addAll(justly.againstBaseline(command, 1, command + " -j 2"));
        }
        return measurements;
    }

    private List<Measurement> overThreads() throws IOException, InterruptedException {
        Map<String, String> commands = new LinkedHashMap<>();
        for (int threads = 2; threads <= 6; threads++) {
            commands.put(threads + " threads", "check knuth --method exhaustive -m atomic-t -n " + threads);
        }
        commands.put("5 threads, every property", "check knuth --method exhaustive -m atomic-t -n 5 -p all");
        return justly.sideBySide("The verdict of knuth", 3, commands);
    }

    private List<Measurement> quick() throws IOException, InterruptedException {
        List<Measurement> measurements = new ArrayList<>();
        for (String quick : List.of(
                "check peterson",
                "table",
                "check szymanski-3bit -n 8",
                "check dijkstra -n 8 -m safe -p deadlock-freedom")) {
            measurements.addAll(justly.againstBaseline("Quick answers", 2 * RUNS + 1, quick));
        }
        return measurements;
    }

    private List<Measurement> large() throws IOException, InterruptedException {
        List<Measurement> measurements = new ArrayList<>();
        for (String slow : List.of(
                "explore aravind-blru -n 4 -m safe",
                "table lamport-3bit -n 4 -m atomic --method exhaustive",
                "table -n 4 --method exhaustive")) {
            measurements.addAll(justly.againstBaseline("Large runs", 1, slow));
        }
        return measurements;
    }

    private static void writeJson(List<Measurement> measurements, Path file) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(Files.newBufferedWriter(file))) {
            json.useDefaultPrettyPrinter().writeStartObject();
            json.writeNumberField("cores", Runtime.getRuntime().availableProcessors());
            json.writeStringField("java", Runtime.version().toString());
            json.writeArrayFieldStart("measurements");
            for (Measurement measurement : measurements) {
                json.writeStartObject();
                json.writeStringField("group", measurement.group());
                json.writeStringField("label", measurement.label());
                json.writeStringField("command", measurement.command());
                json.writeNumberField("medianSeconds", measurement.median());
                json.writeFieldName("seconds");
                json.writeArray(
                        measurement.seconds().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        0,
                        measurement.seconds().size());
                json.writeNumberField("anonymousBytes", measurement.anonymousBytes());
                json.writeStringField("outcome", measurement.outcome());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }
}
