package justly.bench.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import justly.internal.catalogue.Catalogue;
import justly.internal.facade.SourceFacts;
import justly.internal.source.InputLimits;

/**
 * Whether limits hold in every phase. Each command that computes runs on each algorithm at its largest thread count, once
 * up to a time limit and once up to a SIGTERM.
 *
 * @param sample how many pairs of a command and an algorithm to draw
 * @param only the algorithms to draw from; empty for all
 */
record LimitsSuite(JustlyRunner justly, long seed, int sample, List<String> only) {
    private static final String BROKEN = "BROKEN: ";

    private static final List<String> COMMANDS = List.of("check", "table", "explore", "fences", "weakest", "batch");
    private static final int LIMIT_SECONDS = 2;
    private static final int GRACE_SECONDS = 3;
    private static final long BUDGET_MIB = 64;
    private static final long JVM_MIB = 300;

    /** Before this, the JVM may not yet listen for signals, and has nothing to print. */
    private static final int EARLIEST_SIGNAL_MILLIS = 1000;

    private static final int LATEST_SIGNAL_MILLIS = 4000;
    private static final int REFUSED = 2;
    private static final int INCONCLUSIVE = 3;

    private record Case(String command, String algorithm) {}

    /** Takes the seed, the size of the sample and the algorithms from the environment. */
    static LimitsSuite of(JustlyRunner justly, Map<String, String> environment) {
        return new LimitsSuite(
                justly,
                Long.parseLong(environment.getOrDefault("JUSTLY_SEED", "1")),
                Integer.parseInt(environment.getOrDefault("JUSTLY_SAMPLE", String.valueOf(Integer.MAX_VALUE))),
                Stream.ofNullable(environment.get("JUSTLY_ALGORITHMS"))
                        .flatMap(names -> Stream.of(names.split(",", -1)))
                        .toList());
    }

    List<Measurement> run() throws IOException, InterruptedException {
        List<Case> cases = new ArrayList<>();
        Catalogue.names().stream()
                .filter(name -> only.isEmpty() || only.contains(name))
                .forEach(name -> COMMANDS.forEach(command -> cases.add(new Case(command, name))));
        Random random = new Random(seed);
        Collections.shuffle(cases, random);
        List<Measurement> measurements = new ArrayList<>();
        for (Case each : cases.subList(0, Math.min(sample, cases.size()))) {
            Duration limit = Duration.ofSeconds(LIMIT_SECONDS);
            String limited = " --time-limit " + LIMIT_SECONDS + "s";
            int threads = mostDeclared(each) + 1;
            TimedProcess timed;
            // A server, or another limit of the language, may leave room for fewer threads than are declared.
            do {
                timed = justly.runUntil(arguments(each, --threads) + limited, limit.multipliedBy(10));
            } while (timed.exitCode() == REFUSED && threads > 2);
            String arguments = arguments(each, threads);
            measurements.add(judge("Up to a time limit", each, arguments + limited, limit, timed));
            Duration signal = Duration.ofMillis(random.nextInt(EARLIEST_SIGNAL_MILLIS, LATEST_SIGNAL_MILLIS));
            measurements.add(judge("Up to a SIGTERM", each, arguments, signal, justly.runUntil(arguments, signal)));
        }
        return measurements;
    }

    private static int mostDeclared(Case each) {
        return Math.min(
                InputLimits.THREADS,
                SourceFacts.declaredThreads(Catalogue.find(each.algorithm()).orElseThrow(), Map.of())
                        .max());
    }

    private String arguments(Case each, int threads) throws IOException {
        String subject = each.algorithm();
        if (each.command().equals("batch")) {
            subject = "jobs.yaml";
            Files.writeString(justly.scratch().resolve(subject), "jobs:\n  - algorithms: [" + each.algorithm() + "]\n");
        }
        return each.command() + " " + subject + " -n " + threads + " --memory " + BUDGET_MIB + "M --disk-limit 200M";
    }

    private static Measurement judge(String group, Case each, String arguments, Duration end, TimedProcess timed) {
        double late = timed.seconds() - (double) end.toMillis() / 1000;
        List<String> faults = new ArrayList<>();
        if (late > GRACE_SECONDS) {
            faults.add(String.format(Locale.ROOT, "ended %.1f s late", late));
        }
        if (timed.anonymousBytes() >> 20 > BUDGET_MIB + JVM_MIB) {
            faults.add("held too much memory");
        }
        if (timed.exitCode() == REFUSED || timed.exitCode() > INCONCLUSIVE) {
            faults.add("exit code " + timed.exitCode());
        } else if (timed.exitCode() == INCONCLUSIVE && timed.output().isBlank()) {
            faults.add("printed nothing");
        }
        return new Measurement(
                group,
                each.command() + " " + each.algorithm(),
                "justly " + arguments,
                List.of(timed.seconds()),
                timed.anonymousBytes(),
                faults.isEmpty() ? "kept, with exit code " + timed.exitCode() : BROKEN + String.join(", ", faults));
    }
}
