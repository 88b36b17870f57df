package justly.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import justly.api.Algorithm;
import justly.api.Coverage;
import justly.api.Effort;
import justly.api.Exploration;
import justly.api.Fault;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Trace;
import justly.api.Verdict;
import justly.cli.terminal.Units;
import org.jspecify.annotations.Nullable;

/** A report as JSON. Its fields are a contract with users' scripts. */
public final class JsonReport {
    /** The version of the document's layout. */
    public static final int SCHEMA = 1;

    private final JsonFactory factory;
    private final JsonGenerator json;

    private JsonReport(JsonFactory factory, JsonGenerator json) {
        this.factory = factory;
        this.json = json;
    }

    static void write(Report report, Provenance run, Writer out) throws IOException {
        JsonFactory factory = new JsonFactory();
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        try (JsonGenerator json = factory.createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                    .withObjectIndenter(indenter)
                    .withArrayIndenter(indenter));
            new JsonReport(factory, json).document(report, run);
            json.writeRaw('\n');
        }
    }

    private void document(Report report, Provenance run) throws IOException {
        json.writeStartObject();
        json.writeNumberField("schema", SCHEMA);
        new JsonRun(json).provenance(run);
        JsonSearches searches = new JsonSearches(json, this);
        if (report instanceof Report.Verdicts verdicts) {
            JsonLists.objects(
                    json,
                    "results",
                    verdicts.rows().stream().flatMap(List::stream).toList(),
                    this::result);
        } else if (report instanceof Report.Batch batch) {
            batch(batch.rows());
            new JsonRun(json).changes(batch.changes());
        } else if (report instanceof Report.Check check) {
            JsonLists.objects(json, "results", check.results(), result -> result(result, false, check.look(result)));
        } else if (report instanceof Report.Sizes sizes) {
            JsonLists.objects(json, "results", sizes.samples(), this::sample);
        } else if (report instanceof Report.Weakening weakening) {
            JsonLists.objects(json, "results", List.of(weakening.weakest()), searches::weakest);
        } else if (report instanceof Report.Fencing fencing) {
            JsonLists.objects(json, "results", List.of(fencing.fences()), searches::fences);
        } else if (report instanceof Report.MemoryOrders found) {
            JsonLists.objects(json, "results", List.of(found.orders()), searches::orders);
        } else {
            JsonLists.objects(json, "algorithms", ((Report.Listing) report).entries(), this::entry);
        }
        new JsonRun(json).statistics(run.statistics());
        json.writeEndObject();
    }

    private void batch(List<BatchRow> rows) throws IOException {
        json.writeArrayFieldStart("results");
        for (BatchRow row : rows) {
            for (Result result : row.results()) {
                json.writeStartObject();
                result(result);
                json.writeNumberField("job", row.job());
                expectations(row.expectations(result));
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }

    /** The letter stands alone, or without one the word on completion. All others go by their properties. */
    private void expectations(List<Expectation> all) throws IOException {
        Optional<Expectation> main = all.stream()
                .filter(each -> !(each instanceof Expectation.OfProperty))
                .min(Comparator.comparing(each -> !(each instanceof Expectation.Letter)));
        if (main.isPresent()) {
            json.writeStringField("expected", main.get().text());
        }
        List<Expectation> others = new ArrayList<>(all);
        main.ifPresent(others::remove);
        if (!others.isEmpty()) {
            json.writeObjectFieldStart("expectedProperties");
            for (Expectation each : others) {
                json.writeStringField(each.properties().get(0).id(), each.text());
            }
            json.writeEndObject();
        }
    }

    void result(Result result) throws IOException {
        result(result, false);
    }

    void result(Result result, boolean withSource) throws IOException {
        result(result, withSource, SecondLook.NONE);
    }

    private void result(Result result, boolean withSource, SecondLook look) throws IOException {
        topic(result.algorithm(), result.model().id());
        if (result.verdict().isPresent()) {
            json.writeStringField(
                    "verdict", String.valueOf(result.verdict().get().letter()));
            if (result.verdict().get() == Verdict.INCONCLUSIVE) {
                json.writeStringField("possible", PossibleLetters.of(result).letters());
            }
        }
        boolean traced = false;
        json.writeObjectFieldStart("properties");
        for (Property property : result.properties().keySet()) {
            json.writeObjectFieldStart(property.id());
            traced |= outcome(result, property);
            json.writeEndObject();
        }
        json.writeEndObject();
        Fault fault = result.fault();
        if (fault != null) {
            json.writeObjectFieldStart("fault");
            json.writeNumberField("thread", fault.thread());
            json.writeNumberField("line", fault.line());
            json.writeStringField("message", fault.message());
            traced |= trace(fault.trace());
            json.writeEndObject();
        }
        traced |= new JsonNotes(json, this).write(result, look);
        coverage(result.coverage(), result.algorithm().isLock());
        effort(result.effort(), result.stopped());
        if (traced || withSource) {
            whatReplayNeeds(result.algorithm());
        }
    }

    /** Writes the fields of an outcome, and tells whether it has a trace. */
    boolean outcome(Result result, Property property) throws IOException {
        Outcome outcome = Objects.requireNonNull(result.properties().get(property));
        json.writeStringField("status", outcome.status().id());
        Optional<String> method = result.method(property);
        if (method.isPresent()) {
            json.writeStringField("method", method.get());
        }
        optional("thread", outcome.thread());
        optional("bound", outcome.bound());
        return trace(outcome.trace());
    }

    private void coverage(Coverage coverage, boolean ofLock) throws IOException {
        if (coverage.method() != null) {
            json.writeStringField("method", coverage.method().id());
        }
        optional("together", coverage.together());
        if (!coverage.assumed().isEmpty()) {
            JsonLists.numbers(json, "assumed", coverage.assumed());
        }
        if (ofLock && coverage.nobodyEnters()) {
            json.writeBooleanField("nobodyEnters", true);
        }
        if (coverage.buffer() != null) {
            json.writeFieldName("buffer");
            buffer(coverage.buffer());
        }
        historyField(coverage.history());
    }

    void historyField(Coverage.@Nullable History history) throws IOException {
        if (history != null) {
            json.writeObjectFieldStart("history");
            history(history);
            json.writeEndObject();
        }
    }

    void history(Coverage.History history) throws IOException {
        json.writeNumberField("size", history.size());
        json.writeBooleanField("exact", history.exact());
    }

    void buffer(Coverage.@Nullable Buffer buffer) throws IOException {
        if (buffer == null) {
            json.writeNull();
            return;
        }
        json.writeStartObject();
        json.writeNumberField("size", buffer.size());
        json.writeBooleanField("filled", buffer.filled());
        json.writeEndObject();
    }

    private void topic(Algorithm algorithm, String model) throws IOException {
        json.writeStringField("algorithm", algorithm.source().name());
        json.writeStringField("title", algorithm.title());
        json.writeNumberField("threads", algorithm.threads());
        if (!algorithm.servers().isEmpty()) {
            JsonLists.strings(json, "servers", algorithm.servers());
        }
        if (!algorithm.constants().isEmpty()) {
            json.writeObjectFieldStart("constants");
            for (Map.Entry<String, String> constant : algorithm.constants().entrySet()) {
                json.writeStringField(constant.getKey(), constant.getValue());
            }
            json.writeEndObject();
        }
        json.writeStringField("model", model);
    }

    private void whatReplayNeeds(Algorithm algorithm) throws IOException {
        Map<String, RegisterKind> fixed = DisplayNames.fixedKinds(algorithm);
        if (!fixed.isEmpty()) {
            json.writeObjectFieldStart("kinds");
            kinds(fixed);
            json.writeEndObject();
        }
        json.writeStringField("source", algorithm.source().text());
    }

    void kinds(Map<String, RegisterKind> kinds) throws IOException {
        for (Map.Entry<String, RegisterKind> kind : kinds.entrySet()) {
            json.writeStringField(kind.getKey(), kind.getValue().id());
        }
    }

    private void effort(Effort effort, @Nullable String stopped) throws IOException {
        json.writeNumberField("states", effort.states());
        json.writeNumberField("transitions", effort.transitions());
        json.writeFieldName("seconds");
        json.writeNumber(Units.decimal(effort.seconds(), 6));
        json.writeBooleanField("resumed", effort.resumed());
        json.writeBooleanField("cached", effort.cached());
        Effort.Spark spark = effort.spark();
        if (spark != null) {
            json.writeObjectFieldStart("spark");
            json.writeNumberField("rounds", spark.rounds());
            json.writeNumberField("shuffledBytes", spark.shuffledBytes());
            json.writeEndObject();
        }
        if (stopped != null) {
            json.writeStringField("stopped", stopped);
        }
    }

    private void sample(Sample sample) throws IOException {
        Exploration exploration = sample.exploration();
        topic(exploration.algorithm(), exploration.memory());
        if (exploration.buffer() != null && exploration.stopped() == null) {
            json.writeFieldName("buffer");
            buffer(exploration.buffer());
        }
        historyField(exploration.history());
        effort(exploration.effort(), exploration.stopped());
        json.writeNumberField("peakBytes", exploration.peakBytes());
        json.writeNumberField("workers", sample.workers());
        json.writeNumberField("repeat", sample.repeat());
        new JsonRun(json).statistics(sample.statistics());
    }

    private void entry(CatalogueEntry entry) throws IOException {
        json.writeStringField("name", entry.algorithm().source().name());
        json.writeStringField("title", entry.algorithm().title());
        json.writeNumberField("minThreads", entry.minThreads());
        optional("maxThreads", entry.maxThreads());
        json.writeNumberField("defaultThreads", entry.algorithm().threads());
        json.writeNumberField("registers", entry.algorithm().registers().size());
        JsonLists.strings(json, "operations", entry.operations());
    }

    /** Writes the trace if there is one, and tells whether there was. */
    private boolean trace(@Nullable Trace trace) throws IOException {
        if (trace != null) {
            JsonTrace.write(factory, json, trace);
        }
        return trace != null;
    }

    private void optional(String name, @Nullable Integer number) throws IOException {
        if (number != null) {
            json.writeNumberField(name, number);
        }
    }
}
