package justly.bench.compare;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Runs Justly through its launcher.
 *
 * @param baseline the launcher of another build to compare with; null for none
 */
record JustlyRunner(Path launcher, @Nullable Path baseline, Path scratch) {
    static final String BASELINE = "The same, on the baseline";

    private static final String EXHAUSTIVE = " --method exhaustive";
    private static final int INCONCLUSIVE = 3;

    private record Contender(Path launcher, String label, String arguments) {}

    /** Runs some command lines in turn, several times over, so that a slow spell of the machine falls on them all. */
    List<Measurement> sideBySide(String group, int runs, Map<String, String> argumentsByLabel)
            throws IOException, InterruptedException {
        List<Contender> contenders = new ArrayList<>();
        argumentsByLabel.forEach((label, arguments) -> contenders.add(new Contender(launcher, label, arguments)));
        return inTurn(group, runs, contenders);
    }

    /** Measures a command, in turn with the baseline if there is one.  */
    List<Measurement> againstBaseline(String group, int runs, String arguments)
            throws IOException, InterruptedException {
        String label = arguments.replace(EXHAUSTIVE, "");
        List<Contender> contenders = new ArrayList<>(List.of(new Contender(launcher, label, arguments)));
        if (baseline != null) {
            contenders.add(new Contender(baseline, BASELINE, arguments));
        }
        return inTurn(group, runs, contenders);
    }

    /** One run of the baseline, if there is one. */
    Optional<Measurement> onBaseline(String group, String arguments) throws IOException, InterruptedException {
        return baseline == null
                ? Optional.empty()
                : Optional.of(inTurn(group, 1, List.of(new Contender(baseline, BASELINE, arguments)))
                        .get(0));
    }

    private List<Measurement> inTurn(String group, int runs, List<Contender> contenders)
            throws IOException, InterruptedException {
        Map<Contender, List<TimedProcess>> timings = new LinkedHashMap<>();
        for (int run = 0; run < runs; run++) {
            for (Contender contender : contenders) {
                timings.computeIfAbsent(contender, unused -> new ArrayList<>())
                        .add(run(contender.launcher, contender.arguments + " -f json"));
            }
        }
        List<Measurement> measurements = new ArrayList<>();
        for (Map.Entry<Contender, List<TimedProcess>> entry : timings.entrySet()) {
            List<TimedProcess> timed = entry.getValue();
            measurements.add(new Measurement(
                    group,
                    entry.getKey().label,
                    "justly " + entry.getKey().arguments,
                    timed.stream().map(TimedProcess::seconds).toList(),
                    timed.stream().mapToLong(TimedProcess::anonymousBytes).max().orElseThrow(),
                    outcome(timed.get(0).output())));
        }
        return measurements;
    }

    Measurement measure(String group, String label, int runs, String arguments)
            throws IOException, InterruptedException {
        return sideBySide(group, runs, Map.of(label, arguments)).get(0);
    }

    /** @param arguments words without quoting */
    TimedProcess run(String arguments) throws IOException, InterruptedException {
        return run(launcher, arguments);
    }

    /** Runs a command line until it ends, with a SIGTERM at some time. Any exit code will do. */
    TimedProcess runUntil(String arguments, Duration signal) throws IOException, InterruptedException {
        return TimedProcess.run(scratch, command(launcher, arguments), (double) signal.toMillis() / 1000);
    }

    private static List<String> command(Path program, String arguments) {
        List<String> words = new ArrayList<>(List.of(program.toString()));
        words.addAll(List.of(arguments.split(" ", -1)));
        return words;
    }

    private TimedProcess run(Path program, String arguments) throws IOException, InterruptedException {
        TimedProcess timed = TimedProcess.run(scratch, command(program, arguments));
        if (timed.exitCode() > 1 && !(timed.exitCode() == INCONCLUSIVE && arguments.contains("--time-limit"))) {
            throw new IOException("justly " + arguments + " ended with exit code " + timed.exitCode());
        }
        return timed;
    }

    /** The verdict letters and methods of a JSON result, the most states of any model, and the memory if that was reported. */
    static String outcome(String json) throws IOException {
        StringBuilder verdicts = new StringBuilder();
        Set<String> methods = new TreeSet<>();
        long states = 0;
        long peakBytes = 0;
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            while (parser.nextValue() != null) {
                String name = parser.currentName();
                if ("verdict".equals(name)) {
                    verdicts.append(parser.getText());
                } else if ("method".equals(name)) {
                    methods.add(", " + parser.getText());
                } else if ("states".equals(name)) {
                    states = Math.max(states, parser.getLongValue());
                } else if ("peakBytes".equals(name)) {
                    peakBytes = Math.max(peakBytes, parser.getLongValue());
                }
            }
        }
        return (verdicts + " " + states + " states" + String.join("", methods)
                        + (peakBytes == 0 ? "" : ", peakBytes " + peakBytes))
                .strip();
    }
}
