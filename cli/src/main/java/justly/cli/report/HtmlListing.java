package justly.cli.report;

import java.util.Map;
import java.util.TreeMap;
import justly.api.Algorithm;
import justly.internal.facade.AlgorithmFacts;

/**
 * A source as the page lists it.
 *
 * @param notes by line, the values that were used instead of those that the line declares
 */
record HtmlListing(String text, Map<Integer, String> notes) {
    static HtmlListing of(Algorithm algorithm) {
        Map<Integer, String> notes = new TreeMap<>();
        if (!algorithm.constants().isEmpty()) {
            AlgorithmFacts.constantLines(algorithm).forEach((name, line) -> {
                String value = algorithm.constants().get(name);
                if (value != null) {
                    notes.merge(line, name + " = " + value, (one, other) -> one + ", " + other);
                }
            });
        }
        notes.replaceAll((line, values) -> "overridden: " + values);
        return new HtmlListing(algorithm.source().text(), notes);
    }
}
