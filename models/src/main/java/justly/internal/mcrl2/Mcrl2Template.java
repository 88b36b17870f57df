package justly.internal.mcrl2;

import java.util.Map;
import justly.internal.source.BundledText;

/** A text that ships with this package, with slots such as <code>{{threads}}</code>. */
final class Mcrl2Template {
    private Mcrl2Template() {}

    static String fill(String name, Map<String, String> slots) {
        return BundledText.filled(Mcrl2Template.class, name, slots);
    }

    /** Any text as a comment of one line, in the ASCII that mCRL2 reads. */
    static String comment(String text) {
        return "% " + text.replaceAll("[^ -~]", "?");
    }
}
