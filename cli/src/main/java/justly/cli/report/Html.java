package justly.cli.report;

/** Markup as text. */
final class Html {
    private Html() {}

    static String element(String tag, String attributes, String html) {
        return "<" + tag + attributes + ">" + html + "</" + tag + ">";
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
