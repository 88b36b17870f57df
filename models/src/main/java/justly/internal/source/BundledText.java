package justly.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text that ships in the jar. */
public final class BundledText {
    private BundledText() {}

    /** The file of this name beside a class. */
    public static String text(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same with its slots, such as <code>{{title}}</code>, filled in one pass, so that a slot in a user's text stays text. */
    public static String filled(Class<?> owner, String name, Map<String, String> parts) {
        return Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(text(owner, name))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1)))));
    }
}
