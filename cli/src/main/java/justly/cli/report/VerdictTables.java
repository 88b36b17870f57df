package justly.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import justly.api.Algorithm;
import justly.api.MemoryModel;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Result;
import justly.api.Status;
import justly.api.Verdict;
import justly.cli.report.Table.Cell;
import justly.cli.report.Table.CellTopic;
import justly.cli.report.Table.Column;
import justly.cli.report.Table.Tone;
import justly.cli.terminal.Units;

/** Results as a matrix, with a column for each memory model. */
final class VerdictTables {
    /** The end of the note on stored results. */
    static final String CACHED = " cached.";

    private static final String VERDICT = "verdict";
    private static final String LEFT_OUT = "n/a";

    private VerdictTables() {}

    /** For each algorithm a row of letters, and a row for each property that the letter does not cover. */
    static Table byAlgorithm(List<List<Result>> answers) {
        return byAlgorithm(answers, List.of());
    }

    /** The same with further columns, which are filled in the first row of each algorithm. */
    static Table byAlgorithm(List<List<Result>> answers, List<EffortColumn> efforts) {
        List<Result> all = answers.stream().flatMap(List::stream).toList();
        List<MemoryModel> models = columnsOf(answers);
        boolean lettersOnly =
                all.stream().allMatch(r -> r.properties().keySet().equals(Set.copyOf(Property.defaults())));
        List<Column> columns = new ArrayList<>();
        columns.add(Column.left("algorithm", "Algorithm"));
        columns.add(Column.right("threads", "Threads"));
        if (!lettersOnly) {
            columns.add(Column.left("property", "Property"));
        }
        models.forEach(model -> columns.add(Column.of(model)));

        efforts.forEach(effort -> columns.add(effort.column()));
        List<List<Cell>> rows = new ArrayList<>();
        for (List<Result> results : answers) {
            int first = rows.size();
            Algorithm algorithm = results.get(0).algorithm();
            lines(results, models, false).forEach((name, cells) -> {
                List<Cell> row = new ArrayList<>();
                row.add(Cell.naming(algorithm));
                row.add(Cell.of(String.valueOf(algorithm.threads())));
                if (!lettersOnly) {
                    row.add(Cell.of(name));
                }
                row.addAll(cells);
                efforts.forEach(effort -> row.add(rows.size() == first ? effort.of(results) : Cell.of("")));
                rows.add(row);
            });
        }
        List<String> legend = new ArrayList<>(notes(answers));
        efforts.forEach(effort -> legend.add(effort.legend()));
        return new Table(columns, rows, legend, Caveats.notes(answers)).withCaveats(FileNotes.of(answers));
    }

    /** How many rows {@link #byAlgorithm} gives one algorithm. */
    static int rowsOf(List<Result> results) {
        return lines(results, columnsOf(List.of(results)), false).size();
    }

    /** The models in the order asked, or, where rows differ in that, in their usual order. */
    private static List<MemoryModel> columnsOf(List<List<Result>> answers) {
        List<List<MemoryModel>> orders = answers.stream()
                .map(results -> results.stream().map(Result::model).toList())
                .distinct()
                .toList();
        return orders.size() == 1
                ? orders.get(0)
                : orders.stream().flatMap(List::stream).distinct().sorted().toList();
    }

    /** One algorithm's letters, and a row for every property. */
    static Table byProperty(List<Result> results) {
        List<MemoryModel> models = results.stream().map(Result::model).toList();
        List<Column> columns = new ArrayList<>(List.of(Column.left("property", "Property")));
        models.forEach(model -> columns.add(Column.of(model)));
        List<List<Cell>> rows = new ArrayList<>();
        lines(results, models, true).forEach((name, cells) -> {
            List<Cell> row = new ArrayList<>(List.of(Cell.of(name)));
            row.addAll(cells);
            rows.add(row);
        });
        return new Table(columns, rows, notes(List.of(results)), Caveats.notes(List.of(results)))
                .withCaveats(FileNotes.of(List.of(results)));
    }

    private static Map<String, List<Cell>> lines(
            List<Result> results, List<MemoryModel> models, boolean everyProperty) {
        Map<String, List<Cell>> lines = new LinkedHashMap<>();
        boolean lettered = results.get(0).verdict().isPresent();
        if (lettered) {
            lines.put(VERDICT, cells(results, models, VerdictTables::letter));
        }
        for (Property property : asked(results)) {
            if (everyProperty || !lettered || !Property.defaults().contains(property)) {
                lines.put(property.id(), cells(results, models, result -> status(result, property)));
            }
        }
        if (!lettered && results.stream().anyMatch(result -> result.fault() != null)) {
            lines.put("fault", cells(results, models, VerdictTables::fault));
        }
        return lines;
    }

    /** A model that cannot decide a property has no outcome for it. */
    private static List<Property> asked(List<Result> results) {
        return results.stream()
                .flatMap(result -> result.properties().keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static List<Cell> cells(List<Result> results, List<MemoryModel> models, Function<Result, Cell> cell) {
        List<Cell> cells = new ArrayList<>(Collections.nCopies(models.size(), Cell.of("")));
        results.forEach(result -> cells.set(models.indexOf(result.model()), cell.apply(result)));
        return cells;
    }

    private static Cell letter(Result result) {
        Verdict verdict = result.verdict().orElseThrow();
        PossibleLetters possible = PossibleLetters.of(result);
        Tone tone = switch (verdict) {
            case NOT_EXCLUSIVE, FAULTY -> Tone.BAD;
            case ONLY_EXCLUSIVE, DEADLOCK_FREE -> Tone.MIXED;
            case STARVATION_FREE -> Tone.GOOD;
            case INCONCLUSIVE -> possible.isPartial() ? Tone.PARTIAL : Tone.UNDECIDED;
        };
        return Cell.about(
                new CellTopic(result, Property.defaults()), possible.cell(), String.valueOf(verdict.letter()), tone);
    }

    static Cell status(Result result, Property property) {
        Outcome outcome = result.properties().get(property);
        if (outcome == null) {
            return Cell.of(LEFT_OUT, "");
        }
        String text = DisplayNames.outcome(property, outcome);
        Tone tone = switch (outcome.status()) {
            case HOLDS -> Tone.GOOD;
            case VIOLATED -> Tone.BAD;
            case UNKNOWN, SKIPPED -> Tone.UNDECIDED;
        };
        return Cell.about(CellTopic.only(result, property), text, tone);
    }

    private static Cell fault(Result result) {
        return result.fault() == null
                ? Cell.of("")
                : new Cell("reachable", "reachable", Tone.BAD, new CellTopic(result, List.of()));
    }

    private static List<String> notes(List<List<Result>> rows) {
        List<Result> results = rows.stream().flatMap(List::stream).toList();
        List<String> notes = new ArrayList<>();
        results.stream()
                .filter(result -> result.verdict().isPresent())
                .map(PossibleLetters::of)
                .distinct()
                .sorted(PossibleLetters.ORDER)
                .forEach(possible -> notes.add(possible.legend()));
        if (results.stream().anyMatch(result -> result.status(Property.BOUNDED_BYPASS) == Status.HOLDS)) {
            notes.add("bounded-bypass: the most entries by other threads while one thread waits.");
        }
        if (rows.stream()
                .anyMatch(row -> row.stream()
                                .map(result -> result.properties().keySet())
                                .distinct()
                                .count()
                        > 1)) {
            notes.add(LEFT_OUT + ": the property cannot be decided under that model.");
        }
        notes.addAll(StopNotes.of(rows));
        long cached =
                results.stream().filter(result -> result.effort().cached()).count();
        if (cached > 0) {
            notes.add(Units.count(cached) + " of " + Units.count(results.size(), "result") + CACHED);
        }
        return notes;
    }
}
