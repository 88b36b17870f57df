package justly.cli.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import justly.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A part of a JSON document that knows its place, so that a mistake can name it.
 *
 * @param name what a message calls it
 * @param content an {@code Members}, {@code Items}, string, integer or boolean; null for anything else
 */
public record JsonValue(
        String origin, int line, String name, @Nullable Object content) {
    private record Members(Map<String, JsonValue> values) {}

    private record Items(List<JsonValue> values) {}

    /** Parses a document. Comments and trailing commas, which editing by hand leaves, are allowed. */
    public static JsonValue parse(String origin, String text) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .build();
        try (JsonParser parser = factory.createParser(text)) {
            if (parser.nextToken() == null) {
                throw new InputException(
                        origin
                                + ": this is empty. 'justly check ALGORITHM -o RESULT.json' writes a result, and so does 'batch'.");
            }
            JsonValue document = read(origin, "the document", parser);
            if (parser.nextToken() != null) {
                throw new InputException(origin + ":"
                        + parser.currentTokenLocation().getLineNr() + ": more follows the end of the document.");
            }
            return document;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : ":" + at.getLineNr() + ":" + at.getColumnNr();
            // The rest of Jackson's message speaks of its own settings.
            String reason = e.getOriginalMessage()
                    .lines()
                    .findFirst()
                    .orElse("")
                    .replaceFirst(" \\((start marker|for \\w+ starting).*|(, from|: enable) `.*", "");
            boolean cutOff = isCutOff(
                    text.strip(),
                    at != null && at.getCharOffset() >= text.stripTrailing().length());
            throw new InputException(
                    origin + place + ": this is not valid JSON: " + (cutOff ? "it is cut off before its end." : reason),
                    e);
        }
    }

    /** A cut within a word such as {@code false} is reported where that word starts. */
    private static boolean isCutOff(String text, boolean failsAtTheEnd) {
        return text.startsWith("{") && (failsAtTheEnd || !text.endsWith("}"));
    }

    private static JsonValue read(String origin, String name, JsonParser parser) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        Object content = switch (parser.currentToken()) {
            case START_OBJECT -> members(origin, parser);
            case START_ARRAY -> items(origin, name, parser);
            case VALUE_STRING -> parser.getText();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> whole(parser.getDoubleValue());
            default -> null;
        };
        return new JsonValue(origin, line, name, content);
    }

    /** Tools that hold every number as a double may write 2 as 2.0. */
    private static Number whole(double number) {
        int whole = (int) number;
        if (whole == number) {
            return whole;
        }
        return number;
    }

    private static Members members(String origin, JsonParser parser) throws IOException {
        Map<String, JsonValue> members = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            parser.nextToken();
            JsonValue member = read(origin, '"' + key + '"', parser);
            if (member.content != null) {
                members.put(key, member);
            }
        }
        return new Members(members);
    }

    private static Items items(String origin, String name, JsonParser parser) throws IOException {
        List<JsonValue> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(read(origin, "an item of " + name, parser));
        }
        return new Items(items);
    }

    public boolean isObject() {
        return content instanceof Members;
    }

    public boolean isList() {
        return content instanceof Items;
    }

    public Map<String, JsonValue> members() {
        return as(Members.class, "an object").values;
    }

    public List<JsonValue> items() {
        return as(Items.class, "a list").values;
    }

    public String text() {
        return as(String.class, "a string");
    }

    public int integer() {
        return as(Integer.class, "a whole number");
    }

    /** A member, unless it is missing or null. */
    public Optional<JsonValue> find(String key) {
        return Optional.ofNullable(members().get(key));
    }

    public JsonValue get(String key) {
        return find(key).orElseThrow(() -> mistake(name + " has no \"" + key + "\"."));
    }

    /** Reads this string, so that a mistake in it names its place. */
    public <T> T read(Function<String, T> reader) {
        String text = text();
        try {
            return reader.apply(text);
        } catch (InputException e) {
            throw mistake(String.valueOf(e.getMessage()));
        }
    }

    public InputException mistake(String problem) {
        return new InputException(origin + ":" + line + ": " + problem);
    }

    private <T> T as(Class<T> type, String expected) {
        if (!type.isInstance(content)) {
            throw mistake(name + " must be " + expected + ".");
        }
        return type.cast(content);
    }
}
