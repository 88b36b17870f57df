package justly.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import justly.cli.terminal.DisplayWidth;
import justly.cli.terminal.TextStyle;

/** A table in aligned columns of text. */
final class TextTable {
    private TextTable() {}

    static String of(Table table, TextStyle style) {
        List<List<String>> lines = new ArrayList<>();
        if (!table.rows().isEmpty()) {
            lines.add(table.columns().stream()
                    .map(column -> style.bold(column.heading()))
                    .toList());
        }
        table.rows()
                .forEach(row ->
                        lines.add(row.stream().map(cell -> paint(cell, style)).toList()));
        int[] widths = new int[table.columns().size()];
        for (List<String> line : lines) {
            Arrays.setAll(widths, i -> Math.max(widths[i], DisplayWidth.width(line.get(i))));
        }
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            List<String> cells = new ArrayList<>();
            for (int i = 0; i < widths.length; i++) {
                cells.add(align(line.get(i), widths[i], table.columns().get(i).align()));
            }
            text.append(String.join("  ", cells).stripTrailing()).append('\n');
        }
        if (!lines.isEmpty() && !table.notes().isEmpty()) {
            text.append('\n');
        }
        table.notes().forEach(note -> text.append(style.wrap("", DisplayWidth.printable(note))));
        return text.toString();
    }

    private static String align(String text, int width, Table.Align align) {
        String room = DisplayWidth.padding(text, width);
        int before = switch (align) {
            case LEFT -> 0;
            case CENTRE -> room.length() / 2;
            case RIGHT -> room.length();
        };
        return room.substring(0, before) + text + room.substring(before);
    }

    private static String paint(Table.Cell cell, TextStyle style) {
        String text = DisplayWidth.printable(cell.text());
        return switch (cell.tone()) {
            case PLAIN, PARTIAL -> text;
            case GOOD -> style.good(text);
            case MIXED -> style.notable(text);
            case BAD -> style.bad(text);
            case UNDECIDED -> style.faint(text);
        };
    }
}
