package justly.cli.report;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** The verdicts of a batch, in which an answer that was not expected stands out. */
final class BatchTable {
    private BatchTable() {}

    static Table of(Report.Batch batch) {
        Table plain = VerdictTables.byAlgorithm(
                batch.rows().stream().map(BatchRow::results).toList(), batch.columns());
        Iterator<List<Table.Cell>> unmarked = plain.rows().iterator();
        List<List<Table.Cell>> rows = new ArrayList<>();
        for (BatchRow check : batch.rows()) {
            for (int left = VerdictTables.rowsOf(check.results()); left > 0; left--) {
                rows.add(unmarked.next().stream()
                        .map(cell -> marked(cell, check))
                        .toList());
            }
        }
        return new Table(plain.columns(), rows, plain.legend(), plain.caveats());
    }

    private static Table.Cell marked(Table.Cell cell, BatchRow check) {
        Table.CellTopic topic = cell.topic();
        if (topic == null) {
            return cell;
        }
        String wanted = check.ruledOut(topic.result()).stream()
                .filter(expectation -> topic.properties().containsAll(expectation.properties()))
                .map(expectation -> (topic.properties().equals(expectation.properties())
                                ? ""
                                : expectation.properties().get(0).id() + " ")
                        + expectation.text())
                .collect(Collectors.joining(", "));
        return wanted.isEmpty() ? cell : cell.marked("expected " + wanted);
    }
}
