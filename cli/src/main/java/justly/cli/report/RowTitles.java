package justly.cli.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import justly.api.Algorithm;

/** What a paper calls the algorithms of a table, in place of the names of their files. */
final class RowTitles {
    private final Map<String, String> byName = new HashMap<>();
    private final Pattern mention;

    /** Where two files have one title, each keeps its name beside it. */
    RowTitles(Table table) {
        Map<String, Algorithm> algorithms = new HashMap<>();
        for (List<Table.Cell> row : table.rows()) {
            Algorithm named = row.get(0).named();
            if (named != null) {
                algorithms.put(row.get(0).text(), named);
            }
        }
        Map<String, Long> bearers = algorithms.values().stream()
                .collect(Collectors.groupingBy(DisplayNames::titleWithConstants, Collectors.counting()));
        algorithms.forEach((name, algorithm) -> {
            String title = DisplayNames.titleWithConstants(algorithm);
            byName.put(
                    name,
                    bearers.getOrDefault(title, 0L) > 1
                            ? title + ", " + algorithm.source().name()
                            : title);
        });
        String names = byName.keySet().stream().map(Pattern::quote).collect(Collectors.joining("|"));
        mention = Pattern.compile("(?<![^ (])(" + names + ")(?=, [0-9]+ thread|: the file)");
    }

    String of(String name) {
        return byName.getOrDefault(name, name);
    }

    /** A note with titles where it names rows, as in "dekker, 2 threads". */
    String in(String note) {
        return mention.matcher(note).replaceAll(name -> Matcher.quoteReplacement(of(name.group(1))));
    }
}
