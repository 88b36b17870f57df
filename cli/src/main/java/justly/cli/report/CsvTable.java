package justly.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A table as CSV, quoted as RFC 4180 says. It holds plain values under one header row, and no notes. So where cells rest
 * on bounds, a last column names them.
 */
final class CsvTable {
    /** An import may trim the spaces before the sign, and may take a full-width sign for the plain one. */
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[-=+@－＝＋＠]");

    private CsvTable() {}

    static String of(Table table) {
        boolean bounded = table.rows().stream()
                .flatMap(List::stream)
                .anyMatch(cell -> !cell.bounds().isEmpty());
        StringBuilder csv = new StringBuilder(line(Stream.concat(
                table.columns().stream().map(Table.Column::id), bounded ? Stream.of("bounds") : Stream.empty())));
        for (List<Table.Cell> row : table.rows()) {
            csv.append(line(Stream.concat(
                    row.stream().map(Table.Cell::value),
                    bounded ? Stream.of(bounds(table.columns(), row)) : Stream.empty())));
        }
        return csv.toString();
    }

    /** Such as "safe and regular: only within the assume in line 14; tso: exact for store buffers of any size". */
    private static String bounds(List<Table.Column> columns, List<Table.Cell> row) {
        Map<String, List<String>> columnsWith = new LinkedHashMap<>();
        for (int index = 0; index < row.size(); index++) {
            if (!row.get(index).bounds().isEmpty()) {
                columnsWith
                        .computeIfAbsent(row.get(index).bounds(), unused -> new ArrayList<>())
                        .add(columns.get(index).id());
            }
        }
        return columnsWith.entrySet().stream()
                .map(entry -> DisplayNames.list(entry.getValue()) + ": " + entry.getKey())
                .collect(Collectors.joining("; "));
    }

    private static String line(Stream<String> values) {
        return values.map(CsvTable::field).collect(Collectors.joining(",", "", "\n"));
    }

    private static String field(String value) {
        // A spreadsheet would run a name that starts like a formula. The apostrophe marks it as text.
        String text = FORMULA.matcher(value).lookingAt() ? "'" + value : value;
        boolean plain = text.chars().noneMatch(c -> ",;\"\r\n".indexOf(c) >= 0);
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
