package justly.internal.mcrl2;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text that ships with this package, with slots such as <code>{{threads}}</code>. */
final class Mcrl2Template {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Mcrl2Template() {}

    /** Fills the slots in one pass, so that a slot in a user's text stays text. */
    static String fill(String name, Map<String, String> slots) {
        try (InputStream in = Objects.requireNonNull(Mcrl2Template.class.getResourceAsStream(name), name)) {
            return SLOT.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Any text as a comment of one line, in the ASCII that mCRL2 reads. */
    static String comment(String text) {
        return "% " + text.replaceAll("[^ -~]", "?");
    }
}
