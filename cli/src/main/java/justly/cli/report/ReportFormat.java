package justly.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import justly.cli.terminal.TextStyle;
import justly.internal.trace.Grace;

/** The formats of a report. */
public enum ReportFormat {
    TEXT("txt"),
    JSON("json"),
    CSV("csv"),
    MARKDOWN("md", "markdown"),
    LATEX("tex", "latex"),
    HTML("html", "htm");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> extensions;

    ReportFormat(String... extensions) {
        this.extensions = List.of(extensions);
    }

    /** The format that a file's extension, in lower case, implies. */
    public static ReportFormat ofExtension(String extension) {
        for (ReportFormat format : values()) {
            if (format.extensions.contains(extension)) {
                return format;
            }
        }
        return TEXT;
    }

    /** The name on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether this format has room for traces. The others hold only a table. */
    public boolean showsTraces() {
        return this != CSV && this != MARKDOWN && this != LATEX;
    }

    /** Writes a report. Only plain text has a use for the style, and only it and HTML explain traces within the grace. */
    public void write(Report report, Provenance run, TextStyle style, Grace grace, Writer out) throws IOException {
        switch (this) {
            case TEXT -> out.write(new TextReport(style, grace).of(report));
            case JSON -> JsonReport.write(report, run, out);
            case CSV -> out.write(CsvTable.of(ReportTables.of(report)));
            case MARKDOWN -> out.write(MarkdownTable.of(ReportTables.of(report)));
            case HTML -> out.write(HtmlReport.of(report, grace));
            case LATEX -> out.write(LatexTable.of(report));
        }
    }
}
