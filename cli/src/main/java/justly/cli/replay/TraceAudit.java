package justly.cli.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import justly.api.Algorithm;
import justly.api.Fault;
import justly.api.InputException;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.RegisterKind;
import justly.api.Source;
import justly.api.Status;
import justly.api.Trace;
import justly.cli.json.JsonValue;
import justly.cli.option.OptionValues;
import justly.cli.report.JsonReport;
import justly.internal.facade.TraceJudge;
import org.jspecify.annotations.Nullable;

/** Judges every trace of a JSON document. */
public final class TraceAudit {
    /**
     * The verdict on one trace.
     *
     * @param subject the algorithm, the model and the property
     * @param refutation why the trace does not show what it should; null if it does
     */
    public record Judgement(String subject, @Nullable String refutation) {}

    /**
     * The verdicts on a document.
     *
     * @param untraced the violations and faults of results that were written without traces
     * @param passedOver those under other models than the ones asked for
     */
    public record Summary(List<Judgement> judgements, int untraced, int passedOver) {}

    /**
     * What the command line says about the results.
     *
     * @param models those whose results are judged
     */
    public record Terms(List<MemoryModel> models, ReplaySizes sizes) {}

    private final Justly justly;
    private final Terms terms;
    private final Map<List<Object>, Algorithm> compiled = new HashMap<>();
    private final List<Judgement> judgements = new ArrayList<>();
    private int untraced;
    private int passedOver;

    private TraceAudit(Justly justly, Terms terms) {
        this.justly = justly;
        this.terms = terms;
    }

    /**
     * Judges a whole document, a list of its results, or one of them.
     *
     * @throws InputException if the text is none of those; a trace that makes no sense is judged invalid instead
     */
    public static Summary of(Justly justly, String origin, String text, Terms terms) throws IOException {
        TraceAudit audit = new TraceAudit(justly, terms);
        results(JsonValue.parse(origin, text)).forEach(audit::result);
        return new Summary(List.copyOf(audit.judgements), audit.untraced, audit.passedOver);
    }

    private static List<JsonValue> results(JsonValue document) {
        if (document.isList()) {
            return document.items();
        }
        if (document.find("algorithm").isPresent()) {
            return List.of(document);
        }
        JsonValue results = document.get("results");
        JsonValue schema = document.get("schema");
        if (schema.integer() != JsonReport.SCHEMA) {
            throw schema.mistake("this has schema " + schema.integer() + ", and this version of Justly reads schema "
                    + JsonReport.SCHEMA + ".");
        }
        return results.items();
    }

    private void result(JsonValue result) {
        if (result.find("algorithm").isEmpty()) {
            throw result.mistake("this result has no \"algorithm\".");
        }
        // The results of explore have no properties.
        result.find("properties")
                .ifPresent(all -> all.members().forEach((name, outcome) -> property(result, name, outcome)));
        result.find("warnings")
                .ifPresent(all -> all.members().forEach((name, outcome) -> property(result, name, outcome)));
        result.find("fault")
                .ifPresent(fault -> judge(
                        result,
                        null,
                        fault,
                        (algorithm, model, size, trace) -> TraceJudge.refute(
                                algorithm,
                                model,
                                size,
                                new Fault(
                                        fault.get("thread").integer(),
                                        fault.get("line").integer(),
                                        fault.get("message").text(),
                                        trace))));
        result.find("limits").ifPresent(limits -> limits.items().forEach(limit -> result(limit.get("result"))));
        result.find("fenced").ifPresent(sets -> sets.items().forEach(this::result));
        result.find("needs")
                .ifPresent(needs -> needs.items().forEach(need -> {
                    result(need.get("result"));
                    need.find("also").ifPresent(also -> result(also.get("result")));
                }));
    }

    private void property(JsonValue result, String name, JsonValue outcome) {
        Property property = new JsonValue(outcome.origin(), outcome.line(), outcome.name(), name)
                .read(typed ->
                        OptionValues.choose("property", typed, OptionValues.byName(Property.values(), Property::id)));
        Status status = outcome.get("status")
                .read(typed -> OptionValues.choose("status", typed, OptionValues.byName(Status.values(), Status::id)));
        if (status == Status.VIOLATED || outcome.find("trace").isPresent()) {
            judge(
                    result,
                    property,
                    outcome,
                    (algorithm, model, size, trace) -> TraceJudge.refute(
                            algorithm,
                            model,
                            size,
                            property,
                            new Outcome(
                                    status,
                                    outcome.find("thread")
                                            .map(JsonValue::integer)
                                            .orElse(null),
                                    outcome.find("bound")
                                            .map(JsonValue::integer)
                                            .orElse(null),
                                    trace)));
        }
    }

    /** @param property null for a fault */
    private void judge(JsonValue result, @Nullable Property property, JsonValue claim, Referee referee) {
        MemoryModel model = result.get("model")
                .read(typed -> OptionValues.choose(
                        "memory model", typed, OptionValues.byName(MemoryModel.values(), MemoryModel::id)));
        int size = terms.sizes().of(claim.find("history").isPresent() ? claim : result, model, property);
        if (!terms.models().contains(model)) {
            passedOver++;
            return;
        }
        // Only a result that was written with its traces has a source, and then none of them may be missing.
        if (claim.find("trace").isEmpty() && result.find("source").isEmpty()) {
            untraced++;
            return;
        }
        Algorithm declared = algorithm(result);
        requireServers(result, declared);
        Map<String, RegisterKind> kinds = chosenKinds(result, declared);
        Algorithm algorithm = TraceJudge.withKinds(declared, kinds);
        StringBuilder subject = new StringBuilder(algorithm.toString());
        algorithm
                .constants()
                .forEach((name, value) ->
                        subject.append(", ").append(name).append('=').append(value));
        kinds.forEach((name, kind) ->
                subject.append(", ").append(kind.id()).append(' ').append(name));
        subject.append(", ").append(model.id()).append(", ").append(property == null ? "fault" : property.id());
        String refutation;
        try {
            refutation = referee.refute(algorithm, model, size, new TraceReader(algorithm).trace(claim.get("trace")))
                    .orElse(null);
        } catch (InputException senseless) {
            refutation = senseless.getMessage();
        }
        judgements.add(new Judgement(subject.toString(), refutation));
    }

    private Algorithm algorithm(JsonValue result) {
        JsonValue name = result.get("algorithm");
        Source source = result.find("source")
                .map(text -> new Source(name.text(), "source of " + name.text() + " in " + text.origin(), text.text()))
                .or(() -> justly.find(name.text()))
                .orElseThrow(() -> result.mistake(
                        "the result has no \"source\", and '" + name.text() + "' is not in the catalogue."));
        int threads = result.get("threads").integer();
        Map<String, String> constants = new TreeMap<>();
        result.find("constants")
                .ifPresent(all -> all.members()
                        .forEach((constant, value) -> constants.put(constant, String.valueOf(value.content()))));
        return compiled.computeIfAbsent(
                List.of(source, threads, constants), key -> justly.compile(source, OptionalInt.of(threads), constants));
    }

    /** Steps number the servers in the order of this list, so it must be that of the source. */
    private static void requireServers(JsonValue result, Algorithm algorithm) {
        result.find("servers").ifPresent(servers -> {
            if (!servers.items().stream().map(JsonValue::text).toList().equals(algorithm.servers())) {
                throw servers.mistake(
                        algorithm.servers().isEmpty()
                                ? "the source declares no server."
                                : "the servers of the source are " + String.join(", ", algorithm.servers()) + ".");
            }
        });
    }

    /** The kinds that the result fixes beyond those of the source, which it must not contradict. */
    private static Map<String, RegisterKind> chosenKinds(JsonValue result, Algorithm algorithm) {
        Map<String, RegisterKind> kinds = new LinkedHashMap<>();
        result.find("kinds")
                .ifPresent(all -> all.members().forEach((declaration, value) -> {
                    RegisterKind kind = value.read(typed -> OptionValues.choose(
                            "kind", typed, OptionValues.byName(RegisterKind.values(), RegisterKind::id)));
                    RegisterKind fixed = algorithm.registers().stream()
                            .filter(register -> register.declaration().equals(declaration))
                            .findFirst()
                            .orElseThrow(() -> value.mistake("the source declares no register '" + declaration + "'."))
                            .fixedKind();
                    if (fixed == null) {
                        kinds.put(declaration, kind);
                    } else if (fixed != kind) {
                        throw value.mistake(
                                "the source declares '" + declaration + "' " + fixed.id() + ", not " + kind.id() + ".");
                    }
                }));
        return kinds;
    }

    private interface Referee {
        Optional<String> refute(Algorithm algorithm, MemoryModel model, int size, Trace trace);
    }
}
