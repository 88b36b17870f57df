package justly.cli.baseline;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import justly.api.Algorithm;
import justly.api.Coverage;
import justly.api.MemoryModel;
import justly.api.Result;
import justly.api.Status;
import justly.cli.report.DisplayNames;

/**
 * What a run said of one check under one model, whether it has just run or is read from its JSON.
 *
 * @param job 0 if it was no part of a batch
 * @param letters those that its verdict can be; empty if it has none
 * @param outcomes for each property asked, its status or its bypass bound
 * @param size that of its store buffers or its history, if it says; otherwise 0
 */
record Answer(
        Subject subject, String title, int job, String letters, Map<String, String> outcomes, boolean fault, int size) {
    static final String UNKNOWN = Status.UNKNOWN.id();

    /** What was checked. */
    record Subject(String algorithm, int threads, Map<String, String> constants, String model) {
        static Subject of(Algorithm algorithm, MemoryModel model) {
            return new Subject(algorithm.source().name(), algorithm.threads(), algorithm.constants(), model.id());
        }

        /** A file goes by its path once another of its name joins the batch. This is the subject that it had before. */
        Subject withoutPath() {
            return new Subject(
                    algorithm.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.mutex$", ""), threads, constants, model);
        }

        /** Such as {@code bakery (MAX=5), 3 threads, safe}. */
        String name() {
            return DisplayNames.withThreads(algorithm, constants, threads) + ", " + model;
        }
    }

    static Answer of(Result result, int job) {
        Map<String, String> outcomes = new LinkedHashMap<>();
        result.properties()
                .forEach((property, outcome) -> outcomes.put(property.id(), DisplayNames.outcome(property, outcome)));
        Coverage.Buffer buffer = result.coverage().buffer();
        Coverage.History history = result.coverage().history();
        return new Answer(
                Subject.of(result.algorithm(), result.model()),
                result.algorithm().title(),
                job,
                result.possibleVerdicts().stream()
                        .map(verdict -> String.valueOf(verdict.letter()))
                        .collect(Collectors.joining()),
                outcomes,
                result.fault() != null,
                buffer != null ? buffer.size() : history != null ? history.size() : 0);
    }

    boolean isDecided() {
        return !outcomes.containsValue(UNKNOWN);
    }
}
