package justly.cli.report;

import static justly.cli.report.Html.element;
import static justly.cli.report.Html.escape;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import justly.api.Result;
import justly.internal.source.BundledText;
import justly.internal.trace.Grace;

/** A report as one page that needs no network: the table, and behind each cell the run that explains it. */
final class HtmlReport {
    private static final List<String> SCRIPTS =
            List.of("layout.js", "timeline.js", "figure.js", "player.js", "report.js");

    private final List<Table.CellTopic> topics = new ArrayList<>();

    private final IdentityHashMap<Result, List<Changes.Entry>> changed;

    private HtmlReport(IdentityHashMap<Result, List<Changes.Entry>> changed) {
        this.changed = changed;
    }

    static String of(Report report, Grace grace) throws IOException {
        Table table = overview(report);
        HtmlReport page = new HtmlReport(
                report instanceof Report.Batch batch && batch.changes() != null
                        ? batch.changes().byResult()
                        : new IdentityHashMap<>());
        String matrix = page.table(table);
        // Inside a script only "<" can end the element, and in JSON it occurs only in strings.
        String data = HtmlData.of(page.topics, grace).replace("<", "\\u003c");
        StringBuilder scripts = new StringBuilder(element("script", " id=\"data\" type=\"application/json\"", data));
        for (String script : SCRIPTS) {
            scripts.append(element("script", "", resource(script)));
        }
        Map<String, String> parts = Map.of(
                "title",
                escape(DisplayNames.title(report)),
                "table",
                matrix,
                "notes",
                items(table.legend(), "") + items(table.caveats(), " class=\"caveat\""),
                "models",
                ModelLegend.namedIn(report, page.topics).stream()
                        .map(model ->
                                element("dt", "", model.id()) + element("dd", "", escape(ModelLegend.meaning(model))))
                        .collect(Collectors.joining()),
                "changes",
                report instanceof Report.Batch batch && batch.changes() != null ? changes(batch.changes()) : "",
                "curves",
                report instanceof Report.Sizes sizes ? SweepCurves.of(sizes.samples()) : "",
                "fenced",
                report instanceof Report.Revision revision
                        ? RevisedSource.of(revision).map(HtmlReport::listing).orElse("")
                        : "",
                "styles",
                element("style", "", resource("report.css"))
                        + element("style", " id=\"timeline-style\"", resource("timeline.css")),
                "scripts",
                scripts.toString());
        return BundledText.filled(HtmlReport.class, "report.html", parts);
    }

    private static Table overview(Report report) {
        if (report instanceof Report.Check check) {
            return CheckTables.full(check);
        }
        Table table = ReportTables.of(report);
        if (report instanceof Report.Revision revision && revision.isHopeless()) {
            // There is nothing to list, but there is a run that shows why.
            Table atomic = VerdictTables.byProperty(List.of(revision.atomic()));
            return new Table(atomic.columns(), atomic.rows(), table.legend(), atomic.caveats());
        }
        return table;
    }

    private static String changes(Changes changes) {
        StringBuilder html = new StringBuilder(element(
                "p",
                "",
                escape(changes.summary()
                        + (changes.anyChanged() ? " In the table, the cells of a changed result have a frame." : ""))));
        for (Changes.Kind kind : Changes.Kind.values()) {
            List<String> texts =
                    changes.of(kind).stream().map(Changes.Entry::text).toList();
            if (!texts.isEmpty()) {
                html.append(element("h2", "", kind.heading()))
                        .append(element("ul", " class=\"since-" + kind.id() + "\"", items(texts, "")));
            }
        }
        return element("section", " id=\"changes\"", html.toString());
    }

    private static String items(List<String> notes, String attributes) {
        return notes.stream()
                .map(note -> element("li", attributes, escape(note)))
                .collect(Collectors.joining());
    }

    private static String listing(RevisedSource revised) {
        HtmlListing source = HtmlListing.of(revised.algorithm());
        List<String> lines = source.text().lines().toList();
        StringBuilder listing = new StringBuilder();
        for (int index = 0; index < lines.size(); index++) {
            int line = index + 1;
            boolean gained = revised.changed().contains(line);
            String note = source.notes().get(line);
            listing.append(element(
                    "div",
                    gained ? " class=\"line here\"" : " class=\"line\"",
                    element("span", " class=\"threads\"", gained ? "+" : "")
                            + element("span", " class=\"number\"", String.valueOf(line))
                            + element(
                                    "span",
                                    " class=\"code\"",
                                    escape(lines.get(index))
                                            + (note == null ? "" : element("mark", "", escape(note))))));
        }
        return element(
                "section",
                " id=\"fenced\"",
                element("h2", "", revised.heading())
                        + element("div", " class=\"listing scroller\"", listing.toString()));
    }

    private String table(Table table) {
        StringBuilder headings = new StringBuilder();
        table.columns()
                .forEach(column ->
                        headings.append(element("th", " scope=\"col\"" + classOf(column), escape(column.heading()))));
        StringBuilder body = new StringBuilder();
        for (List<Table.Cell> row : table.rows()) {
            StringBuilder cells = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                cells.append(element(
                        i == 0 ? "th" : "td",
                        (i == 0 ? " scope=\"row\"" : "")
                                + classOf(table.columns().get(i)),
                        i == 0 ? element("span", "", content(row.get(i))) : content(row.get(i))));
            }
            body.append(element("tr", "", cells.toString())).append('\n');
        }
        return element(
                "table",
                " id=\"matrix\"",
                element("thead", "", element("tr", "", headings.toString())) + element("tbody", "", body.toString()));
    }

    /** The page pairs its buttons with the topics by their order. */
    private String content(Table.Cell cell) {
        Table.CellTopic topic = cell.topic();
        if (topic == null) {
            return escape(cell.text());
        }
        topics.add(topic);
        String classes = cell.tone().name().toLowerCase(Locale.ROOT)
                + (topic.claim().isPresent() ? " traced" : "")
                + (changed.getOrDefault(topic.result(), List.of()).stream()
                                .anyMatch(entry -> entry.kind() == Changes.Kind.CHANGED)
                        ? " since-changed"
                        : "");
        String hint = cell.bounds().isEmpty() ? "" : " title=\"" + escape(cell.bounds()) + "\"";
        return element(
                "button",
                " type=\"button\" aria-pressed=\"false\" class=\"" + classes + "\"" + hint,
                escape(cell.text()));
    }

    private static String classOf(Table.Column column) {
        return " class=\"" + column.align().name().toLowerCase(Locale.ROOT) + "\"";
    }

    private static String resource(String name) {
        return BundledText.text(HtmlReport.class, name);
    }
}
