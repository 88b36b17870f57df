package justly.cli.report;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import justly.api.Algorithm;
import justly.api.Coverage;
import justly.api.Effort;
import justly.api.Fault;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Result;
import justly.api.Source;
import justly.api.Status;
import justly.cli.terminal.TextStyle;
import justly.internal.lang.Compiler;
import justly.internal.trace.Grace;

/** Results with any outcomes, without a run that would have to be stopped at the right moment. */
final class BuiltResults {
    private static final Algorithm LOCK = Compiler.compile(
            new Source("lock", "lock", "threads 2 thread i { critical }"), OptionalInt.empty(), Map.of());

    private BuiltResults() {}

    /**
     * @param outcomes a character for each default property: the initial of the method by which it holds, {@code -} if
     *     it is violated, {@code ?} if unknown, {@code !} if skipped for a fault, and {@code .} if it was not asked
     */
    static Result of(MemoryModel model, String outcomes) {
        Map<Property, Outcome> properties = new EnumMap<>(Property.class);
        Map<Property, String> methods = new EnumMap<>(Property.class);
        for (int index = 0; index < outcomes.length(); index++) {
            Property property = Property.defaults().get(index);
            char outcome = outcomes.charAt(index);
            switch (outcome) {
                case '.' -> {}
                case '-' -> properties.put(property, Outcome.of(Status.VIOLATED));
                case '?' -> properties.put(property, Outcome.of(Status.UNKNOWN));
                case '!' -> properties.put(property, Outcome.of(Status.SKIPPED));
                default -> {
                    properties.put(property, Outcome.of(Status.HOLDS));
                    methods.put(property, method(outcome).id());
                }
            }
        }
        Method safety = outcomes.charAt(0) == 'e' ? Method.EXHAUSTIVE : Method.PAIRS;
        return new Result(
                LOCK,
                model,
                properties,
                outcomes.contains("!") && !outcomes.startsWith("-") ? new Fault(0, 1, "a fault", null) : null,
                new Effort(7, 9, 0, false, false, null),
                outcomes.contains("?") ? "the time limit was reached" : null,
                Coverage.NONE.withMethod(methods.isEmpty() ? null : safety).withMethods(methods));
    }

    private static Method method(char initial) {
        return switch (initial) {
            case 'e' -> Method.EXHAUSTIVE;
            case 'p' -> Method.PAIRS;
            case 's' -> Method.SUPPORTS;
            default -> throw new IllegalArgumentException("no method starts with " + initial);
        };
    }

    /** A result for each word, under safe, regular, atomic-t and so on. */
    static List<Result> row(String words) {
        List<MemoryModel> models = List.of(MemoryModel.values());
        List<String> each = List.of(words.split(" ", -1));
        return IntStream.range(0, each.size())
                .mapToObj(index -> of(models.get(index), each.get(index)))
                .toList();
    }

    static Result with(Result result, Coverage coverage) {
        return new Result(
                LOCK, result.model(), result.properties(), result.fault(), result.effort(), result.stopped(), coverage);
    }

    static String written(ReportFormat format, Report report) {
        return written(format, report, Grace.endless());
    }

    static String written(ReportFormat format, Report report, Grace grace) {
        StringWriter out = new StringWriter();
        try {
            format.write(
                    report,
                    new Provenance(List.of(), Instant.EPOCH, null, null),
                    new TextStyle(false, 1000),
                    grace,
                    out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }
}
