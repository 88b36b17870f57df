package justly.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import justly.api.MemoryModel;
import justly.cli.terminal.DisplayWidth;
import justly.cli.terminal.TextStyle;
import justly.internal.source.BundledText;

/**
 * A table with booktabs rules, to be put in a paper with {@code \input}. It makes a float with its legend as the caption, unless it
 * finds itself in a float or a box, where another cannot start.
 */
final class LatexTable {
    /** Lines of this length fit the width of a page. */
    private static final TextStyle NOTE = new TextStyle(false, 80);

    private LatexTable() {}

    static String of(Report report) {
        Table table = ReportTables.of(report);
        RowTitles titles = new RowTitles(table);
        return BundledText.filled(
                LatexTable.class,
                "table.tex",
                Map.of("legend", legend(report, table, titles), "tabular", tabular(table, titles)));
    }

    private static String legend(Report report, Table table, RowTitles titles) {
        List<String> sentences = new ArrayList<>(List.of(DisplayNames.title(report) + "."));
        table.legend().stream()
                .filter(note -> !note.endsWith(VerdictTables.CACHED))
                .forEach(sentences::add);
        Set<String> ids = table.columns().stream().map(Table.Column::id).collect(Collectors.toSet());
        Stream.of(MemoryModel.values())
                .filter(model -> ids.contains(model.id()))
                .forEach(model -> sentences.add(model.id() + ": " + ModelLegend.meaning(model)));
        return sentences.stream().map(sentence -> escape(titles.in(sentence))).collect(Collectors.joining("\n  "));
    }

    private static String tabular(Table table, RowTitles titles) {
        StringBuilder tex = new StringBuilder("\\begin{tabular}{");
        table.columns()
                .forEach(column -> tex.append(
                        switch (column.align()) {
                            case LEFT -> 'l';
                            case CENTRE -> 'c';
                            case RIGHT -> 'r';
                        }));
        tex.append("}\n\\toprule\n");
        tex.append(line(table.columns().stream().map(Table.Column::heading)));
        tex.append("\\midrule\n");
        rows(table, titles, tex);
        tex.append("\\bottomrule\n");
        // A comment would leave the printed table claiming too much.
        for (String caveat : table.caveats()) {
            NOTE.wrap("", DisplayWidth.printable(titles.in(caveat)))
                    .lines()
                    .forEach(part -> tex.append("\\multicolumn{"
                            + table.columns().size() + "}{l}{\\footnotesize " + escape(part) + "} \\\\\n"));
        }
        return tex + "\\end{tabular}";
    }

    /** An algorithm is named in the first of its rows, and so is a number of threads that has several. */
    private static void rows(Table table, RowTitles titles, StringBuilder tex) {

        List<String> above = List.of("", "");
        for (List<Table.Cell> row : table.rows()) {
            List<String> texts =
                    new ArrayList<>(row.stream().map(Table.Cell::text).toList());
            List<String> own = List.copyOf(texts);
            if (row.get(0).named() != null) {
                boolean same = own.get(0).equals(above.get(0));
                texts.set(0, same ? "" : titles.of(own.get(0)));
                texts.set(1, same && own.get(1).equals(above.get(1)) ? "" : own.get(1));
            }
            tex.append(line(texts.stream()));
            above = own;
        }
    }

    private static String line(Stream<String> cells) {
        return cells.map(LatexTable::escape).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String escape(String text) {
        StringBuilder tex = new StringBuilder();
        for (char c : DisplayWidth.printable(text).toCharArray()) {
            tex.append(
                    switch (c) {
                        case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
                        case '\\' -> "\\textbackslash{}";
                        case '~' -> "\\textasciitilde{}";
                        case '^' -> "\\textasciicircum{}";
                        case '<' -> "\\textless{}";
                        case '>' -> "\\textgreater{}";
                        case '†' -> "\\dag{}";
                        case '≥' -> "$\\geq$";
                        case '≤' -> "$\\leq$";
                        case '|' -> "\\textbar{}";
                        // At the start of a row these would be read as an argument of the line break before it.
                        case '[', '*' -> "{" + c + "}";
                        default -> String.valueOf(c);
                    });
        }
        return tex.toString();
    }
}
