package justly.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import justly.api.Settings;
import justly.api.Statistics;
import justly.cli.terminal.Units;
import justly.internal.facade.MachineFacts;
import org.jspecify.annotations.Nullable;

/** The fields of the JSON that are about the run, and not about an algorithm. */
record JsonRun(JsonGenerator json) {
    void provenance(Provenance run) throws IOException {
        json.writeObjectFieldStart("run");
        json.writeStringField("version", Provenance.version());
        json.writeStringField("commit", Provenance.commit());
        json.writeStringField(
                "date", run.start().truncatedTo(ChronoUnit.SECONDS).toString());
        json.writeStringField("command", run.command());
        json.writeStringField("jdk", System.getProperty("java.vendor") + " " + Runtime.version());
        json.writeNumberField("cores", Settings.defaults().workers());
        Settings settings = run.settings();
        if (settings != null) {
            json.writeNumberField("workers", settings.workers());
            json.writeNumberField("budget", MachineFacts.budget(settings));
        }
        json.writeEndObject();
    }

    /** Writes nothing for null. */
    void statistics(@Nullable Statistics statistics) throws IOException {
        if (statistics == null) {
            return;
        }
        json.writeObjectFieldStart("stats");
        json.writeObjectFieldStart("phases");
        for (Map.Entry<String, Duration> phase : statistics.phases().entrySet()) {
            json.writeFieldName(phase.getKey());
            json.writeNumber(Units.decimal((double) phase.getValue().toNanos() / 1e9, 6));
        }
        json.writeEndObject();
        json.writeNumberField("largestSpace", statistics.largestSpace());
        json.writeNumberField("peakBytes", statistics.peakBytes());
        json.writeNumberField("diskBytesRead", statistics.diskBytesRead());
        json.writeNumberField("diskBytesWritten", statistics.diskBytesWritten());
        json.writeArrayFieldStart("workerLoad");
        for (double load : statistics.workerLoad()) {
            json.writeNumber(Units.decimal(load, 3));
        }
        json.writeEndArray();
        json.writeObjectFieldStart("distributions");
        for (Map.Entry<String, Statistics.Distribution> each :
                statistics.distributions().entrySet()) {
            json.writeObjectFieldStart(each.getKey());
            json.writeNumberField("count", each.getValue().count());
            json.writeNumberField("median", each.getValue().median());
            json.writeNumberField("p90", each.getValue().p90());
            json.writeNumberField("p99", each.getValue().p99());
            json.writeNumberField("max", each.getValue().max());
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    /** Writes nothing for null. */
    void changes(@Nullable Changes changes) throws IOException {
        if (changes == null) {
            return;
        }
        json.writeObjectFieldStart("baseline");
        json.writeStringField("file", changes.baseline());
        json.writeNumberField("unchanged", changes.unchanged());
        for (Changes.Kind kind : Changes.Kind.values()) {
            JsonLists.strings(
                    json,
                    kind.id(),
                    changes.of(kind).stream().map(Changes.Entry::text).toList());
        }
        json.writeEndObject();
    }
}
