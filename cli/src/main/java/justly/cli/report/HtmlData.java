package justly.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import justly.api.Algorithm;
import justly.api.Register;
import justly.api.Result;
import justly.cli.terminal.Units;
import justly.internal.explanation.Claim;
import justly.internal.explanation.Explanation;
import justly.internal.facade.ModelFacts;

/** What the page's script needs to open a cell. The types in {@code report.js} and {@code timeline.js} describe it. */
final class HtmlData {
    private final JsonGenerator json;
    private final List<String> sources = new ArrayList<>();

    private HtmlData(JsonGenerator json) {
        this.json = json;
    }

    static String of(List<Table.CellTopic> topics) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            HtmlData data = new HtmlData(json);
            json.writeStartObject();
            JsonLists.objects(json, "details", topics, data::detail);
            JsonLists.strings(json, "sources", data.sources);
            json.writeEndObject();
        }
        return text.toString();
    }

    private void detail(Table.CellTopic topic) throws IOException {
        Result result = topic.result();
        Algorithm algorithm = result.algorithm();
        String kinds = DisplayNames.kinds(algorithm);
        json.writeStringField(
                "subject",
                DisplayNames.heading(algorithm) + ", under " + result.model().id()
                        + (kinds.isEmpty() ? "" : " with " + kinds));
        json.writeStringField("summary", summary(result));
        JsonLists.strings(json, "caveats", Caveats.sentences(result));
        json.writeBooleanField("buffered", ModelFacts.takeBuffer(List.of(result.model())));
        json.writeStringField(
                "fileName", algorithm.source().name() + "-" + result.model().id() + ".svg");
        if (!sources.contains(algorithm.source().text())) {
            sources.add(algorithm.source().text());
        }
        json.writeNumberField("source", sources.indexOf(algorithm.source().text()));
        JsonLists.strings(
                json,
                "registers",
                algorithm.registers().stream().map(Register::name).toList());
        Optional<Claim> claim = topic.claim();
        if (claim.isPresent()) {
            json.writeObjectFieldStart("explanation");
            json.writeStringField("headline", claim.get().headline());
            explanation(Explanation.of(claim.get()));
            json.writeEndObject();
        }
    }

    private static String summary(Result result) {
        Integer together = result.coverage().together();
        return "Here " + DisplayNames.standing(result) + ". "
                + (together == null
                        ? ""
                        : "Up to " + Units.count(together, "thread") + " can be in the critical section at once. ")
                + (MethodText.provedNothing(result)
                        ? MethodText.noProof(result) + ". " + MethodText.NO_VIOLATION
                        : Units.count(result.effort().states(), "state") + " visited.")
                + MethodText.sentence(List.of(result))
                        .map(sentence -> " " + sentence)
                        .orElse("")
                + (result.stopped() == null ? "" : " " + DisplayNames.capitalised(StopNotes.reason(result)) + ".");
    }

    private void explanation(Explanation explanation) throws IOException {
        JsonLists.strings(
                json,
                "conclusions",
                Stream.concat(explanation.conclusions().stream(), explanation.nonAtomicSteps(List.of()).stream())
                        .toList());
        JsonLists.strings(json, "names", explanation.names());
        JsonLists.numbers(json, "cast", explanation.cast());
        json.writeNumberField("loopStart", explanation.loopStart());
        JsonLists.objects(json, "beats", explanation.beats(), this::beat);
        JsonLists.objects(json, "bars", explanation.bars(), this::bar);
        JsonLists.objects(json, "stays", explanation.stays(), stay -> {
            json.writeNumberField("thread", stay.thread());
            json.writeStringField("label", stay.label());
            json.writeNumberField("first", stay.first());
            json.writeNumberField("last", stay.last());
        });
        JsonLists.objects(json, "fates", explanation.fates(), fate -> {
            json.writeNumberField("thread", fate.thread());
            json.writeStringField("text", fate.text());
        });
        JsonLists.objects(json, "scenes", explanation.scenes().get(), scene -> {
            JsonLists.numbers(
                    json,
                    "lines",
                    scene.threads().stream().map(Explanation.Position::line).toList());
            JsonLists.strings(
                    json,
                    "doings",
                    scene.threads().stream().map(Explanation.Position::text).toList());
            JsonLists.strings(
                    json,
                    "buffers",
                    scene.threads().stream()
                            .map(thread -> String.join(", ", thread.buffer()))
                            .toList());
            JsonLists.strings(json, "registers", scene.registers());
        });
    }

    private void beat(Explanation.Beat beat) throws IOException {
        json.writeNumberField("thread", beat.thread());
        json.writeNumberField("line", beat.line());
        json.writeStringField("text", beat.text());
        if (!beat.calls().isEmpty()) {
            json.writeStringField("callers", ExplanationText.callers(beat.calls()));
        }
        if (beat.surprise() != null) {
            json.writeStringField("surprise", beat.surprise());
        }
    }

    private void bar(Explanation.Bar bar) throws IOException {
        json.writeNumberField("thread", bar.thread());
        json.writeStringField("kind", bar.kind().name().toLowerCase(Locale.ROOT));
        JsonLists.strings(json, "label", bar.label());
        json.writeNumberField("first", bar.first());
        json.writeNumberField("last", bar.last());
        JsonLists.numbers(json, "rivals", bar.rivals());
    }
}
