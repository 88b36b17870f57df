package justly.cli.report;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import justly.cli.terminal.DisplayWidth;
import justly.cli.terminal.TextStyle;

/** A table as a LaTeX {@code tabular} with booktabs rules, to be put in a paper with {@code \input}. */
final class LatexTable {
    /** Lines of this length fit the width of a page. */
    private static final TextStyle NOTE = new TextStyle(false, 80);

    private LatexTable() {}

    static String of(Table table) {
        StringBuilder tex = new StringBuilder("% Needs \\usepackage{booktabs}.\n\\begin{tabular}{");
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
        table.rows().forEach(row -> tex.append(line(row.stream().map(Table.Cell::text))));
        tex.append("\\bottomrule\n");
        // A comment would leave the printed table claiming too much.
        for (String caveat : table.caveats()) {
            NOTE.wrap("", DisplayWidth.printable(caveat))
                    .lines()
                    .forEach(part -> tex.append("\\multicolumn{"
                            + table.columns().size() + "}{l}{\\footnotesize " + escape(part) + "} \\\\\n"));
        }
        tex.append("\\end{tabular}\n");
        table.legend().forEach(note -> tex.append("% ").append(comment(note)).append('\n'));
        return tex.toString();
    }

    private static String comment(String note) {
        return DisplayWidth.printable(note).replace("≥", ">=").replace("≤", "<=");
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
