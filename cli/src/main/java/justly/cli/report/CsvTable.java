package justly.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table as CSV, quoted as RFC 4180 says. It holds plain values under one header row, with nothing below.
 * So where cells rest on bounds, a further column names them, and a last one has the notes on what a pass means.
 */
final class CsvTable {
    /** An import may trim the spaces before the sign, and may take a full-width sign for the plain one. */
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[-=+@－＝＋＠]");

    private CsvTable() {}

    /** These follow all others, since programs may count on the places of those. */
    private static final Set<String> LAST = Set.of("workers", "repeat");

    static String of(Table table) {
        Map<String, List<String>> further = new LinkedHashMap<>();
        further.put(
                "bounds",
                table.rows().stream().map(row -> bounds(table.columns(), row)).toList());
        further.put(
                "notes",
                IntStream.range(0, table.rows().size())
                        .mapToObj(row -> notes(table, row))
                        .toList());
        further.values().removeIf(values -> values.stream().allMatch(String::isEmpty));
        Map<String, List<String>> columns = new LinkedHashMap<>();
        Map<String, List<String>> last = new LinkedHashMap<>();
        for (int index = 0; index < table.columns().size(); index++) {
            int column = index;
            String id = table.columns().get(index).id();
            (LAST.contains(id) ? last : columns)
                    .put(
                            id,
                            table.rows().stream()
                                    .map(row -> row.get(column).value())
                                    .toList());
        }
        columns.putAll(further);
        columns.putAll(last);
        StringBuilder csv = new StringBuilder(line(columns.keySet().stream()));
        for (int index = 0; index < table.rows().size(); index++) {
            int row = index;
            csv.append(line(columns.values().stream().map(values -> values.get(row))));
        }
        return csv.toString();
    }

    private static String notes(Table table, int row) {
        return Stream.concat(
                        FileNotes.ofRow(table.rows().get(row)).stream()
                                .map(clause -> DisplayNames.capitalised(clause) + "."),
                        row == 0 ? table.findings().stream() : Stream.empty())
                .collect(Collectors.joining(" "));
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
