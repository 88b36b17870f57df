package justly.cli.baseline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import justly.api.InputException;
import justly.api.Status;
import justly.cli.json.JsonFile;
import justly.cli.json.JsonValue;
import justly.cli.option.OptionValues;
import justly.cli.report.DisplayNames;
import justly.cli.report.JsonReport;

/** Reads the answers in the JSON of {@code batch}, {@code table} or {@code check}, of this release or an earlier one. */
final class BaselineReader {
    private static final String ANY_LETTER = "XFMDS";

    private BaselineReader() {}

    static List<Answer> read(Path file) throws IOException {
        JsonValue document = JsonValue.parse(file.toString(), JsonFile.read(file));
        if (!document.isObject()
                || document.find("schema").isEmpty()
                || document.find("results").isEmpty()) {
            throw new InputException(file + ": this is not a result of Justly, which has \"schema\" and \"results\"."
                    + " 'justly batch JOBS.yaml -o FILE.json' writes one.");
        }
        JsonValue schema = document.get("schema");
        if (schema.integer() != JsonReport.SCHEMA) {
            throw schema.mistake("this has schema " + schema.integer() + ", and this Justly reads schema "
                    + JsonReport.SCHEMA + ".");
        }
        return document.get("results").items().stream()
                .map(BaselineReader::answer)
                .toList();
    }

    private static Answer answer(JsonValue result) {
        Map<String, String> constants = new TreeMap<>();
        result.find("constants")
                .ifPresent(given -> given.members().forEach((name, value) -> constants.put(name, value.text())));
        Answer.Subject subject = new Answer.Subject(
                result.get("algorithm").text(),
                result.get("threads").integer(),
                constants,
                result.get("model").text());
        Map<String, String> outcomes = new LinkedHashMap<>();
        result.find("properties")
                .orElseThrow(() -> result.mistake(
                        "this result has no \"properties\". A baseline is the JSON of 'batch', 'table' or 'check'."))
                .members()
                .forEach((name, outcome) -> outcomes.put(name, outcome(name, outcome)));
        return new Answer(
                subject,
                result.find("title").map(JsonValue::text).orElse(""),
                result.find("job").map(JsonValue::integer).orElse(0),
                result.find("verdict").map(verdict -> letters(verdict, result)).orElse(""),
                outcomes,
                result.find("fault").isPresent(),
                result.find("buffer")
                        .or(() -> result.find("history"))
                        .map(bound -> bound.get("size").integer())
                        .orElse(0));
    }

    private static String letters(JsonValue verdict, JsonValue result) {
        if (verdict.text().equals("?")) {
            return result.find("possible").map(JsonValue::text).orElse(ANY_LETTER);
        }
        if (verdict.text().length() != 1 || !ANY_LETTER.contains(verdict.text())) {
            throw verdict.mistake("'" + verdict.text() + "' is no verdict. The letters are X, F, M, D and S.");
        }
        return verdict.text();
    }

    private static String outcome(String name, JsonValue outcome) {
        Status status = outcome.get("status")
                .read(typed -> OptionValues.choose("status", typed, OptionValues.byName(Status.values(), Status::id)));
        return DisplayNames.outcome(
                name, status, outcome.find("bound").map(JsonValue::integer).orElse(null));
    }
}
